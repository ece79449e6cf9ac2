/* A job: the processes of one pipeline, which are waited for, stopped and continued together. */
import { statusOf, type Signal, type TerminalMode, type WaitResult } from "@pennos/kernel";
import { sourceText, type Span } from "../syntax/source.js";
import { describeSignal } from "../text/signal-names.js";

type JobState = "running" | "stopped" | "done";

export class Job {
  /** The number in `%1`. It is 0 until the job goes into the background. */
  id = 0;
  /** Each process's last change of state, in the order of the pipeline. */
  readonly members = new Map<number, WaitResult>();
  /** Its process group, if it was started under job control. */
  group: number | undefined;
  /** The terminal's mode when it was stopped, which it gets back with the terminal. */
  terminalMode: TerminalMode | undefined;
  /** The state that the user was last told about. */
  reportedState: JobState = "running";
  /** Higher for a job that was started or stopped later. */
  recency = 0;

  constructor(
    readonly span: Span,
    readonly usesPipefail = false,
  ) {}

  get text(): string {
    return sourceText(this.span).trim();
  }

  get pids(): number[] {
    return [...this.members.keys()];
  }

  get state(): JobState {
    let state: JobState = "done";
    for (const { kind } of this.members.values()) {
      if (kind === "continued") return "running";
      if (kind === "stopped") state = "stopped";
    }
    return state;
  }

  get statuses(): number[] {
    return Array.from(this.members.values(), statusOf);
  }

  get status(): number {
    return statusOf(this.#deciding());
  }

  /** The signal that stopped or ended it. */
  get signal(): Signal | undefined {
    const change = this.#deciding();
    return "signal" in change ? change.signal : undefined;
  }

  /** As `jobs` puts it: `Running`, `Done`, `Done(2)`, `Stopped`, `Terminated`. */
  describeState(): string {
    const { state, signal, status } = this;
    if (state === "running") return "Running";
    return signal ? describeSignal(signal) : status === 0 ? "Done" : `Done(${status})`;
  }

  markContinued(): void {
    for (const [pid, { kind }] of this.members) {
      if (kind === "stopped") this.members.set(pid, { kind: "continued", pid });
    }
    this.reportedState = "running";
  }

  /** The change that speaks for the whole job. */
  #deciding(): WaitResult {
    const changes = [...this.members.values()];
    const stop = changes.find(({ kind }) => kind === "stopped");
    const failure = this.usesPipefail ? changes.findLast((end) => statusOf(end) !== 0) : undefined;
    return stop ?? failure ?? changes.at(-1)!;
  }
}
