import type { Sys, Task } from "@pennos/kernel";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { countByte, joinChunks } from "../../../io/chunks.js";
import { spanOf, type Span } from "../../../io/span.js";
import type { Encoder } from "./text-keys.js";

const BYTES_PER_STEP = 1024;

/** Byte strings packed into one array, each followed by a delimiter that is not a part of it. */
export class SpanList {
  /** Item `i` and its delimiter lie from `offsets[i]` to `offsets[i + 1]`. */
  private constructor(
    readonly bytes: Uint8Array,
    readonly offsets: Uint32Array,
  ) {}

  /** Every line must have its delimiter. The list takes the place of `chunks`, which it empties. */
  static *ofLines(sys: Sys, chunks: Uint8Array[], delimiter: number): Task<SpanList> {
    let count = 0;
    for (const chunk of chunks) {
      count += countByte(chunk, delimiter);
      yield* sys.checkpoint(Math.ceil(chunk.length / BYTES_PER_STEP));
    }
    const offsets = offsetsFor(sys, count);
    let found = 0;
    for (const chunk of chunks) {
      found = addEndsOfLines(chunk, delimiter, offsets, found, offsets[found]!);
      yield* sys.checkpoint(Math.ceil(chunk.length / BYTES_PER_STEP));
    }
    return new SpanList(joinChunks(chunks.splice(0)), offsets);
  }

  get length(): number {
    return this.offsets.length - 1;
  }

  /** The item at `index`, without its first `skipped` bytes. */
  at(index: number, skipped = 0): Span {
    return spanOf(this.bytes, this.offsets[index]! + skipped, this.offsets[index + 1]! - 1);
  }

  /** What `encode` makes of each item. */
  *map(sys: Sys, encode: Encoder): Task<SpanList> {
    const builder = new ByteBuilder(sys);
    const offsets = offsetsFor(sys, this.length);
    for (let index = 0; index < this.length; index++) {
      encode(this.at(index), builder);
      builder.push(0);
      offsets[index + 1] = builder.length;
      if (sys.isDue()) yield* sys.checkpoint();
    }
    return new SpanList(builder.bytes, offsets);
  }
}

function offsetsFor(sys: Sys, count: number): Uint32Array {
  sys.reserve(count * Uint32Array.BYTES_PER_ELEMENT);
  return new Uint32Array(count + 1);
}

/** `chunk` begins at `start`, after `count` lines. Returns how many there are with its own. */
function addEndsOfLines(
  chunk: Uint8Array,
  delimiter: number,
  offsets: Uint32Array,
  count: number,
  start: number,
): number {
  for (let at = 0; at < chunk.length; at++) {
    if (chunk[at] === delimiter) offsets[++count] = start + at + 1;
  }
  return count;
}
