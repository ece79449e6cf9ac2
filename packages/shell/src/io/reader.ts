import { decodeText, type Sys, type Task } from "@pennos/kernel";
import { joinChunks, NEWLINE } from "./chunks.js";
import type { Writer } from "./writer.js";

/** Input, as chunks or as lines. The arrays that it returns must not be changed. */
export class Reader {
  /** Whether the input's last line had no delimiter. Known once that line has been returned. */
  isUnterminated = false;
  /** The start of a line whose end has not come yet. It counts against the memory limit. */
  #partial: Uint8Array[] = [];
  #reserved = 0;
  /** A terminal can be read again after Ctrl-D, so an end that was met early is remembered. */
  #isEndDue = false;

  /** `tied` is flushed before each read, so that output is never held up by waiting for input. */
  constructor(
    readonly sys: Sys,
    readonly fd: number,
    readonly tied?: Writer,
  ) {}

  /** The next chunk, or null at the end. */
  *read(): Task<Uint8Array | null> {
    return this.#partial.length > 0 ? this.#takePartial() : yield* this.#readChunk();
  }

  /** The next chunk that ends where a line does, or where the input does; null at the end. */
  *readWholeLines(delimiter = NEWLINE): Task<Uint8Array | null> {
    for (let chunk; (chunk = yield* this.#readChunk());) {
      const end = chunk.lastIndexOf(delimiter) + 1;
      if (end === 0) {
        this.#keep(chunk);
        continue;
      }
      this.#partial.push(end < chunk.length ? chunk.subarray(0, end) : chunk);
      const lines = this.#takePartial();
      if (end < chunk.length) this.#keep(chunk.subarray(end));
      return lines;
    }
    if (this.#partial.length === 0) return null;
    this.isUnterminated = this.#isEndDue = true;
    return this.#takePartial();
  }

  /** The next lines as text, without their delimiters; null at the end. */
  *readLines(delimiter = NEWLINE): Task<string[] | null> {
    const chunk = yield* this.readWholeLines(delimiter);
    if (!chunk) return null;
    const lines = decodeText(chunk).split(String.fromCharCode(delimiter));
    if (chunk.at(-1) === delimiter) lines.pop();
    return lines;
  }

  /** Gives back the memory that it has declared. */
  release(): void {
    this.sys.reserve(-this.#reserved);
    this.#reserved = 0;
  }

  close(): Task {
    this.release();
    return this.sys.close(this.fd);
  }

  *#readChunk(): Task<Uint8Array | null> {
    if (this.#isEndDue) {
      this.#isEndDue = false;
      return null;
    }
    if (this.tied && !this.tied.isEmpty) yield* this.tied.flush();
    return yield* this.sys.read(this.fd);
  }

  #keep(bytes: Uint8Array): void {
    this.sys.reserve(bytes.length);
    this.#reserved += bytes.length;
    this.#partial.push(bytes);
  }

  #takePartial(): Uint8Array {
    this.release();
    return joinChunks(this.#partial.splice(0));
  }
}
