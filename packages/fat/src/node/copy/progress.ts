import { setImmediate } from "node:timers/promises";
import type { Completion } from "../../storage/device.js";
import { formatSize } from "../tool/sizes.js";
import type { Stdio } from "../tool/stdio.js";

const QUIET_MS = 500;
const PAUSE_EVERY_MS = 100;

/**
 * Counts the bytes of a copy, and shows them once it has taken half a second. Disk calls are
 * synchronous, so this is also where a long copy lets timers and signal handlers run.
 */
export class Progress {
  readonly #stdio: Pick<Stdio, "status"> | undefined;
  readonly #measure: () => number;
  readonly #started = Date.now();
  #lastPause = this.#started;
  #total: number | undefined;
  #done = 0;

  /** `measure` gives the bytes of the whole copy, or 0. Only a slow copy pays for asking. */
  constructor(stdio: Pick<Stdio, "status"> | undefined, measure: () => number) {
    this.#stdio = stdio;
    this.#measure = measure;
  }

  /** Counts `bytes` more, of the file `name`. Now and then there is a pause to wait for. */
  advance(name: string, bytes: number): Completion {
    this.#done += bytes;
    const now = Date.now();
    if (now - this.#lastPause < PAUSE_EVERY_MS) return;
    this.#lastPause = now;
    if (now - this.#started > QUIET_MS) this.#stdio?.status(`${this.#amount()}  ${name}`);
    return setImmediate();
  }

  /** Erases what was shown. */
  finish(): void {
    this.#stdio?.status("");
  }

  #amount(): string {
    const done = this.#done;
    const total = (this.#total ??= this.#measureIfReadable());
    if (total === 0 || done > total) return formatSize(done);
    return `${Math.floor((100 * done) / total)}%  ${formatSize(done)} of ${formatSize(total)}`;
  }

  #measureIfReadable(): number {
    try {
      return this.#measure();
    } catch {
      // The copy meets the same unreadable directory, and reports it in its place.
      return 0;
    }
  }
}
