import type { Task } from "@pennos/kernel";
import { NEWLINE } from "./chunks.js";
import type { Reader } from "./reader.js";
import { findByte, spanOf, type Span } from "./span.js";

/**
 * An input's lines one at a time, as bytes without their delimiters. Most lines have been read
 * already and need no generator, so a loop asks for `lines.take() ?? (yield* lines.read())`.
 */
export class Lines {
  #chunk: Uint8Array = new Uint8Array(0);
  #at = 0;
  #hasEnded = false;

  constructor(
    readonly input: Reader,
    readonly delimiter = NEWLINE,
  ) {}

  /** The next line, if it has been read already. */
  take(): Span | null {
    const chunk = this.#chunk;
    const start = this.#at;
    if (start >= chunk.length) return null;
    const end = findByte(chunk, this.delimiter, start, chunk.length);
    this.#at = end + 1;
    return spanOf(chunk, start, end);
  }

  /** The next line, or null at the end. After the end or an error it reads no more. */
  *read(): Task<Span | null> {
    if (this.#at >= this.#chunk.length && !this.#hasEnded) {
      this.#hasEnded = true;
      const chunk = yield* this.input.readWholeLines(this.delimiter);
      this.#hasEnded = !chunk;
      if (chunk) [this.#chunk, this.#at] = [chunk, 0];
    }
    return this.take();
  }

  /** Calls `visit` with each line that is left, and flushes the tied writer as it fills. */
  *forEach(visit: (line: Span) => void): Task {
    const { tied } = this.input;
    for (let line; (line = this.take() ?? (yield* this.read()));) {
      visit(line);
      if (tied?.isFull) yield* tied.flush();
    }
  }
}

/** Whether a delimiter followed this line, which came from `Lines`. Only the last can lack one. */
export function isTerminated(line: Span): boolean {
  return line.end < line.bytes.length;
}
