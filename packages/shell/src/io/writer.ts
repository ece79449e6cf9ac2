import { encodeText, writeAll, type Sys, type Task } from "@pennos/kernel";
import { CommandError, isSystemError } from "../command/errors.js";
import { ByteBuilder } from "./byte-builder.js";
import { joinChunks, SHORT } from "./chunks.js";
import { bytesOf, type Span } from "./span.js";

const BUFFER_SIZE = 32768;
/** Chunks of this average length are written one by one, which costs less than joining them. */
const LARGE_CHUNK = 4096;

/**
 * Buffered output. It keeps the arrays that it is given, so they must not change afterwards.
 * A command's standard output is flushed for it: before it reads, and when it ends.
 */
export class Writer {
  /** What waits to be written is the chunks, then the loose bytes, then the text. */
  #chunks: Uint8Array[] = [];
  #loose: ByteBuilder | undefined;
  #text = "";
  #length = 0;
  #isTerminal: boolean | undefined;

  constructor(
    readonly sys: Sys,
    readonly fd: number,
  ) {}

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  get isFull(): boolean {
    return this.#length >= BUFFER_SIZE;
  }

  /** Adds to the buffer and no more. For a tight loop, which then flushes when `isFull`. */
  put(data: string | Uint8Array): void {
    this.#length += data.length;
    if (typeof data === "string") {
      this.#text += data;
    } else if (data.length > 0) {
      this.#finishChunks();
      this.#chunks.push(data);
    }
  }

  putByte(byte: number): void {
    this.#length++;
    this.#looseBytes().push(byte);
  }

  putSpan(span: Span): void {
    if (span.end - span.start >= BUFFER_SIZE) return this.put(bytesOf(span));
    this.#length += span.end - span.start;
    this.#looseBytes().append(span);
  }

  putLine(line: Span, delimiter: number): void {
    this.putSpan(line);
    this.putByte(delimiter);
  }

  /** On a terminal, what is written shows at once. */
  *write(data: string | Uint8Array): Task {
    this.put(data);
    if (this.isFull || (this.#isTerminal ??= yield* this.sys.isatty(this.fd))) yield* this.flush();
  }

  *flush(): Task {
    if (this.isEmpty) return;
    this.#finishChunks();
    const areLarge = this.#length > this.#chunks.length * LARGE_CHUNK;
    const chunks = areLarge ? this.#chunks : [joinChunks(this.#chunks)];
    this.#chunks = [];
    this.#length = 0;
    try {
      for (const bytes of chunks) yield* writeAll(this.sys, this.fd, bytes);
    } catch (error) {
      // Not a SystemError any more, so that it is not blamed on the file being read.
      throw isSystemError(error) ? new CommandError(`write error: ${error.message}`) : error;
    }
  }

  /** Sends all later output to the file at `path`, as the shell's `>` would. */
  *redirect(path: string): Task {
    yield* this.flush();
    const fd = yield* this.sys.open(path, { write: true, create: true, truncate: true });
    if (fd === this.fd) return;
    yield* this.sys.dup2(fd, this.fd);
    yield* this.sys.close(fd);
  }

  *close(): Task {
    try {
      yield* this.flush();
    } finally {
      yield* this.sys.close(this.fd);
    }
  }

  /** The loose bytes, once all that came earlier is in or before them. */
  #looseBytes(): ByteBuilder {
    const loose = (this.#loose ??= new ByteBuilder(this.sys));
    if (this.#text.length > SHORT) {
      this.#finishChunks();
    } else if (this.#text.length > 0) {
      loose.appendText(this.#text);
      this.#text = "";
    }
    return loose;
  }

  #finishChunks(): void {
    if (this.#loose?.length) this.#chunks.push(this.#loose.take());
    if (this.#text) this.#chunks.push(encodeText(this.#text));
    this.#text = "";
  }
}
