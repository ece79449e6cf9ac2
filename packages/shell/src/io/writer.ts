import { encodeText, writeAll, type Sys, type Task } from "@pennos/kernel";
import { CommandError, isSystemError } from "../command/errors.js";
import { joinChunks } from "./chunks.js";

const BUFFER_SIZE = 32768;

/**
 * Buffered output. It keeps the arrays that it is given, so they must not change afterwards.
 * A command's standard output is flushed for it: before it reads, and when it ends.
 */
export class Writer {
  #chunks: Uint8Array[] = [];
  /** Text that follows the chunks, and is not encoded yet. */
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
    } else {
      this.#encodeText();
      this.#chunks.push(data);
    }
  }

  /** On a terminal, what is written shows at once. */
  *write(data: string | Uint8Array): Task {
    this.put(data);
    if (this.isFull || (this.#isTerminal ??= yield* this.sys.isatty(this.fd))) yield* this.flush();
  }

  *flush(): Task {
    if (this.isEmpty) return;
    this.#encodeText();
    const bytes = joinChunks(this.#chunks);
    this.#chunks = [];
    this.#length = 0;
    try {
      yield* writeAll(this.sys, this.fd, bytes);
    } catch (error) {
      // Not a SystemError any more, so that it is not blamed on the file being read.
      throw isSystemError(error) ? new CommandError(`write error: ${error.message}`) : error;
    }
  }

  *close(): Task {
    try {
      yield* this.flush();
    } finally {
      yield* this.sys.close(this.fd);
    }
  }

  #encodeText(): void {
    if (this.#text) this.#chunks.push(encodeText(this.#text));
    this.#text = "";
  }
}
