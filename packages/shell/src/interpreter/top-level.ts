/* The outermost level of a shell, where errors stop and where the shell ends. */
import { signalNumbers, type Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { releaseTerminal, signalJob } from "../jobs/control.js";
import { Interrupt, ShellExit } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { parseLine } from "../syntax/lists.js";
import { withoutMark } from "../syntax/script-text.js";
import type { Input } from "../syntax/source.js";
import { compile } from "./compile.js";
import { runTrap } from "./conclude.js";
import { later } from "./eventually.js";
import { report } from "./report.js";
import { createParser, runInput } from "./source.js";

/** "failed" is an error that would end a script. It has been reported. */
export type Outcome = "finished" | "failed" | "interrupted" | "exited";

/** Runs `task`, and leaves the shell fit to run another, with the status in `shell.status`. */
export function* runGuarded(shell: Shell, task: Task<unknown>): Task<Outcome> {
  const { file } = shell;
  try {
    yield* task;
    return "finished";
  } catch (error) {
    if (error instanceof Interrupt) {
      shell.traps.pending.length = 0;
      shell.status = 128 + signalNumbers.SIGINT;
      return "interrupted";
    }
    shell.status = (error instanceof ShellExit ? error : yield* report(shell, error)).status;
    return error instanceof ShellExit ? "exited" : "failed";
  } finally {
    shell.jump = undefined;
    shell.file = file;
    shell.jobs.exitWarningLife--;
  }
}

/** Runs one script in a shell that lives on. After "exited", call `finishShell`. */
export function runText(shell: Shell, text: string): Task<Outcome> {
  return runGuarded(shell, runInput(shell, { text: withoutMark(text), allowsCrlf: true }));
}

/** Runs a script in an interactive shell, where an error abandons only the line that it is on. */
export function* runPastErrors(shell: Shell, input: Input): Task {
  const parser = createParser(shell, input);
  for (let line; (line = yield* parseLine(parser));) {
    const command = line;
    if (command === "blank") continue;
    const outcome = yield* runGuarded(
      shell,
      later(() => compile(command)(shell)),
    );
    if (outcome === "exited" || outcome === "interrupted") return;
  }
}

/** Runs `task` as all that the shell has to do, and returns the exit status. */
export function* runToExit(shell: Shell, task: Task<unknown>): Task<number> {
  yield* runGuarded(shell, task);
  return yield* finishShell(shell);
}

/** Runs the EXIT trap, lets go of the terminal, and returns the exit status. */
export function* finishShell(shell: Shell): Task<number> {
  if (shell.traps.actions.has("EXIT")) yield* runGuarded(shell, runTrap(shell, "EXIT"));
  if (shell.jobs.terminal) {
    // Nobody would be left to continue a stopped job.
    for (const job of shell.jobs.own().filter(({ state }) => state === "stopped")) {
      yield* unlessError(signalJob(shell, job, "SIGHUP"));
      yield* unlessError(signalJob(shell, job, "SIGCONT"));
    }
    yield* releaseTerminal(shell);
  }
  return shell.status;
}
