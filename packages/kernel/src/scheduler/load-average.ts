/*
 * Load averages, as on Unix: the number of runnable processes is sampled at fixed intervals, and
 * each sample fades exponentially. No timer takes the samples. The number changes only between
 * turns, so those that fell due during a turn, or an idle spell, are all taken when it ends.
 */

const INTERVAL = 100;
const MINUTE = 60_000;

/** The mean number of runnable processes, over about the last 1, 5 and 15 minutes. */
export type LoadAverages = readonly [number, number, number];

export class LoadAverage {
  #averages: LoadAverages = [0, 0, 0];
  #runnable = 0;
  #lastSample = 0;

  get averages(): LoadAverages {
    return this.#averages;
  }

  /** Notes that from `now` on, this many processes are runnable. */
  record(now: number, runnable: number): void {
    if (now - this.#lastSample >= INTERVAL) this.#sampleUntil(now);
    this.#runnable = runnable;
  }

  #sampleUntil(now: number): void {
    const elapsed = Math.floor((now - this.#lastSample) / INTERVAL) * INTERVAL;
    const fade = (average: number, minutes: number) =>
      this.#runnable + (average - this.#runnable) * Math.exp(-elapsed / (minutes * MINUTE));
    const [one, five, fifteen] = this.#averages;
    this.#averages = [fade(one, 1), fade(five, 5), fade(fifteen, 15)];
    this.#lastSample += elapsed;
  }
}
