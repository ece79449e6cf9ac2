import type { Sys } from "@pennos/kernel";

/** Roughly what the host needs to keep an array, apart from its bytes. */
const CHUNK_OVERHEAD = 200;

/** What to reserve for keeping `chunk`. */
export function costOf(chunk: Uint8Array): number {
  return chunk.length + CHUNK_OVERHEAD;
}

/** Memory that counts against the system's limit until it is released. */
export class Reservation {
  #size = 0;

  constructor(readonly sys: Sys) {}

  /** Throws ENOMEM at the limit. A negative count gives some back. */
  add(bytes: number): void {
    this.sys.reserve(bytes);
    this.#size += bytes;
  }

  release(): void {
    if (this.#size > 0) this.add(-this.#size);
  }
}
