/*
 * A stable sort of byte strings. The work left is a stack of groups: each is a run of `order` whose
 * keys agree in their first `depth` bytes, and lies where it will end up. A group is sorted by its
 * keys' next three bytes, and the keys that agree in those too make a smaller group.
 *
 * Fetching keys from all over memory is what takes the time, so the three bytes are fetched once,
 * into a number that moves with the key's index: its code.
 */
import type { Sys, Task } from "@pennos/kernel";
import { sharedLength, spanOf } from "../../../io/span.js";
import { CODE_BYTES, Codes, DIGIT_BITS, DIGIT_MASK, SLICE, type Criterion } from "./codes.js";

/** Stands in the result for the index of an item that ties with the one before it. */
export const DUPLICATE = 0xffffffff;

const SMALL_GROUP = 48;
const KEYS_PER_STEP = 64;

interface Group {
  readonly start: number;
  readonly end: number;
  readonly criterion: Criterion;
  readonly depth: number;
}

/** The indices of the items in order. Those that tie stay in the order they had. */
export function sortedOrder(sys: Sys, by: Criterion, marksDuplicates: boolean): Task<Uint32Array> {
  return new RadixSort(sys, new Codes(sys, by.keys.length), marksDuplicates).run(by);
}

class RadixSort {
  readonly #groups: Group[] = [];

  constructor(
    readonly sys: Sys,
    readonly codes: Codes,
    readonly marksDuplicates: boolean,
  ) {}

  *run(criterion: Criterion): Task<Uint32Array> {
    const { order } = this.codes;
    if (order.length > 1) this.#groups.push({ start: 0, end: order.length, criterion, depth: 0 });
    for (let group; (group = this.#groups.pop());) {
      if (group.end - group.start > SMALL_GROUP) yield* this.#sortLarge(group);
      else this.#sortSmall(group);
      if (this.sys.isDue()) yield* this.sys.checkpoint();
    }
    return order;
  }

  #sortSmall(group: Group): void {
    const { start, end, criterion } = group;
    let { depth } = group;
    this.codes.fetch(start, end, criterion, depth);
    if (this.codes.differences(start, end, start) === 0) {
      depth += this.#sharedLength(group, start, end);
      this.codes.fetch(start, end, criterion, depth);
    }
    this.codes.insertionSort(start, end);
    this.#regroup(group, depth);
  }

  /** Sorts by each digit that is not the same in all codes, from the last digit to the first. */
  *#sortLarge(group: Group): Task {
    const { codes } = this;
    let shared = Infinity;
    yield* this.#inSlices(group, (from, to) => {
      if (shared > 0) shared = Math.min(shared, this.#sharedLength(group, from, to));
    });
    let differences = 0;
    yield* this.#inSlices(group, (from, to) => {
      codes.fetch(from, to, group.criterion, group.depth + shared);
      differences |= codes.differences(from, to, group.start);
    });
    for (let shift = 0; shift < CODE_BYTES * DIGIT_BITS; shift += DIGIT_BITS) {
      if ((differences >> shift) & DIGIT_MASK) yield* this.#sortByDigit(group, shift);
    }
    this.#regroup(group, group.depth + shared);
  }

  *#sortByDigit(group: Group, shift: number): Task {
    const { codes } = this;
    codes.clearCounts();
    yield* this.#inSlices(group, (from, to) => codes.count(from, to, shift));
    // The codes move last, since they say where everything goes.
    for (const array of [codes.order, codes.values]) {
      codes.layOut(group.start);
      yield* this.#inSlices(group, (from, to) => codes.distribute(array, from, to, shift));
      codes.collect(array, group.start, group.end);
    }
  }

  *#inSlices({ start, end }: Group, work: (from: number, to: number) => void): Task {
    for (let from = start; from < end; from += SLICE) {
      const to = Math.min(from + SLICE, end);
      work(from, to);
      if (this.sys.isDue(Math.ceil((to - from) / KEYS_PER_STEP))) yield* this.sys.checkpoint();
    }
  }

  /** How many more bytes the keys at these places all share with the first of their group. */
  #sharedLength(group: Group, from: number, to: number): number {
    const { keys } = group.criterion;
    const { order } = this.codes;
    const { bytes, start, end } = keys.at(order[group.start]!, group.depth);
    let shared = end - start;
    for (let place = to - 1; place >= from && place > group.start && shared > 0; place--) {
      const key = keys.at(order[place]!, group.depth);
      shared = sharedLength(spanOf(bytes, start, start + shared), key);
    }
    return shared;
  }

  /** Makes a group of each run of equal codes. They were fetched from `depth`, and are in order. */
  #regroup({ start: first, end: last, criterion }: Group, depth: number): void {
    const { codes } = this;
    for (let start = first, end; start < last; start = end) {
      end = codes.endOfRun(start, last);
      if (end - start === 1) continue;
      if (!codes.hasEnded(start, criterion)) {
        this.#groups.push({ start, end, criterion, depth: depth + CODE_BYTES });
      } else if (criterion.tieBreaker) {
        this.#groups.push({ start, end, criterion: criterion.tieBreaker, depth: 0 });
      } else if (this.marksDuplicates) {
        codes.order.fill(DUPLICATE, start + 1, end);
      }
    }
  }
}
