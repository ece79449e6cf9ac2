/* Process substitution: `<(...)` and `>(...)`. */
import type { Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import type { Expansion } from "../expansion/text.js";
import { Job } from "../jobs/job.js";
import type { Shell } from "../state/shell.js";
import type { Span } from "../syntax/source.js";
import type { Command, Word } from "../syntax/tree.js";
import type { Step } from "./compile.js";
import { settle } from "./eventually.js";
import { compileBody, startSubshell, type Body } from "./subshell.js";

/** Out of the way of the numbers that scripts choose. */
const PLACE = { lowest: 60 };

export function compileProcessSubstitution(
  command: Command,
  span: Span,
  isInput: boolean,
): Expansion {
  const body = compileBody(command);
  return function* (shell) {
    const job = new Job(span);
    yield* shell.jobs.poll();
    const fd = yield* startPiped(shell, job, body, isInput ? 1 : 0);
    shell.jobs.noteSubstitution(job);
    shell.lastBackgroundPid = job.pids[0];
    shell.substitutions.push(fd);
    return `/dev/fd/${fd}`;
  };
}

/** If `command` has process substitutions, makes `step` close their descriptors when it is done. */
export function closingSubstitutions(command: Command, step: Step): Step {
  if (!substitutesProcess(command)) return step;
  return function* (shell) {
    const { length } = shell.substitutions;
    try {
      yield* settle(step(shell));
    } finally {
      for (const fd of shell.substitutions.splice(length)) yield* unlessError(shell.sys.close(fd));
    }
  };
}

function substitutesProcess(command: Command): boolean {
  if (command.kind === "for") return command.words?.some(hasProcess) ?? false;
  if (command.kind !== "simple" && command.kind !== "redirected") return false;
  if (command.redirections.some(({ target }) => hasProcess(target))) return true;
  if (command.kind === "redirected") return false;
  return (
    command.words.some(hasProcess) || command.assignments.some(({ value }) => hasProcess(value))
  );
}

function hasProcess(word: Word): boolean {
  return word.some(
    (part) => part.kind === "process" || (part.kind === "array" && part.elements.some(hasProcess)),
  );
}

/** Starts `body` with a pipe as its descriptor `fd`, and returns the other end. */
function* startPiped(shell: Shell, job: Job, body: Body, fd: 0 | 1): Task<number> {
  const ends = yield* shell.sys.pipe(PLACE);
  const [theirs, ours] = [ends[fd], ends[1 - fd]!];
  try {
    const closed = [theirs, ours, ...shell.substitutions].map((other) => [other, null] as const);
    yield* startSubshell(shell, job, "substitution", body, [[fd, theirs], ...closed]);
    return ours;
  } catch (error) {
    yield* shell.sys.close(ours);
    throw error;
  } finally {
    yield* shell.sys.close(theirs);
  }
}
