import type { Job, Kernel, ProcessInfo, StartOptions } from "@pennos/kernel";
import { ABANDON_SIGNAL, serveScripts, type ScriptRequest } from "@pennos/shell/internal";
import { Capture } from "./capture.js";
import { checkDeadline, supervise, unlessAborted } from "./deadline.js";
import { COMMAND_KINDS, resultOf, type ExecOptions, type ExecResult } from "./exec.js";
import { checkOptions, checkValue } from "./option-check.js";
import { inputFrom } from "./streams.js";

/** How often a command that is being abandoned has its processes killed, in milliseconds. */
const ABANDON_INTERVAL = 10;
/** After this many tries, a shell that will not let go of its command is killed. */
const ABANDON_TRIES = 100;

/** How to run one command in a session. */
export type SessionExecOptions = Pick<ExecOptions, "stdin" | "timeout" | "signal">;

/**
 * One shell that lives on. Its commands run in turn. It survives errors and timeouts, as an
 * interactive shell does, and ends with `exit`, a failure under `set -e`, or `close()`.
 */
export class Session {
  readonly #kernel: Kernel;
  readonly #job: Job;
  /** Outlives each command, so that what jobs print in between comes with the next result. */
  readonly #capture: Capture;
  readonly #requests = new Mailbox<ScriptRequest>();
  #lastTurn: Promise<unknown> = Promise.resolve();
  /** Ends the command that is running, if one is. */
  #current: { finish(status: number): void; abandon(): void } | undefined;
  #isListening = false;
  #hasEnded = false;

  /** @internal */
  constructor(kernel: Kernel, login: StartOptions, outputLimit: number) {
    this.#kernel = kernel;
    this.#capture = new Capture(outputLimit, () => queueMicrotask(() => this.#onOverflow()));
    const { stdout, stderr } = this.#capture;
    const shell = serveScripts(() => {
      this.#isListening = true;
      return this.#requests.take();
    });
    this.#job = kernel.start(shell, { ...login, argv: ["sh"], topShell: true, stdout, stderr });
    void this.#job.status.then((status) => {
      this.#hasEnded = true;
      this.#current?.finish(status);
    });
  }

  /** Whether the shell has ended, so that `exec()` would reject. */
  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  /** Runs a command, once those before it have finished. Its `timeout` counts from then. */
  async exec(command: string, options: SessionExecOptions = {}): Promise<ExecResult> {
    checkValue("exec", "the command", command, "a string");
    checkOptions("exec", options, COMMAND_KINDS);
    const stdin = inputFrom(options.stdin);
    const previous = this.#lastTurn;
    const turn = unlessAborted(previous, options.signal).then(() =>
      this.#run({ script: command, stdin }, options),
    );
    this.#lastTurn = Promise.allSettled([previous, turn]).then(() => {});
    return turn;
  }

  /** Kills the shell and its jobs. */
  async close(): Promise<void> {
    this.#job.kill("SIGKILL");
    await this.#job.status;
  }

  async #run(
    request: Omit<ScriptRequest, "finish">,
    options: SessionExecOptions,
  ): Promise<ExecResult> {
    if (this.#hasEnded) {
      throw new Error(`the session has ended\n${this.#capture.take().stderr}`.trim());
    }
    checkDeadline(options);
    // If jobs passed the limit since the last command, they are dead, and this one is not to blame.
    this.#capture.reopen();
    const earlier = new Set(this.#members().map(({ pid }) => pid));
    let timer: NodeJS.Timeout | undefined;
    let tries = 0;
    const abandon = () => {
      if (++tries > ABANDON_TRIES) return this.#job.kill("SIGKILL");
      if (this.#isListening) this.#job.kill(ABANDON_SIGNAL, [this.#job.pid]);
      this.#job.kill("SIGKILL", startedSince(this.#members(), earlier));
      timer ??= setInterval(abandon, ABANDON_INTERVAL);
    };
    const finished = new Promise<number>((finish) => {
      this.#current = { finish, abandon };
      this.#requests.put({ ...request, finish });
    });
    const status = await supervise(finished, options, abandon).finally(() => {
      clearInterval(timer);
      this.#current = undefined;
      if (tries > 0) this.#job.kill("SIGKILL", startedSince(this.#members(), earlier));
      return this.#kernel.sync();
    });
    return resultOf(status, this.#capture);
  }

  /** There is no telling who wrote too much, so every job goes. */
  #onOverflow(): void {
    this.#job.kill(
      "SIGKILL",
      this.#members().map(({ pid }) => pid),
    );
    this.#current?.abandon();
  }

  /** The session's processes but for the shell, oldest first. */
  #members(): ProcessInfo[] {
    const { pid: shell } = this.#job;
    return this.#kernel
      .processes()
      .filter(({ session, pid }) => session === shell && pid !== shell);
  }
}

/** The members that are not among `earlier`, and do not descend from one that is. */
function startedSince(members: ProcessInfo[], earlier: ReadonlySet<number>): number[] {
  const spared = new Set(earlier);
  for (const { pid, parent } of members) if (spared.has(parent)) spared.add(pid);
  return members.map(({ pid }) => pid).filter((pid) => !spared.has(pid));
}

/** Hands over one value at a time, whichever side comes first. */
class Mailbox<Value> {
  #deliver!: (value: Value) => void;
  #next = new Promise<Value>((resolve) => (this.#deliver = resolve));

  put(value: Value): void {
    this.#deliver(value);
  }

  async take(): Promise<Value> {
    const value = await this.#next;
    this.#next = new Promise((resolve) => (this.#deliver = resolve));
    return value;
  }
}
