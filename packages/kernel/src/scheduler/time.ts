/*
 * The system's time, in milliseconds since boot, and the timers that wait on it.
 *
 * Real time follows the host's clock. Virtual time follows the steps of work that processes
 * have done, and jumps to the next timer when nothing can run, so a run repeats exactly.
 */
import type { Clock } from "../clock.js";
import { Heap, type HeapNode } from "./heap.js";

const STEPS_PER_VIRTUAL_TICK = 2048;
/** The date at boot under virtual time, fixed so that output repeats too. */
const VIRTUAL_BOOT_DATE = Date.UTC(2012, 10, 1);

export type Timer = HeapNode<() => void>;

export class Time {
  /** Steps of work since boot. Every preemption point adds to it. */
  steps = 0;
  readonly #timers = new Heap<() => void>();
  readonly #bootedAt: number;
  #skipped = 0;

  constructor(
    readonly clock: Clock,
    readonly tickLength: number,
    readonly isVirtual: boolean,
  ) {
    this.#bootedAt = clock.monotonic();
  }

  /** Pass `hostTime` if you have just read the host's monotonic clock. */
  now(hostTime?: number): number {
    if (!this.isVirtual) return (hostTime ?? this.clock.monotonic()) - this.#bootedAt;
    return (this.steps / STEPS_PER_VIRTUAL_TICK) * this.tickLength + this.#skipped;
  }

  /** Milliseconds since 1970. */
  date(): number {
    return this.isVirtual ? VIRTUAL_BOOT_DATE + Math.floor(this.now()) : this.clock.wall();
  }

  setTimer(delay: number, callback: () => void): Timer {
    return this.#timers.push(callback, this.now() + delay);
  }

  cancelTimer(timer: Timer): void {
    this.#timers.remove(timer);
  }

  fireTimers(now: number): void {
    for (let timer; (timer = this.#timers.peek()) && timer.key <= now;) {
      this.#timers.remove(timer);
      timer.value();
    }
  }

  /** Called when nothing can run. Returns how long the host must wait for the next timer. */
  idle(): number {
    const deadline = this.#timers.peek()?.key ?? Infinity;
    if (deadline === Infinity) return Infinity;
    if (!this.isVirtual) return deadline - this.now();
    this.#skipped += deadline - this.now();
    this.fireTimers(deadline);
    return 0;
  }
}
