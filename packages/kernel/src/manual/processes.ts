/* The manual's calls for making, ending and waiting for processes. */
import { SystemError } from "@pennos/fat";
import type { ProcessInfo } from "../process/info.js";
import type { WaitResult } from "../process/wait.js";
import type { Program, Task } from "../program.js";
import type { Sys } from "../sys.js";
import {
  BLOCKED,
  MID_PRIORITY,
  ORPHANED,
  RUNNING,
  SIG_TERMINATED,
  STDIN_FILENO,
  STDOUT_FILENO,
  STOPPED,
  TERMINATED,
  W_WNOHANG,
} from "./constants.js";
import { attempt } from "./errno.js";

/** What `p_wait` returns. Read `status` with the `W_WIF*` functions. */
export interface wait_t {
  readonly pid: number;
  readonly status: number;
}

const statuses: Record<WaitResult["kind"] | Exclude<ProcessInfo["state"], "zombie">, number> = {
  runnable: RUNNING,
  continued: RUNNING,
  blocked: BLOCKED,
  stopped: STOPPED,
  exited: TERMINATED,
  signaled: SIG_TERMINATED,
  orphaned: ORPHANED,
};

export function statusIn({ state, ending }: ProcessInfo): number {
  return statuses[state === "zombie" ? ending!.kind : state];
}

/**
 * Runs a function, or the program at a path, in a new process at priority 0, and returns its pid
 * or -1. `argv` starts with its name. `input` and `output` become its descriptors 0 and 1.
 */
export function p_spawn(
  sys: Sys,
  func: Program | string,
  argv?: readonly string[],
  input?: number,
  output?: number,
): Task<number> {
  return attempt(sys, { failure: -1, label: "p_spawn" }, function* () {
    const descriptors: [number, number][] = [];
    if (input !== undefined) descriptors.push([STDIN_FILENO, input]);
    if (output !== undefined) descriptors.push([STDOUT_FILENO, output]);
    const options = { descriptors, priority: MID_PRIORITY, diesWithParent: true } as const;

    if (typeof func === "string") return yield* sys.spawn(func, argv ?? [func], options);
    if (typeof func !== "function") throw new SystemError("EINVAL", "not a function");
    const name = argv?.[0] ?? (func.name || "anonymous");
    return yield* sys.fork(func, { ...options, name, argv: argv ?? [name] });
  });
}

/** Returns a child's oldest change of state, blocking for one unless `mode` is `W_WNOHANG`. */
export function p_wait(sys: Sys, mode?: number): Task<wait_t | null> {
  return attempt(sys, { failure: null, label: "p_wait" }, function* () {
    const change = yield* mode === W_WNOHANG ? sys.tryWait({ stops: true }) : waitForChange(sys);
    if (!change) throw new SystemError("EAGAIN", "no immediately waitable child processes");
    return { pid: change.pid, status: statuses[change.kind] };
  });
}

function* waitForChange(sys: Sys): Task<WaitResult> {
  for (;;) {
    try {
      return yield* sys.wait({ stops: true });
    } catch (error) {
      if (!(error instanceof SystemError && error.code === "EINTR")) throw error;
    }
  }
}

/** Ends the calling process. Init kills the children that it made with `p_spawn`. */
export function p_exit(sys: Sys, status?: number): Task<never> {
  return sys.exit(status);
}

/** 1 if the child exited normally, else 0. */
export function W_WIFEXITED(status: number): number {
  return Number(status === TERMINATED);
}

/** 1 if the child was stopped by a signal, else 0. */
export function W_WIFSTOPPED(status: number): number {
  return Number(status === STOPPED);
}

/** 1 if the child was continued by a signal, else 0. */
export function W_WIFCONTINUED(status: number): number {
  return Number(status === RUNNING);
}

/** 1 if the child was terminated by a signal, else 0. */
export function W_WIFSIGNALED(status: number): number {
  return Number(status === SIG_TERMINATED);
}
