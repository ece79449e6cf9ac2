/*
 * The one way to block, and the one way to be preempted.
 *
 * A sleeper may wake for any reason (a signal, being stopped and continued), so every caller
 * sleeps in a loop that checks its condition.
 */
import { SystemError } from "@pennos/fat";
import type { Process } from "../process/process.js";
import { SUSPEND, type Task } from "../program.js";

/** The processes that wait for one condition. */
export class WaitQueue {
  #sleepers: Process[] = [];

  /** With `keepsCpu`, nothing else runs during the wait: the host is working for the sleeper. */
  constructor(readonly keepsCpu = false) {}

  add(process: Process): void {
    this.#sleepers.push(process);
  }

  delete(process: Process): void {
    const index = this.#sleepers.indexOf(process);
    if (index >= 0) this.#sleepers.splice(index, 1);
  }

  wakeAll(): void {
    const sleepers = this.#sleepers;
    if (sleepers.length === 0) return;
    this.#sleepers = [];
    for (const process of sleepers) wake(process);
  }
}

/** Ends the sleep of `process`, if it is in one. */
export function wake(process: Process): void {
  const { state, kernel } = process;
  if (state.kind === "blocked") kernel.events.emit(process, "UNBLOCKED");
  else if (state.kind !== "held") return;
  process.setState({ kind: "runnable" });
}

/** Blocks until `queue` is woken. Throws EINTR if a handler without `restart` ran meanwhile. */
export function* sleep(process: Process, queue: WaitQueue): Task {
  if (yield* sleepThroughSignals(process, queue)) throw new SystemError("EINTR");
}

/** Like `sleep`, but returns whether it was interrupted. */
export function* sleepThroughSignals(process: Process, queue: WaitQueue): Task<boolean> {
  if (process.isRunnable && !process.signals.hasCaught) {
    process.setState({ kind: queue.keepsCpu ? "held" : "blocked", queue });
    if (!queue.keepsCpu) process.kernel.events.emit(process, "BLOCKED");
  }
  if (!process.isRunnable) yield SUSPEND;
  return process.signals.hasCaught && (yield* process.signals.runHandlers());
}

/** Gives up the CPU if the process has had its time or been stopped, then runs its handlers. */
export function* preempt(process: Process): Task {
  if (process.kernel.scheduler.isTimeUp() || !process.isRunnable) yield SUSPEND;
  if (process.signals.hasCaught) yield* process.signals.runHandlers();
}
