/*
 * How a parent learns what became of its children. Each change of state is queued until the
 * parent collects it, so none is lost because the parent was not yet waiting.
 */
import { SystemError } from "@pennos/fat";
import type { Task } from "../program.js";
import { sleep } from "../scheduler/sleep.js";
import { sendSignal } from "./delivery.js";
import type { Process } from "./process.js";
import { signalNumbers, type Signal } from "./signals.js";

/** Bounds the queue of a child that is stopped and continued for ever and never waited for. */
const MAX_QUEUED_CHANGES = 1024;

/** How a process ended. */
export type Ending =
  | { readonly kind: "exited"; readonly status: number }
  | { readonly kind: "signaled"; readonly signal: Signal };

type Change =
  Ending | { readonly kind: "stopped"; readonly signal: Signal } | { readonly kind: "continued" };

/** A child's change of state. */
export type WaitResult = Change & { readonly pid: number };

/** Which changes `wait` returns. */
export interface WaitOptions {
  /** Only this child's. */
  readonly pid?: number;
  /** Stops and continues too, not only endings. All of them are queued, oldest first. */
  readonly stops?: boolean;
}

/** A status as a shell shows it: the exit status, or 128 plus the signal's number. */
export function statusOf(change: Change): number {
  if (change.kind === "continued") return 0;
  return change.kind === "exited" ? change.status : 128 + signalNumbers[change.signal];
}

export function reportToParent({ parent, changes }: Process, change: WaitResult): void {
  if (!parent) return;
  if (changes.length === MAX_QUEUED_CHANGES) parent.childChanges.delete(changes.shift()!);
  changes.push(change);
  parent.childChanges.add(change);
  sendSignal(parent, "SIGCHLD");
}

export function* wait(parent: Process, options?: WaitOptions): Task<WaitResult> {
  for (;;) {
    const result = tryWait(parent, options);
    if (result) return result;
    yield* sleep(parent, parent.childWaiters);
  }
}

export function tryWait(parent: Process, { pid, stops }: WaitOptions = {}): WaitResult | null {
  const { processes } = parent.kernel;
  const chosen = pid === undefined ? undefined : processes.find(pid);
  const hasChild = pid === undefined ? parent.children.size > 0 : chosen?.parent === parent;
  if (!hasChild) throw new SystemError("ECHILD");

  for (const result of chosen?.changes ?? parent.childChanges) {
    const hasEnded = result.kind === "exited" || result.kind === "signaled";
    if (!hasEnded && !stops) continue;
    const child = processes.get(result.pid);
    if (hasEnded) reap(parent, child);
    else parent.childChanges.delete(child.changes.shift()!);
    return result;
  }
  return null;
}

function reap(parent: Process, child: Process): void {
  const { events, processes, scheduler } = parent.kernel;
  for (const change of child.changes) parent.childChanges.delete(change);
  parent.childCpuTime += child.cpuTime + child.childCpuTime;
  // Sessions descend from init, and must not inherit the bills of those before them.
  if (parent !== processes.init) scheduler.queues.chargeForChild(parent, child);
  processes.delete(child);
  events.emit(child, "WAITED");
}
