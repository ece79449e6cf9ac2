/*
 * A shell's children. Every wait takes whichever child changes first and records it here, so no
 * background job lingers as a zombie while the shell waits for something else.
 */
import type { Task, WaitResult } from "@pennos/kernel";
import { CommandError, unlessError } from "../command/errors.js";
import type { PrivateDescriptor } from "../state/private-descriptors.js";
import type { Shell } from "../state/shell.js";
import type { Job } from "./job.js";

const WITH_STOPS = { stops: true };

export class JobTable {
  /** The controlling terminal, while the shell hands it to its jobs. */
  terminal: PrivateDescriptor | undefined;
  /** The group that had the terminal before this shell took it. */
  formerForeground: number | undefined;
  /** How many more commands may end the shell despite stopped jobs: `exit` has just warned. */
  exitWarningLife = 0;
  readonly #shell: Shell;
  /** A subshell lists these until it has jobs of its own, so that `jobs | wc -l` works. */
  #inherited: JobTable | undefined;
  readonly #numbered = new Map<number, Job>();
  readonly #byPid = new Map<number, Job>();
  /** Jobs that have been waited for. They can be waited for again until another one starts. */
  #retired: Job[] = [];
  /** The latest process substitution. It has no number, but `$!` names it for `wait`. */
  #substitution: Job | undefined;
  #highestId = 0;
  #clock = 0;

  constructor(shell: Shell, parent: JobTable | undefined) {
    this.#shell = shell;
    this.#inherited = parent && (parent.#inherited ?? parent);
  }

  get isEmpty(): boolean {
    return this.#byPid.size === 0;
  }

  /** The jobs in the background, by number. */
  own(): Job[] {
    return [...this.#numbered.values()];
  }

  /** What `wait` alone waits for. */
  awaited(): Job[] {
    const latest = this.#substitution;
    const isNamed = latest?.members.has(this.#shell.lastBackgroundPid ?? 0);
    return latest && isNamed ? [...this.own(), latest] : this.own();
  }

  listed(): Job[] {
    return (this.#inherited ?? this).own();
  }

  owns(job: Job): boolean {
    return this.#numbered.get(job.id) === job;
  }

  withPid(pid: number): Job | undefined {
    return this.#byPid.get(pid) ?? this.#retired.findLast((job) => job.members.has(pid));
  }

  /** The current job, then the previous one, and so on. Stopped jobs come first. */
  ranked(): Job[] {
    const isStopped = (job: Job) => Number(job.state === "stopped");
    return this.listed().sort((a, b) => isStopped(b) - isStopped(a) || b.recency - a.recency);
  }

  /** Reads `%1`, `%%`, `%+`, `%-`, `%name` or `%?text`. */
  find(spec: string): Job {
    const key = spec.replace(/^%/, "");
    const jobs = this.ranked();
    let matches;
    if (/^[%+]?$/.test(key)) matches = jobs.slice(0, 1);
    else if (key === "-") matches = jobs.slice(0, 2).slice(-1);
    else if (/^\d+$/.test(key)) matches = jobs.filter(({ id }) => id === Number(key));
    else if (key[0] === "?") matches = jobs.filter(({ text }) => text.includes(key.slice(1)));
    else matches = jobs.filter(({ text }) => text.startsWith(key));
    if (matches.length === 1) return matches[0]!;
    throw new CommandError(`${spec}: ${matches.length > 1 ? "ambiguous job" : "no such job"}`);
  }

  addProcess(job: Job, pid: number): void {
    job.members.set(pid, { kind: "continued", pid });
    this.#byPid.set(pid, job);
  }

  /** Gives the job a number if it has none, and makes it the current one. */
  remember(job: Job): void {
    this.#inherited = undefined;
    this.#retired = [];
    job.recency = ++this.#clock;
    if (job.id === 0) this.#numbered.set((job.id = ++this.#highestId), job);
    // A script that never waits must not fill memory with statuses.
    if (this.#numbered.size <= 2 * this.#shell.sys.limits.processes) return;
    const finished = this.own().filter(({ state }) => state === "done");
    for (const old of finished.slice(0, finished.length / 2)) this.forget(old);
  }

  noteSubstitution(job: Job): void {
    if (this.#substitution) this.forget(this.#substitution);
    this.#substitution = job;
  }

  retire(job: Job): void {
    if (this.owns(job)) this.#retired.push(job);
    this.forget(job);
  }

  forget(job: Job): void {
    for (const pid of job.members.keys()) if (this.#byPid.get(pid) === job) this.#byPid.delete(pid);
    if (!this.owns(job)) return;
    this.#numbered.delete(job.id);
    while (this.#highestId > 0 && !this.#numbered.has(this.#highestId)) this.#highestId--;
  }

  /** Blocks until some child changes state. */
  *awaitChange(): Task<WaitResult> {
    const change = yield* this.#shell.sys.wait(WITH_STOPS);
    this.#record(change);
    return change;
  }

  /** Records the changes that have already happened. */
  *poll(): Task {
    const { sys } = this.#shell;
    for (let change; (change = yield* unlessError(sys.tryWait(WITH_STOPS), "ECHILD"));) {
      this.#record(change);
    }
  }

  #record(change: WaitResult): void {
    const job = this.#byPid.get(change.pid);
    job?.members.set(change.pid, change);
    if (job && change.kind === "stopped") job.recency = ++this.#clock;
  }
}
