import type { Sys } from "@pennos/kernel";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { spanOf, type Span } from "../../../io/span.js";

/**
 * Byte strings packed into one array, each followed by a delimiter that is not a part of it. Their
 * memory is declared to the kernel.
 */
export class SpanList {
  /** Add an item's bytes here, then call `endItem`. */
  readonly builder: ByteBuilder;
  /** Item `i` and its delimiter lie from `offsets[i]` to `offsets[i + 1]`. */
  offsets: Uint32Array;
  length = 0;

  constructor(
    sys: Sys,
    readonly delimiter: number,
    capacity = 15,
  ) {
    sys.reserve(capacity * Uint32Array.BYTES_PER_ELEMENT);
    this.builder = new ByteBuilder(sys);
    this.offsets = new Uint32Array(capacity + 1);
  }

  endItem(): void {
    this.builder.push(this.delimiter);
    this.#addOffset(this.builder.length);
  }

  /** Adds each line of `chunk`. The last needs no delimiter. */
  addLines(chunk: Uint8Array): void {
    const start = this.builder.length;
    this.builder.append(spanOf(chunk));
    this.#addEndsOfLines(chunk, start);
    if (chunk.at(-1) !== this.delimiter) this.endItem();
  }

  /** The item at `index`, without its first `skipped` bytes. */
  at(index: number, skipped = 0): Span {
    const { builder, offsets } = this;
    return spanOf(builder.bytes, offsets[index]! + skipped, offsets[index + 1]! - 1);
  }

  #addEndsOfLines(chunk: Uint8Array, start: number): void {
    const { delimiter } = this;
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] === delimiter) this.#addOffset(start + at + 1);
    }
  }

  #addOffset(offset: number): void {
    if (this.length + 1 === this.offsets.length) this.#grow();
    this.offsets[++this.length] = offset;
  }

  #grow(): void {
    this.builder.sys.reserve(this.offsets.byteLength);
    const larger = new Uint32Array(this.offsets.length * 2);
    larger.set(this.offsets);
    this.offsets = larger;
  }
}
