/*
 * The arrays that the radix sort works in, and its inner loops. At each place there is the index of
 * an item, and a code: three bytes of that item's key, as a number that compares as they should.
 * A code has a digit for each byte, which is `b + 1` for the byte `b` and 0 past the key's end.
 */
import type { Sys } from "@pennos/kernel";
import type { SpanList } from "./span-list.js";

/** What to sort by: a key for each item, compared byte by byte. */
export interface Criterion {
  readonly keys: SpanList;
  readonly isDescending: boolean;
  readonly tieBreaker: Criterion | undefined;
}

export const CODE_BYTES = 3;
export const DIGIT_BITS = 9;
export const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
/** In descending order, each digit is taken away from this one. */
const GREATEST_DIGIT = 256;
/** What the four arrays take for each item. */
const BYTES_PER_ITEM = 16;

export class Codes {
  readonly order: Uint32Array;
  readonly #codes: Uint32Array;
  readonly #spareOrder: Uint32Array;
  readonly #spareCodes: Uint32Array;
  /** For each value of a digit, first how many codes have it, and then where the next one goes. */
  readonly #tally = new Array<number>(GREATEST_DIGIT + 1).fill(0);

  constructor(sys: Sys, length: number) {
    sys.reserve(length * BYTES_PER_ITEM);
    this.order = countUpTo(length);
    this.#codes = new Uint32Array(length);
    this.#spareOrder = new Uint32Array(length);
    this.#spareCodes = new Uint32Array(length);
  }

  /**
   * Makes the codes of the bytes at `depth`. Each loop is as short as can be, which lets the
   * processor wait for many places in memory at once.
   */
  fetch(from: number, to: number, { keys, isDescending }: Criterion, depth: number): void {
    const { order } = this;
    const { bytes, offsets } = keys;
    const codes = this.#codes;
    const starts = this.#spareOrder;
    const ends = this.#spareCodes;
    for (let place = from; place < to; place++) {
      starts[place] = offsets[order[place]!]! + depth;
      ends[place] = offsets[order[place]! + 1]! - 1;
      codes[place] = 0;
    }
    for (let byte = 0; byte < CODE_BYTES; byte++) {
      for (let place = from; place < to; place++) {
        const at = starts[place]! + byte;
        const digit = at < ends[place]! ? bytes[at]! + 1 : 0;
        codes[place] =
          (codes[place]! << DIGIT_BITS) | (isDescending ? GREATEST_DIGIT - digit : digit);
      }
    }
  }

  /** Whether the code at `place` reaches past the end of its key. */
  hasEnded(place: number, { isDescending }: Criterion): boolean {
    return (this.#codes[place]! & DIGIT_MASK) === (isDescending ? GREATEST_DIGIT : 0);
  }

  /** The bits in which any of these codes differs from the one at the place `model`. */
  differences(from: number, to: number, model: number): number {
    const codes = this.#codes;
    let bits = 0;
    for (let place = from; place < to; place++) bits |= codes[place]! ^ codes[model]!;
    return bits;
  }

  /** The first place after `start` that has another code, or else `limit`. */
  endOfRun(start: number, limit: number): number {
    const codes = this.#codes;
    let end = start + 1;
    while (end < limit && codes[end] === codes[start]) end++;
    return end;
  }

  insertionSort(start: number, end: number): void {
    const { order } = this;
    const codes = this.#codes;
    for (let next = start + 1; next < end; next++) {
      const index = order[next]!;
      const code = codes[next]!;
      let place = next;
      for (; place > start && codes[place - 1]! > code; place--) {
        order[place] = order[place - 1]!;
        codes[place] = codes[place - 1]!;
      }
      order[place] = index;
      codes[place] = code;
    }
  }

  // The four steps of a counting sort, by the digit that is `shift` bits from the right

  count(from: number, to: number, shift: number): void {
    const codes = this.#codes;
    const tally = this.#tally;
    for (let place = from; place < to; place++) tally[(codes[place]! >> shift) & DIGIT_MASK]!++;
  }

  layOut(start: number): void {
    const tally = this.#tally;
    for (let digit = 0, place = start; digit <= GREATEST_DIGIT; digit++) {
      const count = tally[digit]!;
      tally[digit] = place;
      place += count;
    }
  }

  distribute(from: number, to: number, shift: number): void {
    for (let place = from; place < to; place++) {
      const code = this.#codes[place]!;
      const target = this.#tally[(code >> shift) & DIGIT_MASK]!++;
      this.#spareCodes[target] = code;
      this.#spareOrder[target] = this.order[place]!;
    }
  }

  collect(start: number, end: number): void {
    this.order.set(this.#spareOrder.subarray(start, end), start);
    this.#codes.set(this.#spareCodes.subarray(start, end), start);
    this.#tally.fill(0);
  }
}

function countUpTo(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}
