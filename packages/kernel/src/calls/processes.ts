/* The calls by which a process ends, and looks at or changes itself and others. */
import { SystemError } from "@pennos/fat";
import { checkId, type Credentials } from "../process/credentials.js";
import { terminate } from "../process/exit.js";
import { checkGroup } from "../process/fork.js";
import { describeProcess, type ProcessInfo } from "../process/info.js";
import type { Process } from "../process/process.js";
import { toStatus } from "../process/resume.js";
import { SUSPEND, type Task } from "../program.js";

export function* exit(process: Process, status = 0): Task<never> {
  terminate(process, { kind: "exited", status: toStatus(status) });
  for (;;) yield SUSPEND;
}

export function processInfo(caller: Process, pid = caller.pid): ProcessInfo {
  return describeProcess(caller.kernel.processes.get(pid));
}

export function listProcesses({ kernel }: Process): ProcessInfo[] {
  const processes = kernel.processes.all();
  kernel.scheduler.spend(processes.length);
  return processes.map(describeProcess);
}

export function setGroup(caller: Process, pid: number, group: number): void {
  const { processes } = caller.kernel;
  const target = processes.get(pid);
  if (target !== caller && target.parent !== caller) throw new SystemError("ESRCH");
  if (group !== pid) checkGroup(target, group);
  processes.moveToGroup(target, group);
}

export function credentials(process: Process): Credentials {
  return process.credentials;
}

export function setCredentials(process: Process, { uid, euid, gid, groups }: Credentials): void {
  const old = process.credentials;
  if (old.uid !== 0 && old.euid !== 0) throw new SystemError("EPERM");
  [uid, euid, gid, ...groups].forEach(checkId);
  process.credentials = { uid, euid, gid, groups: [...groups] };
}
