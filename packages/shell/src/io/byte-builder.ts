import { encodeText, type Sys } from "@pennos/kernel";
import { SHORT } from "./chunks.js";
import { spanOf, type Span } from "./span.js";

/** The storage doubles, but by no more than this, so that it can come near the memory limit. */
const LARGEST_GROWTH = 32 * 1024 * 1024;

/** An array of bytes that grows at its end. Its growth counts against the memory limit. */
export class ByteBuilder {
  /** The storage, of which the first `length` bytes are in use. Growing replaces it. */
  bytes = new Uint8Array(SHORT);
  length = 0;

  constructor(readonly sys: Sys) {}

  push(byte: number): void {
    if (this.length === this.bytes.length) this.#makeRoom(1);
    this.bytes[this.length++] = byte;
  }

  append({ bytes: source, start, end }: Span): void {
    this.#makeRoom(end - start);
    const { bytes, length } = this;
    if (end - start > SHORT) bytes.set(source.subarray(start, end), length);
    else for (let from = start, to = length; from < end;) bytes[to++] = source[from++]!;
    this.length += end - start;
  }

  appendText(text: string): void {
    let at = 0;
    while (at < text.length && text.charCodeAt(at) < 0x80) this.push(text.charCodeAt(at++));
    if (at < text.length) this.append(spanOf(encodeText(text.slice(at))));
  }

  /** Returns a copy of the contents, and starts again. */
  take(): Uint8Array {
    const contents = this.bytes.slice(0, this.length);
    this.length = 0;
    return contents;
  }

  #makeRoom(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = this.bytes.length + Math.min(this.bytes.length, LARGEST_GROWTH);
    const capacity = Math.max(this.length + count, grown);
    this.sys.reserve(capacity - this.bytes.length);
    const larger = new Uint8Array(capacity);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
