import { SystemError } from "@pennos/fat";
import { mayControl } from "./credentials.js";
import type { Priority, Process } from "./process.js";

export function setPriority(caller: Process, pid: number, priority: number): void {
  const target = caller.kernel.processes.get(pid);
  checkPriority(priority);
  if (target.state.kind === "zombie") throw new SystemError("ESRCH");
  if (!mayControl(caller.credentials, target.credentials)) throw new SystemError("EPERM");
  if (target.isTopShell) throw new SystemError("EPERM", "the shell's priority is fixed");
  changePriority(target, priority);
}

export function changePriority(process: Process, priority: Priority): void {
  const { events, scheduler } = process.kernel;
  const { priority: oldPriority, queued } = process;
  scheduler.queues.remove(process);
  process.priority = priority;
  if (queued) scheduler.queues.add(process);
  events.emit(process, { kind: "NICE", oldPriority });
}

export function checkPriority(priority: number): asserts priority is Priority {
  if (priority !== -1 && priority !== 0 && priority !== 1) {
    throw new SystemError("EINVAL", "a priority is -1, 0 or 1");
  }
}
