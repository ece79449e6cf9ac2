/*
 * The host's threads. A worker takes about a tenth of a second to start, so a few are kept for a
 * while after their programs end. A worker keeps the host alive only while it is being waited for.
 */
import type { Launch, Notice } from "./protocol.js";

const MOST_IDLE = 4;
const IDLE_LIFETIME = 5000;

/** A thread of the host that runs this package's worker script. */
export interface HostWorker {
  post(message: unknown): void;
  /** Whether the thread should keep the host from exiting. At first it must not. */
  keepAlive?(keep: boolean): void;
  terminate(): Promise<unknown> | void;
}

/** Hears from a worker. */
export interface WorkerListener {
  onMessage(message: unknown): void;
  /** The thread could not start, or has died. */
  onError(reason: string): void;
}

/** The way to start a worker on some host. */
export type StartWorker = (listener: WorkerListener) => HostWorker;

/** A worker, which runs one program at a time. */
export class Runner {
  /** Why it can run nothing more. */
  failure: string | undefined;
  readonly #worker: HostWorker;
  #ready: Promise<void>;
  #onReady!: () => void;

  constructor(start: StartWorker) {
    this.#ready = this.#nextReady();
    this.#worker = start({
      onMessage: (message) => {
        const notice = message as Notice;
        this.#settle(notice.kind === "broken" ? notice.why : undefined);
      },
      onError: (reason) => this.#settle(reason),
    });
  }

  /** Settles when it can take a program, or has failed. */
  async ready(): Promise<void> {
    if (this.failure !== undefined) return;
    this.#worker.keepAlive?.(true);
    await this.#ready;
    this.#worker.keepAlive?.(false);
  }

  launch(launch: Launch): void {
    this.#ready = this.#nextReady();
    this.#worker.post(launch);
  }

  async terminate(): Promise<void> {
    await this.#worker.terminate();
  }

  #nextReady(): Promise<void> {
    return new Promise((resolve) => (this.#onReady = resolve));
  }

  #settle(failure: string | undefined): void {
    this.failure ??= failure;
    this.#onReady();
  }
}

export class Pool {
  readonly #start: StartWorker;
  /** Oldest first, each with the timer that will end it. */
  readonly #idle = new Map<Runner, ReturnType<typeof setTimeout>>();
  readonly #ending = new Set<Promise<void>>();

  constructor(start: StartWorker) {
    this.#start = start;
  }

  take(): Runner {
    const [runner] = this.#idle.keys();
    if (!runner) return new Runner(this.#start);
    if (runner.failure !== undefined) {
      this.discard(runner);
      return this.take();
    }
    this.#forget(runner);
    return runner;
  }

  /** Takes back a runner that has no program, or whose program is sure to stop at once. */
  keep(runner: Runner): void {
    if (runner.failure !== undefined || this.#idle.size >= MOST_IDLE) return this.discard(runner);
    const timer = setTimeout(() => this.discard(runner), IDLE_LIFETIME);
    // In a browser a timer is a number, and keeps nothing alive.
    if (typeof timer === "object") timer.unref();
    this.#idle.set(runner, timer);
  }

  discard(runner: Runner): void {
    this.#forget(runner);
    const ending = runner.terminate().finally(() => this.#ending.delete(ending));
    this.#ending.add(ending);
  }

  /** Ends the idle workers, and settles when every discarded one is gone. */
  async drain(): Promise<void> {
    for (const runner of this.#idle.keys()) this.discard(runner);
    await Promise.all(this.#ending);
  }

  #forget(runner: Runner): void {
    clearTimeout(this.#idle.get(runner));
    this.#idle.delete(runner);
  }
}
