/* Command substitution, `$(...)`, and process substitution, `<(...)` and `>(...)`. */
import { decodeText, type Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import type { Expansion } from "../expansion/text.js";
import { joinChunks, NEWLINE } from "../io/chunks.js";
import { awaitForeground } from "../jobs/control.js";
import { Job } from "../jobs/job.js";
import { Interrupt } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import type { Span } from "../syntax/source.js";
import { textPart, type Command, type Word } from "../syntax/tree.js";
import type { Step } from "./compile.js";
import { settle } from "./eventually.js";
import { compileBody, startSubshell, PIPE_PLACE, type Body } from "./subshell.js";

/** Out of the way of the numbers that scripts choose. */
const SUBSTITUTION_PLACE = { lowest: 60 };
/** Small chunks are joined at this count, since each costs far more than its bytes. */
const MOST_LOOSE_CHUNKS = 1024;

export function compileCommandSubstitution(command: Command, span: Span): Expansion {
  const body = compileBody(withImpliedCat(command));
  return function* (shell) {
    const job = new Job(span);
    const output = yield* startPiped(shell, job, body, 1, PIPE_PLACE);
    let bytes;
    try {
      bytes = yield* collect(shell, output);
    } finally {
      yield* shell.sys.close(output);
      if (!bytes) shell.jobs.forget(job);
    }
    shell.substitutionStatus = yield* awaitForeground(shell, job);
    if (job.signal === "SIGINT" && shell.isInteractive && !shell.traps.actions.has("SIGINT")) {
      throw new Interrupt();
    }
    let end = bytes.length;
    while (bytes[end - 1] === NEWLINE) end--;
    const text = decodeText(end < bytes.length ? bytes.subarray(0, end) : bytes);
    return text.includes("\0") ? decodeText(bytes.subarray(0, end).filter(Boolean)) : text;
  };
}

export function compileProcessSubstitution(
  command: Command,
  span: Span,
  isInput: boolean,
): Expansion {
  const body = compileBody(command);
  return function* (shell) {
    const job = new Job(span);
    yield* shell.jobs.poll();
    const fd = yield* startPiped(shell, job, body, isInput ? 1 : 0, SUBSTITUTION_PLACE);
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
function* startPiped(shell: Shell, job: Job, body: Body, fd: 0 | 1, place: { lowest: number }) {
  const ends = yield* shell.sys.pipe(place);
  const [theirs, ours] = [ends[fd], ends[1 - fd]!];
  const others = [theirs, ours, ...shell.substitutions.filter(() => place !== PIPE_PLACE)];
  try {
    const closed = others.map((other) => [other, null] as const);
    yield* startSubshell(shell, job, "substitution", body, [[fd, theirs], ...closed]);
    return ours;
  } catch (error) {
    yield* shell.sys.close(ours);
    throw error;
  } finally {
    yield* shell.sys.close(theirs);
  }
}

/** Reads to the end, within the limits on an expansion and on memory. */
function* collect({ sys, memory }: Shell, fd: number): Task<Uint8Array> {
  const joined: Uint8Array[] = [];
  const loose: Uint8Array[] = [];
  let length = 0;
  try {
    for (let chunk; (chunk = yield* sys.read(fd));) {
      memory.checkSize(length + chunk.length);
      memory.add(chunk.length);
      length += chunk.length;
      if (loose.push(chunk) === MOST_LOOSE_CHUNKS) joined.push(joinChunks(loose.splice(0)));
    }
    return joinChunks(joined.concat(loose));
  } finally {
    memory.add(-length);
  }
}

/** `$(< file)` is `$(cat < file)`. */
function withImpliedCat(command: Command): Command {
  const [only, second] = command.kind === "list" ? command.items : [];
  if (second || only?.kind !== "simple") return command;
  const { words, assignments, redirections } = only;
  const isBare = words.length + assignments.length === 0 && redirections.length === 1;
  if (!isBare || redirections[0]!.operator !== "<") return command;
  return { ...only, words: [[textPart("/bin/cat", true)]] };
}
