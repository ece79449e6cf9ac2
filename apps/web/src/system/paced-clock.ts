/*
 * A clock that can be paused, stepped and slowed. The kernel runs only when its clock calls back,
 * and knows no time but the clock's, so whoever holds the clock holds the scheduler.
 *
 * Below full speed, time stands on a tick's boundary. A step calls back whoever is due, lets time
 * flow up to the next boundary and no further, and leaves it standing there.
 */
import { hostClock, type Clock } from "@pennos/kernel";

/** In milliseconds. It is also how long the scheduler runs for one callback. */
export const TICK_LENGTH = 10;
/** A kernel that asks this often at a boundary is waiting for more time, and would hang the page. */
const MOST_READS_AT_BOUNDARY = 100_000;

interface Alarm {
  readonly due: number;
  readonly callback: () => void;
  cancelOnHost?: () => void;
}

type Time =
  | { readonly kind: "standing"; readonly at: number }
  | { readonly kind: "flowing"; readonly origin: number }
  /** `origin` is set by the first read, so that the scheduler's burst starts on the boundary. */
  | { readonly kind: "stepping"; origin?: number; start: number; end: number; lateReads: number };

export class PacedClock implements Clock {
  readonly #alarms = new Set<Alarm>();
  readonly #onStand: () => void;
  #time: Time = { kind: "standing", at: 0 };
  #speed = 0;
  #stepper: ReturnType<typeof setInterval> | undefined;

  /** Starts paused at 0. `onStand` is called whenever time comes to a stand. */
  constructor(onStand: () => void) {
    this.#onStand = onStand;
  }

  /** 1 is full speed, and 0 is paused. */
  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    const now = this.monotonic();
    this.#speed = speed;
    clearInterval(this.#stepper);
    for (const alarm of this.#alarms) alarm.cancelOnHost?.();
    if (speed === 1) {
      this.#time = { kind: "flowing", origin: hostClock.monotonic() - now };
      for (const alarm of this.#alarms) this.#setOnHost(alarm, alarm.due - now);
      return;
    }
    if (speed > 0) this.#stepper = setInterval(() => this.#runTick(), TICK_LENGTH / speed);
    this.#stand(Math.ceil(now / TICK_LENGTH) * TICK_LENGTH);
  }

  get tick(): number {
    return Math.floor(this.monotonic() / TICK_LENGTH);
  }

  /** Pauses, and runs exactly one tick. */
  step(): void {
    if (this.#speed > 0) this.speed = 0;
    this.#runTick();
  }

  monotonic(): number {
    const time = this.#time;
    switch (time.kind) {
      case "standing":
        return time.at;
      case "flowing":
        return hostClock.monotonic() - time.origin;
      case "stepping": {
        const hostTime = hostClock.monotonic();
        const now = time.start + (hostTime - (time.origin ??= hostTime));
        if (now < time.end) return now;
        if (++time.lateReads % MOST_READS_AT_BOUNDARY === 0) time.end += TICK_LENGTH;
        return time.end;
      }
    }
  }

  wall(): number {
    return hostClock.wall();
  }

  after(delay: number, callback: () => void): () => void {
    const alarm: Alarm = { due: this.monotonic() + delay, callback };
    this.#alarms.add(alarm);
    if (this.#speed === 1) this.#setOnHost(alarm, delay);
    return () => {
      this.#alarms.delete(alarm);
      alarm.cancelOnHost?.();
    };
  }

  #runTick(): void {
    const start = this.monotonic();
    const tick = { kind: "stepping" as const, start, end: start + TICK_LENGTH, lateReads: 0 };
    this.#time = tick;
    for (const alarm of [...this.#alarms]) if (alarm.due <= start) this.#ring(alarm);
    this.#stand(tick.end);
  }

  #stand(at: number): void {
    this.#time = { kind: "standing", at };
    this.#onStand();
  }

  #setOnHost(alarm: Alarm, delay: number): void {
    alarm.cancelOnHost = hostClock.after(delay, () => this.#ring(alarm));
  }

  #ring(alarm: Alarm): void {
    if (this.#alarms.delete(alarm)) alarm.callback();
  }
}
