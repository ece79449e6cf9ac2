import type { Task } from "@pennos/kernel";
import type { Reader } from "../../io/reader.js";
import { costOf, Reservation } from "../../io/reservation.js";
import type { Writer } from "../../io/writer.js";
import { countUnits, lengthOfUnits, type Portion } from "./portion.js";

/**
 * Reads all of `input` and returns its last lines or bytes. What comes before them goes to
 * `earlier` as soon as that is certain, so it holds little more than it returns.
 */
export function* lastUnits(input: Reader, portion: Portion, earlier?: Writer): Task<Uint8Array[]> {
  const memory = new Reservation(input.sys);
  const window = new Window(portion, memory, earlier);
  try {
    for (let chunk; (chunk = yield* input.read());) window.add(chunk);
    return window.finish();
  } finally {
    memory.release();
  }
}

/** A queue of the latest chunks, no more of them than hold the portion. */
class Window {
  /** The queue is `#oldest` from its end to its start, and then `#newest`. */
  #oldest: { chunk: Uint8Array; units: number }[] = [];
  #newest: { chunk: Uint8Array; units: number }[] = [];
  /** How many more units end in the queue than are wanted. */
  #excess: number;

  constructor(
    readonly portion: Portion,
    readonly memory: Reservation,
    readonly earlier: Writer | undefined,
  ) {
    this.#excess = -portion.count;
  }

  add(chunk: Uint8Array): void {
    const units = countUnits(chunk, this.portion);
    this.#newest.push({ chunk, units });
    this.memory.add(costOf(chunk));
    this.#excess += units;
    this.#trim();
  }

  /** The portion, once the input has ended. */
  finish(): Uint8Array[] {
    const { delimiter } = this.portion;
    const last = this.#newest.at(-1) ?? this.#oldest[0];
    if (last && delimiter !== undefined && last.chunk.at(-1) !== delimiter) {
      last.units++;
      this.#excess++;
      this.#trim();
    }
    const chunks = [...this.#oldest.reverse(), ...this.#newest].map(({ chunk }) => chunk);
    const [first] = chunks;
    if (!first || this.#excess <= 0) return chunks;
    const cut = lengthOfUnits(first, this.#excess, this.portion);
    this.earlier?.put(first.subarray(0, cut));
    return chunks.with(0, first.subarray(cut));
  }

  /** Drops the chunks before the one in which the last unwanted unit ends. */
  #trim(): void {
    for (;;) {
      if (this.#oldest.length === 0) this.#oldest = this.#newest.splice(0).reverse();
      const { chunk, units } = this.#oldest.at(-1)!;
      if (units >= this.#excess) return;
      this.#oldest.pop();
      this.memory.add(-costOf(chunk));
      this.#excess -= units;
      this.earlier?.put(chunk);
    }
  }
}
