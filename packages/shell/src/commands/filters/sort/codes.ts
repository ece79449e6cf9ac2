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
/**
 * How many places are worked on between two preemption points. With thousands, V8 would compile
 * each loop during its first call, before it knows the types above it, and then have to start over.
 */
export const SLICE = 256;
/** What `order`, `values` and the spare array take for each item. */
const BYTES_PER_ITEM = 12;

export class Codes {
  readonly order: Uint32Array;
  readonly values: Uint32Array;
  readonly #spare: Uint32Array;
  /** Where the keys of the slice being fetched lie. */
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  /** For each value of a digit, how many codes have it, and where the next of them goes. */
  readonly #counts = new Array<number>(GREATEST_DIGIT + 1).fill(0);
  readonly #places = new Array<number>(GREATEST_DIGIT + 1).fill(0);

  constructor(sys: Sys, length: number) {
    sys.reserve(length * BYTES_PER_ITEM);
    this.order = countUpTo(length);
    this.values = new Uint32Array(length);
    this.#spare = new Uint32Array(length);
  }

  /**
   * Makes the codes of the bytes at `depth`. Each loop is as short as can be, which lets the
   * processor wait for many places in memory at once.
   */
  fetch(from: number, to: number, { keys, isDescending }: Criterion, depth: number): void {
    const { order } = this;
    const { bytes, offsets } = keys;
    const codes = this.values;
    const starts = this.#starts;
    const ends = this.#ends;
    for (let place = from; place < to; place++) {
      starts[place - from] = offsets[order[place]!]! + depth;
      ends[place - from] = offsets[order[place]! + 1]! - 1;
      codes[place] = 0;
    }
    for (let byte = 0; byte < CODE_BYTES; byte++) {
      for (let place = from; place < to; place++) {
        const at = starts[place - from]! + byte;
        const digit = at < ends[place - from]! ? bytes[at]! + 1 : 0;
        codes[place] =
          (codes[place]! << DIGIT_BITS) | (isDescending ? GREATEST_DIGIT - digit : digit);
      }
    }
  }

  /** Whether the code at `place` reaches past the end of its key. */
  hasEnded(place: number, { isDescending }: Criterion): boolean {
    return (this.values[place]! & DIGIT_MASK) === (isDescending ? GREATEST_DIGIT : 0);
  }

  /** The bits in which any of these codes differs from the one at the place `model`. */
  differences(from: number, to: number, model: number): number {
    const codes = this.values;
    let bits = 0;
    for (let place = from; place < to; place++) bits |= codes[place]! ^ codes[model]!;
    return bits;
  }

  /** The first place after `start` that has another code, or else `limit`. */
  endOfRun(start: number, limit: number): number {
    const codes = this.values;
    let end = start + 1;
    while (end < limit && codes[end] === codes[start]) end++;
    return end;
  }

  insertionSort(start: number, end: number): void {
    const { order } = this;
    const codes = this.values;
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

  // The steps of a counting sort, by the digit that is `shift` bits from the right

  clearCounts(): void {
    this.#counts.fill(0);
  }

  count(from: number, to: number, shift: number): void {
    const codes = this.values;
    const counts = this.#counts;
    for (let place = from; place < to; place++) counts[(codes[place]! >> shift) & DIGIT_MASK]!++;
  }

  layOut(start: number): void {
    for (let digit = 0, place = start; digit <= GREATEST_DIGIT; digit++) {
      this.#places[digit] = place;
      place += this.#counts[digit]!;
    }
  }

  distribute(array: Uint32Array, from: number, to: number, shift: number): void {
    const codes = this.values;
    const places = this.#places;
    const spare = this.#spare;
    for (let place = from; place < to; place++) {
      spare[places[(codes[place]! >> shift) & DIGIT_MASK]!++] = array[place]!;
    }
  }

  collect(array: Uint32Array, start: number, end: number): void {
    array.set(this.#spare.subarray(start, end), start);
  }
}

function countUpTo(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}
