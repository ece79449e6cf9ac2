/* Starts a subshell: a new process, with a copy of the shell's state. */
import type { ForkOptions, Task } from "@pennos/kernel";
import { isSystemError } from "../command/errors.js";
import { addToJob, controlsJobs, type Placement } from "../jobs/control.js";
import type { Job } from "../jobs/job.js";
import { ShellError } from "../state/errors.js";
import { Shell } from "../state/shell.js";
import { plainWord, type Command } from "../syntax/tree.js";
import { compile, type Step } from "./compile.js";
import { settle } from "./eventually.js";
import { runToExit } from "./top-level.js";

/** A command that is ready to be the whole of a process. */
export interface Body {
  /** For `ps` and the log. */
  readonly name: string | undefined;
  readonly step: Step;
}

export type Wiring = NonNullable<ForkOptions["descriptors"]>;

/** A pipe's ends must not take the place of a standard descriptor that is closed. */
export const PIPE_PLACE = { lowest: 3 };

export function compileBody(command: Command): Body {
  return { name: nameOf(command), step: compile(command, true) };
}

function nameOf(command: Command): string | undefined {
  const only = command.kind === "list" && command.items.length === 1 ? command.items[0]! : command;
  return only.kind === "simple" ? plainWord(only.words[0])?.split("/").at(-1) : undefined;
}

/** Adds to `job` a process that runs `body`, with its descriptors changed as `wiring` says. */
export function* forkSubshell(
  shell: Shell,
  job: Job,
  placement: Placement,
  { name = "sh", step }: Body,
  wiring: Wiring = [],
): Task {
  const child = new Shell(shell.sys, shell.builtins, shell);
  child.isBackground = placement === "background";
  if (placement === "substitution") child.loopDepth = shell.loopDepth;
  const descriptors = [...shell.descriptors.numbers().map((fd) => [fd, null] as const), ...wiring];
  // With no job control to stop it, a background job would compete for the shell's input.
  const isDeaf = placement === "background" && !controlsJobs(shell) && job.members.size === 0;

  try {
    yield* addToJob(shell, job, placement, (options) =>
      shell.sys.fork(
        ({ sys }) => {
          child.sys = sys;
          return runToExit(child, runChild(child, step, isDeaf));
        },
        Object.assign(options, { name, argv: [name], descriptors }),
      ),
    );
  } catch (error) {
    throw isSystemError(error) ? new ShellError(`cannot fork: ${error.message}`, 2) : error;
  }
}

function* runChild(child: Shell, step: Step, isDeaf: boolean): Task {
  const { sys } = child;
  child.randomState ^= Math.imul(sys.pid, 0x2c1b3c6d);
  if (isDeaf) {
    const fd = yield* sys.open("/dev/null", PIPE_PLACE);
    yield* sys.dup2(fd, 0);
    yield* sys.close(fd);
  }
  yield* settle(step(child));
}
