import { decodeText, type Sys, type Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { joinChunks, NEWLINE } from "./chunks.js";
import { costOf, Reservation } from "./reservation.js";
import type { Writer } from "./writer.js";

const CHUNK_SIZE = 65536;

/** Input, as chunks or as lines. The arrays that it returns must not be changed. */
export class Reader {
  /** Whether the input's last line had no delimiter. Known once that line has been returned. */
  isUnterminated = false;
  /** The start of a line whose end has not come yet. It counts against the memory limit. */
  #partial: Uint8Array[] = [];
  readonly #memory: Reservation;
  /** A terminal can be read again after Ctrl-D, so an end that was met early is remembered. */
  #isEndDue = false;

  /** `tied` is flushed before each read, so that output is never held up by waiting for input. */
  constructor(
    readonly sys: Sys,
    readonly fd: number,
    readonly tied?: Writer,
  ) {
    this.#memory = new Reservation(sys);
  }

  /** The next chunk, or null at the end. It takes no more than `limit` bytes from the file. */
  *read(limit = CHUNK_SIZE): Task<Uint8Array | null> {
    return this.#partial.length > 0 ? this.#takePartial() : yield* this.#readChunk(limit);
  }

  /** Puts all the rest into `sink`, which must be the tied writer or lead to it. */
  *copyTo(sink: Pick<Writer, "put">): Task {
    for (let chunk; (chunk = yield* this.read());) sink.put(chunk);
  }

  /** Passes over `count` bytes, and returns how many of them the input did not have. */
  *skip(count: number): Task<number> {
    const { sys, fd } = this;
    const { type, size } = yield* sys.fstat(fd);
    let left = count;
    if (type === "file") {
      const jump = Math.min(left, Math.max(0, size - (yield* sys.seek(fd, 0, "current"))));
      yield* sys.seek(fd, jump, "current");
      left -= jump;
    }
    for (let chunk; left > 0 && (chunk = yield* this.read(left));) left -= chunk.length;
    return left;
  }

  /** Leaves the last `count` bytes that it returned to the file's next reader, if it can seek. */
  *giveBack(count: number): Task {
    const unused = count + this.#takePartial().length;
    if (unused > 0) yield* unlessError(this.sys.seek(this.fd, -unused, "current"));
  }

  /**
   * The next chunk that ends where a line does, or where the input does; null at the end. With
   * `justOne`, nothing past that line is taken from the file.
   */
  *readWholeLines(delimiter = NEWLINE, justOne = false): Task<Uint8Array | null> {
    const stop = justOne ? delimiter : undefined;
    for (let chunk; (chunk = yield* this.#readChunk(CHUNK_SIZE, stop));) {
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

  /** Drops what it has read ahead, and gives back the memory that it had declared for it. */
  release(): void {
    if (this.#partial.length > 0) this.#partial = [];
    this.#memory.release();
  }

  close(): Task {
    this.release();
    return this.sys.close(this.fd);
  }

  *#readChunk(limit: number, stop?: number): Task<Uint8Array | null> {
    if (this.#isEndDue) {
      this.#isEndDue = false;
      return null;
    }
    if (this.tied && !this.tied.isEmpty) yield* this.tied.flush();
    return yield* this.sys.read(this.fd, Math.min(limit, CHUNK_SIZE), stop);
  }

  #keep(bytes: Uint8Array): void {
    // Joining the pieces will need as much again.
    this.#memory.add(costOf(bytes) + bytes.length);
    this.#partial.push(bytes);
  }

  #takePartial(): Uint8Array {
    const bytes = joinChunks(this.#partial);
    this.release();
    return bytes;
  }
}
