/*
 * One quick pass over an image when it opens, so that damage can neither hang us nor spread.
 *
 * Each block goes to the first chain that reaches it: directories first, the root outwards. A chain
 * is readable up to where it breaks or meets a block already taken, which rules out loops and
 * directory cycles. Every entry involved is frozen, and no block that anything points to is free.
 */

import { SystemError } from "../errors.js";
import { END_OF_CHAIN, FREE, ROOT_BLOCK } from "../layout/geometry.js";
import { allGeometries, blockOffset, notAnImage } from "../layout/geometry.js";
import { getUint16, getUint32 } from "../layout/little-endian.js";
import { Field, Marker, SLOT_SIZE, TypeCode, hasBlocks, isDotSlot } from "../layout/slot.js";
import type { Store } from "../storage/store.js";

/** What is wrong with one entry. */
export interface Fault {
  readonly reason: string;
  /** How many blocks at the start of its chain can be trusted. */
  readonly soundBlocks: number;
}

export interface Damage {
  /** By the address of the entry's slot. */
  readonly faults: ReadonlyMap<number, Fault>;
  /** Why no write at all is safe, if none is. */
  readonly overall: string | undefined;
}

/** The root has no slot, and no slot has this address. */
export const ROOT_ADDRESS = 1;
/** More senseless FAT entries than this are no slip of a pen: the bytes may not be a FAT at all. */
const TOLERATED_BAD_LINKS = 8;

/** Names the slot at byte `at` of a block. */
export function slotAddress(block: number, at: number): number {
  return (block * 4096 + at) / SLOT_SIZE;
}

/** The fault of an entry that can be read whole, but not changed. */
export function frozen(reason: string): Fault {
  return { reason, soundBlocks: Infinity };
}

/** The error for an operation that meets damage. */
export function damageError(reason: string): SystemError {
  return new SystemError("EIO", `${reason}; run fsck.pennfat`);
}

/** Finds the damage and tells the allocator what is in use. Throws if this is no image at all. */
export function survey(store: Store, deviceSize: number): Damage {
  return new Survey(store, deviceSize).run();
}

class Survey {
  readonly #store: Store;
  readonly #deviceSize: number;
  readonly #faults = new Map<number, Fault>();
  /** For each block in use, the address of the entry that has it, or 0. */
  readonly #owners: Uint32Array;
  /** Blocks that something points to, although the FAT calls them free. */
  readonly #wronglyFree = new Set<number>();
  readonly #directories = [{ address: ROOT_ADDRESS, firstBlock: ROOT_BLOCK }];
  /** The address, first block and size of each file: objects for 60,000 would double our time. */
  readonly #files: number[] = [];
  #overall: string | undefined;

  constructor(store: Store, deviceSize: number) {
    this.#store = store;
    this.#deviceSize = deviceSize;
    this.#owners = new Uint32Array(store.table.bound + 1);
  }

  run(): Damage {
    this.#checkLinks();
    const buffer = new Uint8Array(this.#store.geometry.blockSize);
    // Reading a directory adds its subdirectories to the list that this loop walks.
    for (const { address, firstBlock } of this.#directories)
      this.#readDirectory(address, firstBlock, buffer);
    const files = this.#files;
    for (let at = 0; at < files.length; at += 3)
      this.#claim(files[at]!, files[at + 1]!, files[at + 2]!);
    if (this.#markUsedBlocks() > 0 && this.#fitsAnotherGeometry()) {
      this.#overall = "the image's first two bytes do not match its size";
    }
    return { faults: this.#faults, overall: this.#overall };
  }

  /** PennFAT has no magic number. What gives a foreign file away is links that make no sense. */
  #checkLinks(): void {
    const { table, geometry } = this.#store;
    const linkedTo = new Uint8Array(geometry.dataBlocks + 1);
    let used = 0;
    let bad = 0;
    for (let block = 1, bound = table.bound; block <= bound; block++) {
      const next = table.get(block);
      if (next !== FREE) used++;
      if (next === FREE || next === END_OF_CHAIN) continue;
      if (next > geometry.dataBlocks || linkedTo[next]) bad++;
      else if (table.get(next) === FREE) this.#wronglyFree.add(next);
      linkedTo[next] = 1;
    }
    if (bad <= TOLERATED_BAD_LINKS) return;
    if (bad > used / 4 && table.get(ROOT_BLOCK) !== END_OF_CHAIN) {
      throw notAnImage("what should be its FAT holds other data");
    }
    this.#overall = "the FAT is badly damaged";
  }

  #readDirectory(address: number, firstBlock: number, buffer: Uint8Array): void {
    const { table, cache } = this.#store;
    for (const block of table.follow(firstBlock, this.#claim(address, firstBlock, 0))) {
      cache.read(block, 0, buffer);
      for (let at = 0; at < buffer.length; at += SLOT_SIZE) {
        if (buffer[at] === Marker.end) return;
        if (buffer[at]! > Marker.deletedButOpen)
          this.#noteEntry(slotAddress(block, at), buffer, at);
      }
    }
  }

  #noteEntry(address: number, bytes: Uint8Array, at: number): void {
    if (isDotSlot(bytes, at)) return;
    const firstBlock = getUint16(bytes, at + Field.firstBlock);
    if (bytes[at + Field.type] === TypeCode.directory)
      this.#directories.push({ address, firstBlock });
    else this.#files.push(address, firstBlock, getUint32(bytes, at + Field.size));
  }

  /** Takes the blocks of one chain, and returns how many are sound. */
  #claim(address: number, firstBlock: number, size: number): number {
    const { table, geometry } = this.#store;
    let count = 0;
    let reason: string | undefined;
    let block = hasBlocks(firstBlock) ? firstBlock : END_OF_CHAIN;
    for (; block !== END_OF_CHAIN; block = table.get(block), count++) {
      const needed = Math.min(size - count * geometry.blockSize, geometry.blockSize);
      reason = this.#take(block, address, needed);
      if (reason) break;
    }
    if (count * geometry.blockSize < size) reason ??= "its chain is shorter than its size";
    // Whatever the FAT says, block 1 is the root's.
    if (address === ROOT_ADDRESS) count = Math.max(count, 1);
    if (reason) this.#faults.set(address, { reason, soundBlocks: count });
    return count;
  }

  /** Gives a block to an entry that needs so many of its bytes, or says what is wrong with that. */
  #take(block: number, address: number, needed: number): string | undefined {
    const { table, geometry } = this.#store;
    if (block > geometry.dataBlocks) return `its chain leaves the disk at block ${block}`;
    if (table.get(block) === FREE) {
      this.#wronglyFree.add(block);
      return `its block ${block} is marked free`;
    }
    const owner = this.#owners[block]!;
    if (owner === address) return `its chain loops at block ${block}`;
    if (owner !== 0) {
      const reason = `its block ${block} is cross-linked`;
      if (!this.#faults.has(owner)) this.#faults.set(owner, frozen(reason));
      return reason;
    }
    this.#owners[block] = address;
    if (needed > 0 && blockOffset(geometry, block) + needed > this.#deviceSize) {
      // Any commit would extend the image, and turn the missing bytes into innocent zeros.
      return (this.#overall = "the image is cut short");
    }
    return undefined;
  }

  /** Returns how many of the blocks in use belong to no entry. */
  #markUsedBlocks(): number {
    const { table, allocator, geometry } = this.#store;
    const wronglyFree = this.#wronglyFree;
    const last = wronglyFree.size > 0 ? geometry.dataBlocks : table.bound;
    let leaked = 0;
    for (let block = 1; block <= last; block++) {
      const inUse = table.get(block) !== FREE;
      if (inUse || (wronglyFree.size > 0 && wronglyFree.has(block))) allocator.markUsed(block);
      if (inUse && this.#owners[block] === 0) leaked++;
    }
    return leaked;
  }

  /** If so, what looks like a tail to write the journal over may be the rest of the files. */
  #fitsAnotherGeometry(): boolean {
    const size = this.#deviceSize;
    const isLonger = size > this.#store.geometry.imageSize;
    return isLonger && allGeometries().some(({ imageSize }) => imageSize === size);
  }
}
