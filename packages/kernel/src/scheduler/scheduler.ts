/*
 * The only code that resumes a process.
 *
 * A turn lasts until the process stops being runnable or has used a quantum. Turns are run in
 * bursts of about 10 ms, between which the host's event loop gets its time; a turn may span
 * bursts. A runnable process is either the one whose turn it is, or in the run queues.
 */
import type { Events } from "../events.js";
import type { Priority, Process } from "../process/process.js";
import { resume } from "../process/resume.js";
import { LoadAverage } from "./load-average.js";
import { RunQueues } from "./run-queues.js";
import type { Time } from "./time.js";

const BURST_LENGTH = 10;
/** Reading the clock costs as much as several preemption points, so most of them skip it. */
const STEPS_PER_CLOCK_READ = 256;
/** As the step of the next reading: every preemption point is due until one calls `preempt`. */
const INTERRUPTED = 0;

interface Turn {
  readonly process: Process;
  readonly priority: Priority;
  readonly start: number;
}

export class Scheduler {
  readonly queues: RunQueues;
  readonly load = new LoadAverage();
  /** True inside a burst: the kernel is on the host's stack. */
  running = false;
  readonly #time: Time;
  readonly #events: Events;
  #turn: Turn | undefined;
  #burstEnd = 0;
  #nextClockRead = 0;
  #nextBurst: { readonly delay: number; readonly cancel: () => void } | undefined;

  constructor(time: Time, events: Events) {
    this.#time = time;
    this.#events = events;
    this.queues = new RunQueues(time.tickLength);
  }

  /** Tells the scheduler that `process` has become runnable. */
  admit(process: Process, hasWoken: boolean): void {
    if (this.#turn?.process !== process) this.queues.add(process, hasWoken);
    this.#planBurst(0);
  }

  /** Tells the scheduler that `process` is no longer runnable. */
  withdraw(process: Process): void {
    this.queues.remove(process);
    this.interrupt(process);
    this.#planBurst(0);
  }

  /** If `process` has the CPU, makes its next preemption point look at its state and signals. */
  interrupt(process: Process): void {
    if (this.#turn?.process === process) this.#nextClockRead = INTERRUPTED;
  }

  /** Counts work done by the running process. True when it should call `preempt`. */
  spend(steps: number): boolean {
    return (this.#time.steps += steps) >= this.#nextClockRead && this.#needsAttention();
  }

  /** Under virtual time the host's clock must not decide, or the steps would differ between runs. */
  #needsAttention(): boolean {
    if (this.#nextClockRead === INTERRUPTED || this.#time.isVirtual || !this.#turn) return true;
    if (!this.isTimeUp()) return false;
    this.#nextClockRead = INTERRUPTED;
    return true;
  }

  /** Whether the running process must hand the CPU back. */
  isTimeUp(): boolean {
    this.#nextClockRead = this.#time.steps + STEPS_PER_CLOCK_READ;
    const hostTime = this.#time.clock.monotonic();
    return hostTime >= this.#burstEnd || this.#isSpent(this.#turn!, this.#time.now(hostTime));
  }

  /** The CPU time of `process`, with the turn it is in. */
  cpuTimeOf(process: Process): number {
    const turn = this.#turn;
    return process.cpuTime + (turn?.process === process ? this.#time.now() - turn.start : 0);
  }

  /** Takes the scheduler's timer off the host. */
  halt(): void {
    this.#nextBurst?.cancel();
    this.#nextBurst = undefined;
  }

  #planBurst(delay: number): void {
    if (this.running || this.#nextBurst?.delay === 0) return;
    this.halt();
    if (delay === Infinity) return;
    const cancel = this.#time.clock.after(delay, () => {
      this.#nextBurst = undefined;
      this.running = true;
      const wait = this.#burst();
      this.running = false;
      this.#planBurst(wait);
    });
    this.#nextBurst = { delay, cancel };
  }

  /** Runs processes, and returns how long to wait before the next burst. */
  #burst(): number {
    const time = this.#time;
    let hostTime = time.clock.monotonic();
    this.#burstEnd = hostTime + BURST_LENGTH;

    for (; hostTime < this.#burstEnd; hostTime = time.clock.monotonic()) {
      if (this.#turn?.process.state.kind === "held") return Infinity;
      const turn = this.#currentTurn(time.now(hostTime));
      if (turn) {
        resume(turn.process);
      } else {
        const wait = time.idle();
        if (wait > 0) return wait;
      }
    }
    return 0;
  }

  /** The turn in progress, or the next one if that is over. */
  #currentTurn(now: number): Turn | undefined {
    const last = this.#turn;
    if (last) {
      if (last.process.isRunnable && !this.#isSpent(last, now)) return last;
      this.#endTurn(last, now);
    }
    this.#time.fireTimers(now);
    this.load.record(now, this.queues.length);
    const process = this.queues.take();
    if (!process) return undefined;
    this.#events.emit(process, "SCHEDULE");
    this.#nextClockRead = this.#time.steps + STEPS_PER_CLOCK_READ;
    return (this.#turn = { process, priority: process.priority, start: now });
  }

  #endTurn({ process, priority, start }: Turn, now: number): void {
    this.#turn = undefined;
    this.#events.emit(process, "DESCHEDULE");
    const { isVirtual, tickLength } = this.#time;
    const length = now - start;
    // In real time, an overrun is the host's doing: a collection, or another program on the core.
    this.queues.charge(
      process,
      priority,
      length,
      isVirtual ? length : Math.min(length, tickLength),
    );
    process.cpuTime += length;
    if (process.isRunnable) this.queues.add(process);
  }

  #isSpent(turn: Turn, now: number): boolean {
    return now - turn.start >= this.#time.tickLength;
  }
}
