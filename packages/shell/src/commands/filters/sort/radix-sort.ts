/*
 * A stable radix sort, most significant byte first. The work left is a stack of groups: each is a
 * run of `order` whose keys agree in their first `depth` bytes, and lies where it will end up.
 * Splitting a group by its next byte gives smaller groups, until they are small enough to finish
 * by insertion.
 */
import type { Sys, Task } from "@pennos/kernel";
import { compareSpans, sharedLength, spanOf, type Span } from "../../../io/span.js";
import type { SpanList } from "./span-list.js";

const SMALL_GROUP = 16;
/** How many keys are handled between two preemption points. */
const SLICE = 2048;
/** Bucket 0 is for keys that have ended, and bucket `b + 1` for the byte `b`. */
const BUCKETS = 257;
/** What `order`, `spare` and `buckets` take for each key. */
const BYTES_PER_KEY = 10;

interface Group {
  readonly start: number;
  readonly end: number;
  readonly depth: number;
}

/** The indices of `keys` in ascending byte order. Equal keys stay in the order they had. */
export function sortedOrder(sys: Sys, keys: SpanList): Task<Uint32Array> {
  sys.reserve(keys.length * BYTES_PER_KEY);
  return new RadixSort(sys, keys).run();
}

class RadixSort {
  readonly #order: Uint32Array;
  readonly #spare: Uint32Array;
  /** The bucket of the key at each place of the group being split. */
  readonly #buckets: Uint16Array;
  /** For each bucket, first its size and then the place for its next key. */
  readonly #tally = new Uint32Array(BUCKETS);
  readonly #groups: Group[] = [];

  constructor(
    readonly sys: Sys,
    readonly keys: SpanList,
  ) {
    this.#order = new Uint32Array(keys.length);
    this.#spare = new Uint32Array(keys.length);
    this.#buckets = new Uint16Array(keys.length);
  }

  *run(): Task<Uint32Array> {
    for (let index = 0; index < this.#order.length; index++) this.#order[index] = index;
    this.#groups.push({ start: 0, end: this.keys.length, depth: 0 });
    for (let group; (group = this.#groups.pop());) {
      if (group.end - group.start > SMALL_GROUP) yield* this.#split(group);
      else this.#insertionSort(group);
      if (this.sys.isDue(SMALL_GROUP)) yield* this.sys.checkpoint();
    }
    return this.#order;
  }

  *#split(group: Group): Task {
    const first = this.keys.at(this.#order[group.start]!, group.depth);
    let shared = first.end - first.start;
    yield* this.#inSlices(group, (slice) => (shared = this.#sharedLength(slice, first, shared)));
    const deeper = { ...group, depth: group.depth + shared };

    this.#tally.fill(0);
    yield* this.#inSlices(deeper, (slice) => this.#count(slice));
    this.#layOutBuckets(deeper);
    yield* this.#inSlices(deeper, (slice) => this.#distribute(slice));
    this.#order.set(this.#spare.subarray(group.start, group.end), group.start);
  }

  *#inSlices({ start, end, depth }: Group, work: (slice: Group) => void): Task {
    for (let from = start; from < end; from += SLICE) {
      const to = Math.min(from + SLICE, end);
      work({ start: from, end: to, depth });
      if (this.sys.isDue((to - from) >> 4)) yield* this.sys.checkpoint();
    }
  }

  /** How many more bytes, up to `limit`, all of these keys share with `model`. */
  #sharedLength({ start, end, depth }: Group, model: Span, limit: number): number {
    let shared = limit;
    for (let place = start; place < end && shared > 0; place++) {
      const prefix = spanOf(model.bytes, model.start, model.start + shared);
      shared = sharedLength(prefix, this.keys.at(this.#order[place]!, depth));
    }
    return shared;
  }

  #count({ start, end, depth }: Group): void {
    const { offsets, builder } = this.keys;
    for (let place = start; place < end; place++) {
      const index = this.#order[place]!;
      const at = offsets[index]! + depth;
      const bucket = at < offsets[index + 1]! ? builder.bytes[at]! + 1 : 0;
      this.#buckets[place] = bucket;
      this.#tally[bucket]!++;
    }
  }

  /** Turns the buckets' sizes into their places, and makes groups of those left to sort. */
  #layOutBuckets({ start, depth }: Group): void {
    let place = start;
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      const end = place + this.#tally[bucket]!;
      if (bucket > 0 && end - place > 1) this.#groups.push({ start: place, end, depth: depth + 1 });
      this.#tally[bucket] = place;
      place = end;
    }
  }

  #distribute({ start, end }: Group): void {
    for (let place = start; place < end; place++) {
      this.#spare[this.#tally[this.#buckets[place]!]!++] = this.#order[place]!;
    }
  }

  #insertionSort({ start, end, depth }: Group): void {
    const order = this.#order;
    for (let next = start + 1; next < end; next++) {
      const index = order[next]!;
      const key = this.keys.at(index, depth);
      let place = next;
      for (
        ;
        place > start && compareSpans(this.keys.at(order[place - 1]!, depth), key) > 0;
        place--
      ) {
        order[place] = order[place - 1]!;
      }
      order[place] = index;
    }
  }
}
