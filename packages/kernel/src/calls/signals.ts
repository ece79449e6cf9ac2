/* The calls that send, catch and mask signals. */
import { SystemError } from "@pennos/fat";
import { mayControl } from "../process/credentials.js";
import { sendSignal, setMask } from "../process/delivery.js";
import type { Process } from "../process/process.js";
import { isCatchable, isSignal, type Signal, type SignalAction } from "../process/signals.js";

export function kill(sender: Process, pid: number, signal: Signal | null): void {
  if (signal !== null && !isSignal(signal)) throw new SystemError("EINVAL");
  const targets = targetsOf(sender, pid);
  if (targets.length === 0) throw new SystemError("ESRCH");
  const allowed = targets.filter((target) => maySignal(sender, target, signal));
  if (allowed.length === 0) throw new SystemError("EPERM");
  if (signal) for (const target of allowed) sendSignal(target, signal);
}

function targetsOf(sender: Process, pid: number): Process[] {
  const { processes } = sender.kernel;
  if (pid > 0) return [processes.get(pid)];
  if (pid === -1) return processes.all().filter((process) => process !== sender);
  return processes.membersOf(pid === 0 ? sender.group : -pid);
}

function maySignal(sender: Process, target: Process, signal: Signal | null): boolean {
  if (mayControl(sender.credentials, target.credentials)) return true;
  // A shell must be able to continue its own job, even one that `sudo` gave to another user.
  return signal === "SIGCONT" && descendsFrom(target, sender);
}

function descendsFrom(process: Process, ancestor: Process): boolean {
  let at = process.parent;
  while (at && at !== ancestor) at = at.parent;
  return at === ancestor;
}

export function sigaction(process: Process, signal: Signal, action?: SignalAction): SignalAction {
  if (!isSignal(signal) || (action && !isCatchable(signal))) throw new SystemError("EINVAL");
  const old = process.signals.actionFor(signal);
  if (action) process.signals.setAction(signal, action);
  return old;
}

export function sigmask(process: Process, mask?: readonly Signal[]): readonly Signal[] {
  if (mask && !mask.every(isSignal)) throw new SystemError("EINVAL");
  const old = process.signals.mask;
  if (mask) setMask(process, mask.filter(isCatchable));
  return old;
}
