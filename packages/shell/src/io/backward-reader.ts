import type { Task } from "@pennos/kernel";
import { joinChunks } from "./chunks.js";
import type { Reader } from "./reader.js";

const BLOCK_SIZE = 65536;

/** What is left of a regular file, in chunks from the last to the first. */
export class BackwardReader {
  readonly #input: Reader;
  /** The offsets between which the file has not been read. */
  readonly start: number;
  end: number;

  private constructor(input: Reader, start: number, end: number) {
    this.#input = input;
    this.start = start;
    this.end = end;
  }

  /** Null for input that can only be read forwards, or that has no size, like a file in /proc. */
  static *over(input: Reader): Task<BackwardReader | null> {
    const { type, size } = yield* input.sys.fstat(input.fd);
    if (type !== "file" || size === 0) return null;
    return new BackwardReader(input, yield* input.sys.seek(input.fd, 0, "current"), size);
  }

  /** The chunk before the one last read, or null at the start. */
  *read(): Task<Uint8Array | null> {
    if (this.end <= this.start) return null;
    const { sys, fd } = this.#input;
    let wanted = Math.min(BLOCK_SIZE, this.end - this.start);
    this.end -= wanted;
    yield* sys.seek(fd, this.end, "start");
    const chunks: Uint8Array[] = [];
    for (let chunk; wanted > 0 && (chunk = yield* this.#input.read(wanted));) {
      chunks.push(chunk);
      wanted -= chunk.length;
    }
    return joinChunks(chunks);
  }
}
