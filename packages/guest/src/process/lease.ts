import type { Sys, Task } from "@pennos/kernel";
import type { Pool, Runner } from "../pool.js";

/** What a worker counts as against the memory limit, until its program's heap first grows. */
const WORKER_MEMORY = 8 * 1024 * 1024;

/**
 * One process's hold on a worker. The process is charged for it, which is what bounds the number
 * of workers, and it goes back to the pool however the process ends.
 */
export class Lease {
  readonly runner: Runner;
  /** Stops the program that was launched, and says whether the worker is fit for another. */
  stopProgram = (): boolean => true;
  #holder: { readonly sys: Sys; readonly cancelAtExit: () => void } | undefined;

  /** Throws ENOMEM if the system has no room for one more worker. */
  constructor(
    sys: Sys,
    readonly pool: Pool,
  ) {
    sys.reserve(WORKER_MEMORY);
    this.runner = pool.take();
    this.#hold(sys);
  }

  get sys(): Sys {
    return this.#holder!.sys;
  }

  /** Waits until the worker can take a program. */
  *ready(): Task {
    const { sys, runner } = this;
    const { isTimeVirtual } = yield* sys.systemInfo();
    // Were others to run meanwhile, the speed of the host would decide how far they got.
    yield* isTimeVirtual ? sys.computeOnHost(runner.ready()) : sys.waitFor(runner.ready());
  }

  /** Passes the worker, and the charge for it, to another process. */
  passTo(sys: Sys): void {
    this.#letGo();
    sys.reserve(WORKER_MEMORY);
    this.#hold(sys);
  }

  end(): void {
    if (!this.#holder) return;
    this.#letGo();
    if (this.stopProgram()) this.pool.keep(this.runner);
    else this.pool.discard(this.runner);
  }

  #hold(sys: Sys): void {
    this.#holder = { sys, cancelAtExit: sys.atExit(() => this.end()) };
  }

  #letGo(): void {
    this.sys.reserve(-WORKER_MEMORY);
    this.#holder!.cancelAtExit();
    this.#holder = undefined;
  }
}
