/** Chunks at least this long are handed on as they are, rather than joined to their neighbours. */
const LARGE_CHUNK = 4096;
/** An array costs the host some 200 bytes, so a queue may have these and one for each KiB in it. */
const SPARE_CHUNKS = 32;

/** The start of `bytes`: at most `limit` of them, and none past the first `delimiter`. */
export function prefixOf(bytes: Uint8Array, limit: number, delimiter?: number): Uint8Array {
  const found = delimiter === undefined ? -1 : bytes.indexOf(delimiter);
  const length = found >= 0 ? Math.min(limit, found + 1) : limit;
  return length < bytes.length ? bytes.subarray(0, length) : bytes;
}

/** Bytes in first-in, first-out order. It copies the chunks it is given only if they are tiny. */
export class ByteQueue {
  length = 0;
  #chunks: Uint8Array[] = [];
  #first = 0;

  push(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#chunks.push(bytes);
    this.length += bytes.length;
    const count = this.#chunks.length - this.#first;
    if (count > SPARE_CHUNKS + this.length / 1024) this.push(this.takeAll());
  }

  /** Up to `limit` bytes, and none past the first `delimiter`; null if it is empty. */
  take(limit: number, delimiter?: number): Uint8Array | null {
    if (this.length === 0) return null;
    const first = this.#takeFromChunk(limit, delimiter);
    const isEnough = first.length >= Math.min(limit, LARGE_CHUNK) || delimiter !== undefined;
    return isEnough ? first : this.#extend(first, limit);
  }

  takeAll(): Uint8Array {
    if (this.length === 0) return new Uint8Array();
    return this.#extend(this.#takeFromChunk(Infinity), Infinity);
  }

  clear(): void {
    this.#chunks = [];
    this.#first = this.length = 0;
  }

  /** `first` and the bytes that follow it, up to `limit` in all. */
  #extend(first: Uint8Array, limit: number): Uint8Array {
    if (this.length === 0) return first;
    const joined = new Uint8Array(Math.min(limit, first.length + this.length));
    joined.set(first);
    for (let filled = first.length; filled < joined.length;) {
      const next = this.#takeFromChunk(joined.length - filled);
      joined.set(next, filled);
      filled += next.length;
    }
    return joined;
  }

  #takeFromChunk(limit: number, delimiter?: number): Uint8Array {
    const chunk = this.#chunks[this.#first]!;
    const taken = prefixOf(chunk, limit, delimiter);
    this.length -= taken.length;
    if (taken !== chunk) {
      this.#chunks[this.#first] = chunk.subarray(taken.length);
    } else if (++this.#first * 2 >= this.#chunks.length) {
      this.#chunks = this.#chunks.slice(this.#first);
      this.#first = 0;
    }
    return taken;
  }
}
