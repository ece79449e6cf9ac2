import type { Priority, Process } from "./process.js";
import type { Ending } from "./wait.js";

/** A process as `ps` sees it. Times are in milliseconds. */
export interface ProcessInfo {
  readonly pid: number;
  /** 0 for init. */
  readonly parent: number;
  readonly group: number;
  /** The pid of the session's leader. */
  readonly session: number;
  readonly uid: number;
  readonly name: string;
  readonly argv: readonly string[];
  readonly priority: Priority;
  readonly state: "runnable" | "blocked" | "stopped" | "orphaned" | "zombie";
  /** How a zombie ended. */
  readonly ending: Ending | undefined;
  readonly cpuTime: number;
  /** The CPU time of the children it has reaped. */
  readonly childCpuTime: number;
}

export function describeProcess(process: Process): ProcessInfo {
  const { pid, group, name, argv, priority, state, childCpuTime } = process;
  return {
    pid,
    parent: process.parent?.pid ?? 0,
    group,
    session: process.session.leader?.pid ?? pid,
    uid: process.credentials.uid,
    name,
    argv,
    priority,
    state: state.kind === "held" ? "runnable" : state.kind,
    ending: state.kind === "zombie" ? state.ending : undefined,
    cpuTime: process.kernel.scheduler.cpuTimeOf(process),
    childCpuTime,
  };
}
