/* Starts a subshell: a new process, with a copy of the shell's state. */
import type { ForkOptions, Task } from "@pennos/kernel";
import { isSystemError } from "../command/errors.js";
import { addToJob, controlsJobs, type ChildOptions, type Placement } from "../jobs/control.js";
import type { Job } from "../jobs/job.js";
import { ShellError } from "../state/errors.js";
import { Shell } from "../state/shell.js";
import { plainWord, soleCommand, type Command } from "../syntax/tree.js";
import { compile, type Step } from "./compile.js";
import { compileEarlyExpansion, type EarlyExpansion } from "./early-expansion.js";
import { isTask } from "./eventually.js";
import { ProgramError, spawnExternal } from "./external.js";
import { runToExit } from "./top-level.js";

/** A command that is ready to be the whole of a process. */
export interface Body {
  /** For `ps` and the log. */
  readonly name: string;
  readonly step: Step;
  readonly expandEarly: EarlyExpansion | undefined;
}

/** Pairs of the child's descriptor and the shell's that it copies, or null to close it. */
export type Wiring = NonNullable<ForkOptions["descriptors"]>;

/** A pipe's ends must not take the place of a standard descriptor that is closed. */
export const PIPE_PLACE = { lowest: 3 };

export function compileBody(command: Command): Body {
  const only = soleCommand(command);
  const simple = only.kind === "simple" ? only : undefined;
  const name = plainWord(simple?.words[0])?.split("/").at(-1) ?? "sh";
  return {
    name,
    step: compile(command, true),
    expandEarly: simple && compileEarlyExpansion(simple),
  };
}

/** Adds to `job` a process that runs `body`, with its descriptors changed as `wiring` says. */
export function* startSubshell(
  shell: Shell,
  job: Job,
  placement: Placement,
  body: Body,
  wiring: Wiring = [],
): Task {
  // With no job control to stop it, a background job would compete for the shell's input.
  const isDeaf = placement === "background" && !controlsJobs(shell) && job.members.size === 0;
  const argv = isDeaf ? undefined : body.expandEarly?.(shell);
  if (argv) {
    try {
      return yield* addToJob(shell, job, placement, (options) => {
        options.descriptors = wiring;
        return spawnExternal(shell, argv, options);
      });
    } catch (error) {
      // The subshell fails in the same way, and then has a status and a standard error for it.
      if (!(error instanceof ProgramError)) throw error;
    }
  }
  try {
    yield* addToJob(shell, job, placement, (options) => {
      options.descriptors = shell.descriptors.closings().concat(wiring);
      return fork(copyShell(shell, placement), body, isDeaf, options);
    });
  } catch (error) {
    throw isSystemError(error) ? new ShellError(`cannot fork: ${error.message}`, 2) : error;
  }
}

function copyShell(shell: Shell, placement: Placement): Shell {
  const child = new Shell(shell.sys, shell.builtins, shell);
  child.isBackground = placement === "background";
  if (placement === "substitution") child.loopDepth = shell.loopDepth;
  return child;
}

/** Until its process starts, `child` has its parent's system calls. */
function fork(child: Shell, body: Body, isDeaf: boolean, options: ChildOptions): Task<number> {
  options.name = body.name;
  options.argv = [body.name];
  return child.sys.fork(({ sys }) => {
    child.sys = sys;
    return runToExit(child, runChild(child, body.step, isDeaf));
  }, options);
}

function* runChild(child: Shell, step: Step, isDeaf: boolean): Task {
  const { sys } = child;
  child.randomState ^= Math.imul(sys.pid, 0x2c1b3c6d);
  if (isDeaf) {
    const fd = yield* sys.open("/dev/null", PIPE_PLACE);
    yield* sys.dup2(fd, 0);
    yield* sys.close(fd);
  }
  const pending = step(child);
  if (isTask(pending)) yield* pending;
}
