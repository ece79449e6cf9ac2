/* The manual's calls for priorities and time. They count time in ticks. */
import type { Task } from "../program.js";
import type { Sys } from "../sys.js";
import { attempt } from "./errno.js";
import { statusIn } from "./processes.js";

/** What `p_info` returns. */
export interface info_t {
  readonly pid: number;
  readonly status: number;
  readonly command: string;
  readonly priority: number;
}

/** Moves a process to priority -1, 0 or 1. Returns 0, or prints why not and returns -1. */
export function p_nice(sys: Sys, pid: number, priority: number): Task<number> {
  return attempt(sys, { failure: -1, label: "p_nice" }, function* () {
    yield* sys.setPriority(pid, priority);
    return 0;
  });
}

/** Describes a process, or prints why not and returns null. */
export function p_info(sys: Sys, pid: number): Task<info_t | null> {
  return attempt(sys, { failure: null, label: "p_info" }, function* () {
    const info = yield* sys.processInfo(Number(pid));
    return { pid: info.pid, status: statusIn(info), command: info.name, priority: info.priority };
  });
}

/** Blocks for `ticks` ticks. A signal handler does not cut the sleep short. */
export function* p_sleep(sys: Sys, ticks: number): Task {
  const { tickLength } = yield* sys.systemInfo();
  for (let left = ticks * tickLength; left > 0;) left = yield* sys.sleep(left);
}

/** Sends `S_SIGALRM` after `ticks` ticks; 0 cancels. Returns what an earlier alarm had left. */
export function p_alarm(sys: Sys, ticks: number): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    const { tickLength } = yield* sys.systemInfo();
    const left = yield* sys.alarm(ticks * tickLength);
    return left > 0 ? Math.max(1, Math.ceil(left / tickLength)) : 0;
  });
}
