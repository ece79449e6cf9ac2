/* What happens between one command and the next: preemption, traps and `set -e`. */
import type { Task } from "@pennos/kernel";
import { Interrupt, ShellExit } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import type { TrapCondition } from "../state/traps.js";
import type { Step } from "./compile.js";
import { isTask, type Eventually } from "./eventually.js";
import { runInput } from "./source.js";
import { runNested } from "./stack.js";

/** Every command that is not made of others ends by calling this. */
export function conclude(shell: Shell, status: number, pipeStatus?: number[]): Eventually {
  shell.status = status;
  shell.pipeStatus = pipeStatus ?? status;
  const hasFailed = status !== 0 && shell.conditionDepth === 0 && !shell.jump;
  const isWatched = hasFailed && (shell.options.errexit || shell.traps.actions.size > 0);
  const isDue = shell.sys.isDue();
  if (isWatched || isDue || shell.traps.pending.length > 0) return attend(shell, hasFailed);
}

function* attend(shell: Shell, hasFailed: boolean): Task {
  const { status, traps, options } = shell;
  yield* shell.sys.checkpoint();
  yield* runPendingTraps(shell);
  if (!hasFailed) return;
  const isInScope = options.errtrace || shell.frame === traps.errorFrame;
  if (isInScope && !traps.running.includes("ERR")) yield* runTrap(shell, "ERR");
  if (options.errexit) throw new ShellExit(status);
}

/** Runs the actions of the signals that have come. Ctrl-C with no trap throws `Interrupt`. */
export function* runPendingTraps(shell: Shell): Task {
  const { traps } = shell;
  for (let signal; (signal = traps.nextPending());) {
    traps.pending.splice(traps.pending.indexOf(signal), 1);
    if (traps.interrupts(signal)) throw new Interrupt();
    yield* runTrap(shell, signal);
  }
}

/** An action leaves `$?` as it found it, unless it returns from the function that it interrupted. */
export function* runTrap(shell: Shell, condition: TrapCondition): Task {
  const { traps, status, pipeStatus, jump, line, frame, conditionDepth } = shell;
  const { before } = traps;
  const text = traps.actions.get(condition);
  if (!text) return;
  traps.running.push(condition);
  traps.before = { status, frame };
  shell.jump = undefined;
  shell.conditionDepth = 0;
  try {
    yield* runNested(shell, runInput(shell, { text, firstLine: line }));
    if (!shell.jump) Object.assign(shell, { status, pipeStatus, jump, line });
  } finally {
    traps.running.pop();
    traps.before = before;
    shell.conditionDepth = conditionDepth;
  }
}

/** Makes `step` one whose failure is being tested for, so that `set -e` ignores it. */
export function asCondition(step: Step): Step {
  return (shell) => {
    shell.conditionDepth++;
    try {
      const pending = step(shell);
      if (isTask(pending)) return finishCondition(shell, pending);
    } finally {
      shell.conditionDepth--;
    }
  };
}

function* finishCondition(shell: Shell, pending: Task): Task {
  shell.conditionDepth++;
  try {
    yield* pending;
  } finally {
    shell.conditionDepth--;
  }
}
