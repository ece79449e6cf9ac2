/* Signals as people name them. */
import { signalNumbers, type Signal } from "@pennos/kernel";

const DESCRIPTIONS: Partial<Record<Signal, string>> = {
  SIGHUP: "Hangup",
  SIGINT: "Interrupt",
  SIGQUIT: "Quit",
  SIGABRT: "Aborted",
  SIGKILL: "Killed",
  SIGUSR1: "User defined signal 1",
  SIGSEGV: "Segmentation fault",
  SIGUSR2: "User defined signal 2",
  SIGPIPE: "Broken pipe",
  SIGALRM: "Alarm clock",
  SIGTERM: "Terminated",
  SIGSTOP: "Stopped (SIGSTOP)",
  SIGTSTP: "Stopped",
  SIGTTIN: "Stopped (SIGTTIN)",
  SIGTTOU: "Stopped (SIGTTOU)",
};

/** In order of their numbers. */
export function allSignals(): Signal[] {
  return Object.keys(signalNumbers) as Signal[];
}

export function shortName(signal: string): string {
  return signal.replace(/^SIG/, "");
}

export function describeSignal(signal: Signal): string {
  return DESCRIPTIONS[signal] ?? `Signal ${shortName(signal)}`;
}

/** The signal that `15`, `TERM`, `term`, `SIGTERM` or the manual's `S_SIGTERM` stands for. */
export function parseSignal(text: string): Signal | undefined {
  const name = `SIG${text.toUpperCase().replace(/^(S_)?SIG/, "")}`;
  const number = /^\d+$/.test(text) ? Number(text) : undefined;
  return allSignals().find((signal) => signal === name || signalNumbers[signal] === number);
}
