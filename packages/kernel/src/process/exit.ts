import type { Process } from "./process.js";
import { reportToParent, type Ending } from "./wait.js";

/**
 * Makes `process` a zombie. Its generators are dropped, not finished: a `finally` block could
 * yield, so none runs, and the kernel itself releases everything that the process held.
 */
export function terminate(process: Process, ending: Ending): void {
  const { events, time } = process.kernel;
  process.setState({ kind: "zombie", ending });
  if (ending.kind === "exited") events.emit(process, { kind: "EXITED", status: ending.status });
  else events.emit(process, { kind: "SIGNALED", signal: ending.signal });

  process.tracedBy?.detach(process);
  releaseProgram(process);
  process.descriptors.closeAll();
  if (process.alarm) time.cancelTimer(process.alarm);
  for (const child of process.children) giveToInit(child);

  events.emit(process, "ZOMBIE");
  reportToParent(process, { pid: process.pid, ...ending });
  process.session.onEnded(process, ending);
}

/** Drops the running program and what it held, when it is replaced or the process ends. */
export function releaseProgram(process: Process): void {
  process.stack = [];
  process.kernel.memory.give(process.memory);
  process.memory = 0;
  const { cleanups } = process;
  process.cleanups = undefined;
  if (cleanups) for (const cleanup of cleanups) cleanup();
}

function giveToInit(orphan: Process): void {
  const { events, processes } = orphan.kernel;
  const { init } = processes;
  orphan.parent!.children.delete(orphan);
  orphan.parent = init;
  init.children.add(orphan);
  for (const change of orphan.changes) init.childChanges.add(change);
  events.emit(orphan, "ORPHAN");

  if (orphan.diesWithParent && orphan.state.kind !== "zombie") {
    orphan.setState({ kind: "orphaned" });
    processes.doomed.push(orphan);
  }
  init.childWaiters.wakeAll();
}
