import type { Task } from "../program.js";

/** Every signal, with the number it has on Linux. */
// prettier-ignore
export const signalNumbers = {
  SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGILL: 4, SIGTRAP: 5, SIGABRT: 6, SIGBUS: 7, SIGFPE: 8,
  SIGKILL: 9, SIGUSR1: 10, SIGSEGV: 11, SIGUSR2: 12, SIGPIPE: 13, SIGALRM: 14, SIGTERM: 15,
  SIGSTKFLT: 16, SIGCHLD: 17, SIGCONT: 18, SIGSTOP: 19, SIGTSTP: 20, SIGTTIN: 21, SIGTTOU: 22,
  SIGURG: 23, SIGXCPU: 24, SIGXFSZ: 25, SIGVTALRM: 26, SIGPROF: 27, SIGWINCH: 28, SIGIO: 29,
  SIGPWR: 30, SIGSYS: 31,
} as const;

/** A signal's name. */
export type Signal = keyof typeof signalNumbers;

/** Catches a signal. It runs inside the process, as a system call returns or blocks. */
export interface SignalHandler {
  readonly handle: (signal: Signal) => Task | void;
  /** A call that was blocked goes on afterwards, instead of failing with EINTR. */
  readonly restart?: boolean;
}

/** What a process does about a signal. */
export type SignalAction = "default" | "ignore" | SignalHandler;

export function isSignal(name: unknown): name is Signal {
  return typeof name === "string" && Object.hasOwn(signalNumbers, name);
}

export function isCatchable(signal: Signal): boolean {
  return signal !== "SIGKILL" && signal !== "SIGSTOP";
}

/** What a signal does when its action is "default". SIGCONT has done its work by then. */
export function defaultEffect(signal: Signal): "terminate" | "stop" | "ignore" {
  switch (signal) {
    case "SIGSTOP":
    case "SIGTSTP":
    case "SIGTTIN":
    case "SIGTTOU":
      return "stop";
    case "SIGCHLD":
    case "SIGCONT":
    case "SIGURG":
    case "SIGWINCH":
      return "ignore";
    default:
      return "terminate";
  }
}
