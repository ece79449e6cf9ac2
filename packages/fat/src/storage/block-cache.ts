/*
 * The data blocks as the volume sees them: the device, under the changes that have not reached it.
 *
 * Invariant: outside a commit, only fresh blocks are written to the device. A block is fresh from
 * its allocation until the next commit starts. No committed state points to it, so a crash cannot
 * show what it holds. A change to any other block, be it a directory or a file's overwritten
 * bytes, waits here and goes through the journal.
 *
 * The page of a fresh block may be shorter than a block, and then the rest is zeros. So thousands of
 * small files fit here, and one that is removed before the next commit is never written at all.
 */

import type { Geometry } from "../layout/geometry.js";
import type { BlockDevice } from "./device.js";
import { copyOverlap, writePages, type Pages } from "./pages.js";

/** Small writes gather up to this many bytes before they go to the device. */
const FRESH_LIMIT = 1 << 20;
/** Or up to this many pages, however short: a commit has to write each as a whole block. */
const FRESH_PAGES = 8192;
/** With this many bytes waiting for the journal, it is time to commit. */
const STAGED_LIMIT = 8 << 20;

export class BlockCache {
  readonly #device: BlockDevice;
  readonly #blockSize: number;
  /** Added to a block's number, this gives its page number. */
  readonly #pageBase: number;
  readonly #isFresh: (block: number) => boolean;
  /** Changed pages of fresh blocks. */
  readonly #fresh = new Map<number, Uint8Array>();
  /** The bytes that they have taken since they were last written. */
  #freshBytes = 0;
  /** Changed pages of other blocks. */
  readonly #staged = new Map<number, Uint8Array>();
  /** Buffers for fresh blocks, used again after each trim: new memory costs more than a copy. */
  #pool: Uint8Array[] = [];
  #poolUsed = 0;
  /** The pages of the commit under way, until they are in their places. */
  sealed: Pages = new Map();

  constructor(device: BlockDevice, geometry: Geometry, isFresh: (block: number) => boolean) {
    this.#device = device;
    this.#blockSize = geometry.blockSize;
    this.#pageBase = geometry.fatBlocks - 1;
    this.#isFresh = isFresh;
  }

  get dirty(): boolean {
    return this.#fresh.size > 0 || this.#staged.size > 0;
  }

  get needsCommit(): boolean {
    return this.#staged.size * this.#blockSize >= STAGED_LIMIT;
  }

  /** Reads from `offset` in `block`, and on through the blocks that follow it on the disk. */
  read(block: number, offset: number, into: Uint8Array): void {
    const size = this.#blockSize;
    const origin = (this.#pageBase + block) * size + offset;
    let filled = 0;
    for (let page = this.#pageBase + block, at = -offset; at < into.length; page++, at += size) {
      const cached = this.#fresh.get(page) ?? this.#staged.get(page) ?? this.sealed.get(page);
      if (!cached) continue;
      if (filled < at) this.#device.read(origin + filled, into.subarray(filled, at));
      filled = Math.min(at + size, into.length);
      copyOverlap(cached, -at, into);
      if (at + cached.length < filled) into.fill(0, Math.max(at + cached.length, 0), filled);
    }
    if (filled === 0) this.#device.read(origin, into);
    else if (filled < into.length) this.#device.read(origin + filled, into.subarray(filled));
  }

  /** A block's bytes, for the caller to change at once. */
  edit(block: number): Uint8Array {
    const page = this.#pageBase + block;
    let bytes = this.#fresh.get(page) ?? this.#staged.get(page);
    if (bytes?.length !== this.#blockSize) {
      bytes = new Uint8Array(this.#blockSize);
      this.read(block, 0, bytes);
      this.put(block, bytes);
    }
    return bytes;
  }

  /** Makes `bytes` the contents of a block. They are not copied, and the caller may change them. */
  put(block: number, bytes: Uint8Array): void {
    const page = this.#pageBase + block;
    if (!this.#isFresh(block)) this.#staged.set(page, bytes);
    else if (this.#fresh.get(page) !== bytes) {
      this.#fresh.set(page, bytes);
      this.#freshBytes += bytes.length;
    }
  }

  /** Makes a newly allocated block all zeros, and returns them for the caller to change at once. */
  editNew(block: number): Uint8Array {
    this.trim();
    const bytes = this.#pool[this.#poolUsed]?.fill(0) ?? new Uint8Array(this.#blockSize);
    this.#pool[this.#poolUsed++] = bytes;
    this.put(block, bytes);
    return bytes;
  }

  /** Writes whole, newly allocated blocks straight to the device. */
  writeNew(firstBlock: number, bytes: Uint8Array): void {
    this.#device.write((this.#pageBase + firstBlock) * this.#blockSize, bytes);
  }

  /** Forgets the changes to a block that was freed. */
  discard(block: number): void {
    this.#fresh.delete(this.#pageBase + block);
    this.#staged.delete(this.#pageBase + block);
  }

  /** Bounds the memory held for fresh blocks. It can fail, so an operation calls it first. */
  trim(): void {
    if (this.#freshBytes >= FRESH_LIMIT || this.#fresh.size >= FRESH_PAGES) this.writeFresh();
  }

  writeFresh(): void {
    writePages(this.#device, this.#fresh, this.#blockSize);
    this.#fresh.clear();
    this.#freshBytes = 0;
    this.#poolUsed = 0;
  }

  /** Starts a commit of the staged pages and those of the FAT. Later changes leave it alone. */
  seal(fatPages: Pages): void {
    const pages = new Map(fatPages);
    for (const [page, bytes] of this.#staged) pages.set(page, bytes.slice());
    this.#staged.clear();
    this.sealed = pages;
    this.#pool = [];
  }
}
