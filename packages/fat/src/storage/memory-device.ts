import type { BlockDevice } from "./device.js";

const CHUNK_SIZE = 16384;

/** A device in memory. Like a sparse file, it spends nothing on parts that hold only zeros. */
export class MemoryDevice implements BlockDevice {
  readonly #chunks = new Map<number, Uint8Array>();
  #size = 0;

  /** Starts empty, or with a copy of `bytes`. */
  constructor(bytes?: Uint8Array) {
    if (bytes) this.write(0, bytes);
  }

  get size(): number {
    return this.#size;
  }

  read(offset: number, into: Uint8Array): void {
    for (let done = 0; done < into.length;) {
      const start = (offset + done) % CHUNK_SIZE;
      const length = Math.min(CHUNK_SIZE - start, into.length - done);
      const chunk = this.#chunks.get(Math.floor((offset + done) / CHUNK_SIZE));
      if (chunk) into.set(chunk.subarray(start, start + length), done);
      else into.fill(0, done, done + length);
      done += length;
    }
  }

  write(offset: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const index = Math.floor((offset + done) / CHUNK_SIZE);
      const start = (offset + done) % CHUNK_SIZE;
      const piece = bytes.subarray(done, done + CHUNK_SIZE - start);
      if (!this.#chunks.has(index) && !isAllZeros(piece)) {
        this.#chunks.set(index, new Uint8Array(CHUNK_SIZE));
      }
      this.#chunks.get(index)?.set(piece, start);
      done += piece.length;
    }
    this.#size = Math.max(this.#size, offset + bytes.length);
  }

  truncate(size: number): void {
    for (const [index, chunk] of this.#chunks) {
      const kept = size - index * CHUNK_SIZE;
      if (kept <= 0) this.#chunks.delete(index);
      else chunk.fill(0, kept);
    }
    this.#size = size;
  }

  flush(): void {
    // Memory has nothing more lasting to write to.
  }

  /** A copy of all that the device holds. */
  bytes(): Uint8Array {
    const bytes = new Uint8Array(this.#size);
    for (const [index, chunk] of this.#chunks) {
      const offset = index * CHUNK_SIZE;
      bytes.set(chunk.subarray(0, this.#size - offset), offset);
    }
    return bytes;
  }
}

function isAllZeros(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== 0) return false;
  return true;
}
