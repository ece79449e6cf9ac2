/*
 * Turns a worker's computing into its process's CPU time. While the worker computes, the process
 * stays on the CPU and waits for it, so the scheduler sees a process that is simply busy.
 *
 * QuickJS stops to ask about every 10,000 jumps and calls, but not inside a built-in function such
 * as `sort`. So no wait is open-ended: the process is preempted and signalled all the same.
 */
import type { Sys, Task } from "@pennos/kernel";
import type { KernelEnd } from "../channel.js";

/** How long the kernel's thread waits between preemption points, in ms. */
const SLICE = 0.2;
/** How long it waits between turns of the host's event loop, under virtual time. */
const HELD_SLICE = 2;
/** The work in a slice, and about that between two of QuickJS's questions. */
const SLICE_STEPS = 256;
/** Work is counted in small parts, because a turn that overruns its quantum is not charged. */
const PART_STEPS = 8;
/** How long the whole system waits for a silent worker under virtual time, in ms. */
const PATIENCE = 2000;

export class Pace {
  #isOverdue = false;

  constructor(
    private readonly sys: Sys,
    private readonly channel: KernelEnd,
    private readonly isTimeVirtual: boolean,
  ) {}

  /** Lets the worker compute for a while. The channel may or may not have a request afterwards. */
  *run(): Task {
    const { sys, channel } = this;
    if (this.isTimeVirtual && !this.#isOverdue) {
      // Exactly one call for each request, however long it takes, so that the steps repeat.
      this.#isOverdue = !(yield* sys.computeOnHost(this.#nextRequest()));
      return;
    }
    channel.mayRun = !this.isTimeVirtual;
    channel.block(SLICE);
    channel.mayRun = false;
    if (channel.hasRequest) this.#isOverdue = false;
    yield* sys.checkpoint(SLICE_STEPS);
  }

  /** Counts the work that the worker did before it stopped to ask. */
  *countWork(): Task {
    for (let steps = 0; steps < SLICE_STEPS; steps += PART_STEPS) {
      if (this.sys.isDue(PART_STEPS)) yield* this.sys.checkpoint(0);
    }
  }

  /** Whether a request came in time. The host's event loop runs meanwhile. */
  async #nextRequest(): Promise<boolean> {
    const { channel } = this;
    const deadline = performance.now() + PATIENCE;
    for (channel.block(HELD_SLICE); channel.isWorkersTurn; channel.block(HELD_SLICE)) {
      if (performance.now() > deadline) return false;
      await new Promise((resolve) => setTimeout(resolve));
    }
    return true;
  }
}
