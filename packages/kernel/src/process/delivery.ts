/*
 * Sending a signal. Stopping, continuing and terminating take effect at once, in the sender's
 * turn. Only a handler has to wait until its process runs.
 */
import { wake } from "../scheduler/sleep.js";
import { terminate } from "./exit.js";
import type { Process } from "./process.js";
import { defaultEffect, type Signal } from "./signals.js";
import { reportToParent } from "./wait.js";

export function sendSignal(process: Process, signal: Signal): void {
  const { state, signals } = process;
  if (state.kind === "zombie") return;
  if (signal === "SIGCHLD") process.childWaiters.wakeAll();
  if (process === process.kernel.processes.init) return;
  if (state.kind === "orphaned" && signal !== "SIGKILL") return;

  process.kernel.events.emit(process, { kind: "SIGNAL", signal });
  if (signal === "SIGCONT") continueProcess(process);
  if (signals.mask.includes(signal)) signals.holdBack(signal);
  else deliver(process, signal);
}

/** Changes the mask, and delivers the pending signals that it no longer holds back. */
export function setMask(process: Process, mask: readonly Signal[]): void {
  const { signals } = process;
  const released = signals.pending.filter((signal) => !mask.includes(signal));
  signals.pending = signals.pending.filter((signal) => mask.includes(signal));
  signals.mask = mask;
  for (const signal of released) if (process.state.kind !== "zombie") deliver(process, signal);
}

function deliver(process: Process, signal: Signal): void {
  const action = process.signals.actionFor(signal);
  switch (action === "default" ? defaultEffect(signal) : action) {
    case "ignore":
      return;
    case "stop":
      return stopProcess(process, signal);
    case "terminate":
      return terminate(process, { kind: "signaled", signal });
    default:
      process.signals.catch(signal);
      wake(process);
      process.kernel.scheduler.interrupt(process);
  }
}

function stopProcess(process: Process, signal: Signal): void {
  if (process.state.kind === "stopped") return;
  process.setState({ kind: "stopped" });
  process.kernel.events.emit(process, "STOPPED");
  reportToParent(process, { kind: "stopped", signal, pid: process.pid });
}

function continueProcess(process: Process): void {
  const { signals } = process;
  signals.pending = signals.pending.filter((signal) => defaultEffect(signal) !== "stop");
  if (process.state.kind !== "stopped") return;
  process.setState({ kind: "runnable" });
  process.kernel.events.emit(process, "CONTINUED");
  reportToParent(process, { kind: "continued", pid: process.pid });
}
