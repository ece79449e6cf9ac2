import type { Sys } from "@pennos/kernel";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { spanOf, type Span } from "../../../io/span.js";

/** Byte strings packed end to end in one array. Their memory is declared to the kernel. */
export class SpanList {
  /** Add an item's bytes here, then call `endItem`. */
  readonly builder: ByteBuilder;
  /** Item `i` lies from `offsets[i]` to `offsets[i + 1]`. */
  offsets = new Uint32Array(16);
  length = 0;
  readonly #sys: Sys;

  constructor(sys: Sys) {
    this.#sys = sys;
    this.builder = new ByteBuilder(sys);
  }

  endItem(): void {
    if (this.length + 1 === this.offsets.length) {
      this.#sys.reserve(this.offsets.byteLength);
      const larger = new Uint32Array(this.offsets.length * 2);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    this.offsets[++this.length] = this.builder.length;
  }

  /** The item at `index`, without its first `skipped` bytes. */
  at(index: number, skipped = 0): Span {
    return spanOf(this.builder.bytes, this.offsets[index]! + skipped, this.offsets[index + 1]);
  }
}
