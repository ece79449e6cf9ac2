/* `jobs`, `fg`, `bg`, `wait` and `disown`. */
import type { Task } from "@pennos/kernel";
import { CommandError, unlessError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { awaitForeground, controlsJobs, formatJob } from "../jobs/control.js";
import { signalJob, swapTerminalMode } from "../jobs/control.js";
import type { Job } from "../jobs/job.js";
import type { Shell } from "../state/shell.js";
import { eachOperand, interrupted, parseCount, print, printLines } from "./builtin.js";
import { usageError, withOptions } from "./builtin.js";

const UNKNOWN = 127;
const JOB_SPECS =
  "A JOB is %NUMBER, %% or %+ for the current job, %- for the previous one, %TEXT for the one " +
  "whose command starts with TEXT, or %?TEXT for the one whose command contains it.";

export const jobs = withOptions({
  name: "jobs",
  summary: "list the jobs that are in the background",
  operands: "[JOB]...",
  description: `${JOB_SPECS} A job that has finished is listed once, and then forgotten.`,
  options: {
    long: flag("l", "show process ids too"),
    pids: flag("p", "show only process ids"),
    running: flag("r", "only running jobs"),
    stopped: flag("s", "only stopped jobs"),
  },
  example: { script: "sleep 5 & jobs; kill %1" },
  *run(shell, { long, pids, running, stopped }, specs) {
    yield* shell.jobs.poll();
    const ranked = shell.jobs.ranked();
    const chosen =
      specs.length > 0 ? specs.map((spec) => shell.jobs.find(spec)) : shell.jobs.listed();
    for (const job of chosen) {
      if ((running && job.state !== "running") || (stopped && job.state !== "stopped")) continue;
      yield* print(shell, pids ? `${job.pids[0]}\n` : formatJob(job, ranked, long));
      if (pids || !shell.jobs.owns(job)) continue;
      job.reportedState = job.state;
      if (job.state === "done") shell.jobs.forget(job);
    }
  },
});

export const fg = withOptions({
  name: "fg",
  summary: "continue a job in the foreground, and wait for it",
  operands: "[JOB]",
  description: JOB_SPECS,
  example: { script: "sleep 0.1 & fg", output: "sleep 0.1\n" },
  *run(shell, _, [spec = "%%", extra]) {
    if (extra !== undefined) throw usageError("too many arguments");
    const job = yield* resumableJob(shell, spec);
    const { terminal } = shell.jobs;
    yield* printLines(shell, [job.text]);
    if (terminal && job.group !== undefined && job.state !== "done") {
      if (job.state === "running") job.terminalMode = undefined;
      yield* swapTerminalMode(shell, job, terminal.fd);
      yield* unlessError(shell.sys.setForeground(terminal.fd, job.group));
    }
    yield* resume(shell, job);
    return yield* awaitForeground(shell, job);
  },
});

export const bg = withOptions({
  name: "bg",
  summary: "continue stopped jobs in the background",
  operands: "[JOB]...",
  description: JOB_SPECS,
  example: { script: "sleep 0.1 & kill -STOP %1; bg; wait", output: "[1] sleep 0.1\n" },
  run: (shell, _, specs) =>
    eachOperand(shell, "bg", specs.length > 0 ? specs : ["%%"], function* (spec) {
      const job = yield* resumableJob(shell, spec);
      if (job.state === "done") throw new CommandError(`${spec}: the job has finished`);
      yield* printLines(shell, [`[${job.id}] ${job.text}`]);
      shell.lastBackgroundPid = job.pids.at(-1);
      yield* resume(shell, job);
    }),
});

export const disown = withOptions({
  name: "disown",
  summary: "forget jobs, and leave them running",
  operands: "[JOB]...",
  description: JOB_SPECS,
  options: { all: flag("a", "with no JOB, forget them all") },
  example: { script: "sleep 5 & disown; jobs; kill $!", output: "" },
  run(shell, { all }, specs) {
    if (all && specs.length === 0) return shell.jobs.own().forEach((job) => shell.jobs.forget(job));
    return eachOperand(shell, "disown", specs.length > 0 ? specs : ["%%"], function* (spec) {
      shell.jobs.forget(shell.jobs.withPid(Number(spec)) ?? (yield* ownJob(shell, spec)));
    });
  },
});

export const wait = withOptions({
  name: "wait",
  summary: "wait for background jobs to finish",
  operands: "[PID | JOB]...",
  description:
    "The status is that of the last one named, or 127 if the shell does not know it. With none " +
    "named, it waits for all, and succeeds. A signal that has a trap cuts the wait short.",
  options: { next: flag("n", "wait for whichever finishes first") },
  example: { script: "(exit 3) & wait $!; echo $?", output: "3\n" },
  *run(shell, { next }, operands) {
    const { jobs } = shell;
    const named = operands.map((operand) => findAwaited(shell, operand));
    const chosen = operands.length > 0 ? named : jobs.awaited();
    yield* jobs.poll();
    if (next) return yield* waitForFirst(shell, chosen);
    let status = 0;
    for (const job of chosen) {
      if (job && !(yield* waitUntil(shell, () => isSettled(job)))) return interrupted(shell);
      if (operands.length > 0) status = job?.status ?? UNKNOWN;
      if (job?.state === "done") jobs.retire(job);
    }
    return status;
  },
});

function findAwaited({ jobs }: Shell, operand: string): Job | undefined {
  if (!operand.startsWith("%")) return jobs.withPid(parseCount(operand));
  try {
    const job = jobs.find(operand);
    return jobs.owns(job) ? job : undefined;
  } catch (error) {
    throw error instanceof CommandError ? new CommandError(error.message, UNKNOWN) : error;
  }
}

function* waitForFirst(shell: Shell, chosen: readonly (Job | undefined)[]): Task<number> {
  const jobs = chosen.filter((job) => job !== undefined);
  const isOver = () => jobs.every(isSettled) || jobs.some(({ state }) => state === "done");
  if (!(yield* waitUntil(shell, isOver))) return interrupted(shell);
  const first = jobs.find(({ state }) => state === "done");
  if (first) shell.jobs.forget(first);
  return first?.status ?? UNKNOWN;
}

/** Under job control, waiting for a stopped job would never end. */
function isSettled({ state, group }: Job): boolean {
  return state === "done" || (state === "stopped" && group !== undefined);
}

/** False if a signal came first. */
function* waitUntil(shell: Shell, isOver: () => boolean): Task<boolean> {
  while (!isOver()) {
    const change = yield* shell.traps.interruptibly(shell.jobs.awaitChange());
    if (!change) return false;
  }
  return true;
}

function* ownJob({ jobs }: Shell, spec: string): Task<Job> {
  yield* jobs.poll();
  const job = jobs.find(spec);
  if (jobs.owns(job)) return job;
  throw new CommandError(`${spec}: not a job of this subshell`);
}

function resumableJob(shell: Shell, spec: string): Task<Job> {
  if (shell.options.posix && !controlsJobs(shell)) throw new CommandError("no job control");
  return ownJob(shell, spec);
}

function* resume(shell: Shell, job: Job): Task {
  if (job.state === "done") return;
  job.markContinued();
  yield* signalJob(shell, job, "SIGCONT");
}
