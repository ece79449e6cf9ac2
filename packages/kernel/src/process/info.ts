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
  readonly hasTerminal: boolean;
  readonly uid: number;
  readonly gid: number;
  readonly name: string;
  readonly argv: readonly string[];
  readonly priority: Priority;
  readonly state: "runnable" | "blocked" | "stopped" | "orphaned" | "zombie";
  /** How a zombie ended. */
  readonly ending: Ending | undefined;
  /** The bytes that it has reserved. */
  readonly memory: number;
  /** Milliseconds from the boot to its creation. */
  readonly startTime: number;
  readonly cpuTime: number;
  /** The CPU time of the children it has reaped. */
  readonly childCpuTime: number;
}

export function describeProcess(process: Process): ProcessInfo {
  const { pid, group, name, argv, priority, state, memory, startTime, childCpuTime } = process;
  return {
    pid,
    parent: process.parent?.pid ?? 0,
    group,
    session: process.session.leader?.pid ?? pid,
    hasTerminal: process.session.terminal !== undefined,
    uid: process.credentials.uid,
    gid: process.credentials.gid,
    name,
    argv,
    priority,
    state: state.kind === "held" ? "runnable" : state.kind,
    ending: state.kind === "zombie" ? state.ending : undefined,
    memory,
    startTime,
    cpuTime: process.kernel.scheduler.cpuTimeOf(process),
    childCpuTime,
  };
}
