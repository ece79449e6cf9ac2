import type { Environment } from "../program.js";
import type { Process } from "./process.js";
import { reportToParent, type Ending } from "./wait.js";

const NO_VARIABLES: Environment = new Map();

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
  // A zombie pays for nothing, so it must not keep what may be large.
  process.argv = process.argv.slice(0, 1);
  process.env = NO_VARIABLES;
  process.descriptors.closeAll();
  if (process.alarm) time.cancelTimer(process.alarm);
  for (const child of process.children) giveToInit(child);

  events.emit(process, "ZOMBIE");
  reportToParent(process, Object.assign({ pid: process.pid }, ending));
  process.session.onEnded(process, ending);
}

/** Drops the running program and what it held, when it is replaced or the process ends. */
export function releaseProgram(process: Process): void {
  process.stack = [];
  process.kernel.memory.give(process.memory);
  process.memory = process.bufferSize = process.openFilesSize = 0;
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
