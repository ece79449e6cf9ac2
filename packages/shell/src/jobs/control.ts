/* Job control: process groups, who has the terminal, and telling the user what became of jobs. */
import type { ForkOptions, Signal, Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { printError } from "../interpreter/report.js";
import type { Shell } from "../state/shell.js";
import type { Job } from "./job.js";

const TERMINAL_STOPS: readonly Signal[] = ["SIGTSTP", "SIGTTIN", "SIGTTOU"];

/** A substitution is no job: it stays in the shell's group, and must not stop behind its back. */
export type Placement = "foreground" | "background" | "substitution";

/** A subshell leaves job control to its parent. */
export function controlsJobs(shell: Shell): boolean {
  return shell.options.monitor && !shell.isSubshell;
}

/** Takes or gives up the terminal, after `monitor` has changed. */
export function* updateJobControl(shell: Shell): Task {
  if (controlsJobs(shell) === (shell.jobs.terminal !== undefined)) return;
  yield* shell.jobs.terminal ? releaseTerminal(shell) : claimTerminal(shell);
}

function* claimTerminal(shell: Shell): Task {
  const { sys, jobs } = shell;
  const tty = yield* unlessError(sys.open("/dev/tty", { read: true, write: true }));
  if (tty === undefined) return;
  const { group } = yield* sys.processInfo();
  // Changing nothing, this stops a shell that was started in the background until it is in front.
  if (shell.isInteractive) yield* unlessError(sys.setTerminalMode(tty, {}));
  if ((yield* sys.foreground(tty)) === group) {
    jobs.terminal = yield* shell.descriptors.copy(tty);
    jobs.formerForeground = group;
    yield* shell.traps.setOwn(TERMINAL_STOPS, "ignore");
    yield* sys.setGroup(sys.pid, sys.pid);
    yield* sys.setForeground(tty, sys.pid);
  }
  yield* sys.close(tty);
}

export function* releaseTerminal(shell: Shell): Task {
  const { sys, jobs } = shell;
  const { terminal, formerForeground } = jobs;
  if (!terminal || formerForeground === undefined) return;
  yield* unlessError(sys.setForeground(terminal.fd, formerForeground));
  yield* unlessError(sys.setGroup(sys.pid, formerForeground));
  yield* shell.traps.setOwn(TERMINAL_STOPS, undefined);
  yield* shell.descriptors.close(terminal);
  jobs.terminal = undefined;
}

/** Each layer that starts a process adds to one object, which costs less than copying it. */
export type ChildOptions = { -readonly [Key in keyof ForkOptions]: ForkOptions[Key] };

/** The group, terminal and signal actions that the next process of `job` starts with. */
function placeProcess(shell: Shell, job: Job, placement: Placement): ChildOptions {
  const isControlled = placement !== "substitution" && controlsJobs(shell);
  const signals: [Signal, "default" | "ignore"][] = [];
  for (const signal of shell.traps.ignoredForItself()) {
    if (isControlled || !TERMINAL_STOPS.includes(signal)) signals.push([signal, "default"]);
  }
  if (!isControlled) {
    if (placement === "background") signals.push(["SIGINT", "ignore"], ["SIGQUIT", "ignore"]);
    return { signals };
  }
  const foreground = placement === "foreground" && shell.jobs.terminal !== undefined;
  return { signals, group: job.group ?? 0, foreground };
}

/** Starts one process of `job` by calling `start`, which fills in the options and returns a pid. */
export function* addToJob(
  shell: Shell,
  job: Job,
  placement: Placement,
  start: (options: ChildOptions) => Task<number>,
): Task {
  const { sys, jobs } = shell;
  const options = placeProcess(shell, job, placement);
  if (options.foreground && jobs.terminal && job.group === undefined) {
    job.terminalMode = yield* sys.terminalMode(jobs.terminal.fd);
  }
  const pid = yield* start(options);
  if (options.group === 0) job.group = pid;
  jobs.addProcess(job, pid);
  // A Ctrl-C that came just before the process existed went to the shell alone.
  const isInterrupted = shell.isInteractive && shell.traps.nextPending() === "SIGINT";
  if (isInterrupted && placement !== "background") yield* unlessError(sys.kill(pid, "SIGINT"));
}

/** Waits until `job` ends, or under job control stops, and returns its status. */
export function* awaitForeground(shell: Shell, job: Job): Task<number> {
  const { jobs } = shell;
  const mayStop = job.group !== undefined;
  while (job.state === "running" || (job.state === "stopped" && !mayStop)) {
    yield* jobs.awaitChange();
    if (shell.options.notify && shell.isInteractive) yield* reportChanges(shell, job);
  }
  if (job.state === "done") jobs.forget(job);
  else jobs.remember(job);
  if (mayStop && jobs.terminal) yield* takeTerminalBack(shell, job, jobs.terminal.fd);
  const { signal } = job;
  if (signal) yield* reportSignal(shell, job, signal);
  return job.status;
}

/** While a job is in front, `terminalMode` holds the shell's mode, and otherwise the job's. */
export function* swapTerminalMode({ sys }: Shell, job: Job, fd: number): Task {
  const current = yield* sys.terminalMode(fd);
  if (job.terminalMode) yield* sys.setTerminalMode(fd, job.terminalMode);
  job.terminalMode = current;
}

/** A mode that a job leaves when it ends by itself is meant to stay, as `stty` does. */
function* takeTerminalBack(shell: Shell, job: Job, fd: number): Task {
  yield* shell.sys.setForeground(fd, shell.sys.pid);
  if (job.signal) yield* swapTerminalMode(shell, job, fd);
}

function* reportSignal(shell: Shell, job: Job, signal: Signal): Task {
  if (job.state === "stopped") {
    job.reportedState = "stopped";
    yield* printError(shell, `\n${formatJob(job, shell.jobs.ranked())}`);
  } else if (signal === "SIGINT") {
    // Ctrl-C went to the job's group alone, but it is meant for the loop around the job too.
    if (job.group !== undefined && shell.isInteractive) shell.traps.raise(signal);
  } else if (signal !== "SIGPIPE") {
    yield* printError(shell, `${job.describeState()}\n`);
  }
}

/** A line of `jobs`. `ranked` starts with the current and the previous job. */
export function formatJob(job: Job, ranked: readonly Job[], showsPid = false): string {
  const mark = job === ranked[0] ? "+" : job === ranked[1] ? "-" : " ";
  const pid = showsPid ? `${job.pids[0]} ` : "";
  return `[${job.id}] ${mark} ${pid}${job.describeState().padEnd(23)} ${job.text}\n`;
}

/** Tells the user which jobs have finished or stopped. For use before a prompt. */
export function* reportJobs(shell: Shell): Task {
  yield* shell.jobs.poll();
  yield* reportChanges(shell);
}

/** `wait` still knows the status of a job that is reported as finished, until another starts. */
function* reportChanges(shell: Shell, foreground?: Job): Task {
  const { jobs } = shell;
  const ranked = jobs.ranked();
  for (const job of jobs.own()) {
    if (job === foreground) continue;
    const isNews = job.state !== job.reportedState && job.state !== "running";
    if (isNews) yield* printError(shell, formatJob(job, ranked));
    job.reportedState = job.state;
    if (job.state === "done") jobs.retire(job);
  }
}

/** Whether an interactive shell may end now. With stopped jobs, it warns the first time. */
export function* mayLeave(shell: Shell): Task<boolean> {
  const { jobs } = shell;
  if (!shell.isInteractive || jobs.exitWarningLife > 0) return true;
  yield* jobs.poll();
  if (!jobs.own().some(({ state }) => state === "stopped")) return true;
  yield* printError(shell, "There are stopped jobs.\n");
  jobs.exitWarningLife = 2;
  return false;
}

/** Signals the job's group, or each of its processes if it has no group of its own. */
export function* signalJob({ sys }: Shell, job: Job, signal: Signal | null): Task {
  if (job.group !== undefined) return yield* sys.kill(-job.group, signal);
  const living = [...job.members.values()].filter(
    ({ kind }) => kind === "continued" || kind === "stopped",
  );
  for (const pid of living.length > 0 ? living.map(({ pid }) => pid) : job.pids) {
    yield* sys.kill(pid, signal);
  }
}
