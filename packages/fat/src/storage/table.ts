import { FREE, type Geometry } from "../layout/geometry.js";
import { getUint16, setUint16 } from "../layout/little-endian.js";
import type { BlockDevice } from "./device.js";
import type { Pages } from "./pages.js";

/** Blocks with consecutive numbers. */
export interface Run {
  readonly first: number;
  readonly length: number;
}

/** The FAT, in memory. It keeps no page past the last one in use, so an empty volume is small. */
export class Table {
  readonly #geometry: Geometry;
  /** A bit for each page that has changed. A FAT has at most 32. */
  #changedPages = 0;
  #bytes: Uint8Array;

  /** Reads the FAT as it stands after the pages of an interrupted commit. */
  constructor(device: BlockDevice, geometry: Geometry, journalled: Pages) {
    const { fatBlocks, blockSize } = geometry;
    const bytes = new Uint8Array(fatBlocks * blockSize);
    device.read(0, bytes);
    for (const [page, contents] of journalled) {
      if (page < fatBlocks) bytes.set(contents, page * blockSize);
    }
    const used = Math.max(0, new Int32Array(bytes.buffer).findLastIndex(Boolean)) + 1;
    this.#geometry = geometry;
    this.#bytes = bytes.slice(0, Math.ceil((used * 4) / blockSize) * blockSize);
  }

  get dirty(): boolean {
    return this.#changedPages !== 0;
  }

  /** Every block above this one is free. */
  get bound(): number {
    return Math.min(this.#bytes.length / 2 - 1, this.#geometry.dataBlocks);
  }

  /** The start of the FAT as it would be on the disk. The rest is zeros. */
  get bytes(): Uint8Array {
    return this.#bytes;
  }

  get(block: number): number {
    return block * 2 < this.#bytes.length ? getUint16(this.#bytes, block * 2) : FREE;
  }

  set(block: number, next: number): void {
    const { blockSize, fatBlocks } = this.#geometry;
    while (block * 2 >= this.#bytes.length) {
      const grown = new Uint8Array(Math.min(this.#bytes.length * 2, fatBlocks * blockSize));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    setUint16(this.#bytes, block * 2, next);
    this.#changedPages |= 1 << Math.floor((block * 2) / blockSize);
  }

  /**
   * The chain from `first`, or its first `limit` blocks. It ends early at a link that makes no
   * sense: a read-only mount can meet entries that a writer made after this FAT was read.
   */
  follow(first: number, limit = Infinity): number[] {
    const { dataBlocks } = this.#geometry;
    const longest = Math.min(limit, dataBlocks);
    const chain: number[] = [];
    for (let block = first; block !== FREE && block <= dataBlocks && chain.length < longest;) {
      chain.push(block);
      block = this.get(block);
    }
    return chain;
  }

  /** The blocks in use, in rising order. */
  usedRuns(): Run[] {
    // A free entry is zero in either byte order, so the host's own search can find the next one.
    const entries = new Uint16Array(this.#bytes.buffer, 0, this.bound + 1);
    const runs: Run[] = [];
    for (let first = 1; first < entries.length; first++) {
      if (entries[first] === FREE) continue;
      const free = entries.indexOf(FREE, first);
      const length = (free < 0 ? entries.length : free) - first;
      runs.push({ first, length });
      first += length;
    }
    return runs;
  }

  /** How many blocks are in use. */
  countUsed(): number {
    return this.usedRuns().reduce((sum, { length }) => sum + length, 0);
  }

  /** Copies of the pages that changed since the last call. */
  takeChanges(): Pages {
    const { blockSize, fatBlocks } = this.#geometry;
    const pages = new Map<number, Uint8Array>();
    for (let page = 0; page < fatBlocks; page++) {
      if ((this.#changedPages & (1 << page)) === 0) continue;
      pages.set(page, this.#bytes.slice(page * blockSize, (page + 1) * blockSize));
    }
    this.#changedPages = 0;
    return pages;
  }
}
