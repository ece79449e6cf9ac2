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
import { runLength } from "../storage/pages.js";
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
/** No geometry has more slots in a block. */
const MOST_SLOTS_PER_BLOCK = 64;
const BLOCKS_PER_READ = 16;
/** More senseless FAT entries than this are no slip of a pen: the bytes may not be a FAT at all. */
const TOLERATED_BAD_LINKS = 8;

/** Names the slot at byte `at` of a block. */
export function slotAddress(block: number, at: number): number {
  return block * MOST_SLOTS_PER_BLOCK + at / SLOT_SIZE;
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
  /** How many blocks have an owner. */
  #owned = 0;
  /** Blocks that something points to, although the FAT calls them free. */
  readonly #wronglyFree = new Set<number>();
  readonly #directories = [{ address: ROOT_ADDRESS, firstBlock: ROOT_BLOCK }];
  /**
   * The address, first block and size of each file that waits for its turn: objects for 60,000 would
   * double our time. There is room for a file to each block, and only damage makes more.
   */
  readonly #files: Uint32Array;
  #filesEnd = 0;
  #overall: string | undefined;

  constructor(store: Store, deviceSize: number) {
    this.#store = store;
    this.#deviceSize = deviceSize;
    this.#owners = new Uint32Array(store.table.bound + 1);
    this.#files = new Uint32Array(this.#owners.length * 3);
  }

  run(): Damage {
    const { table, geometry } = this.#store;
    const buffer = new Uint8Array(BLOCKS_PER_READ * geometry.blockSize);
    // Reading a directory adds its subdirectories to the list that this loop walks.
    for (const { address, firstBlock } of this.#directories) {
      this.#readDirectory(table.follow(firstBlock, this.#claim(address, firstBlock, 0)), buffer);
    }
    this.#claimFiles();
    const isLeaking = table.countUsed() > this.#owned;
    // If sound chains account for every block in use, no link is left to doubt.
    if (isLeaking || this.#faults.size > 0) this.#checkLinks();
    this.#markUsed();
    if (isLeaking && this.#fitsAnotherGeometry()) {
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

  /** Reads a directory up to its end marker, each run of blocks in one call. */
  #readDirectory(blocks: readonly number[], buffer: Uint8Array): void {
    const { cache, geometry } = this.#store;
    for (let index = 0; index < blocks.length;) {
      const count = runLength(blocks, index, Math.min(index + BLOCKS_PER_READ, blocks.length));
      const slots = buffer.subarray(0, count * geometry.blockSize);
      cache.read(blocks[index]!, 0, slots);
      for (let at = 0; at < slots.length; at += geometry.blockSize, index++) {
        if (!this.#noteEntries(blocks[index]!, slots.subarray(at, at + geometry.blockSize))) return;
      }
    }
  }

  /** Notes the entries in one block, and returns whether the directory goes on after it. */
  #noteEntries(block: number, slots: Uint8Array): boolean {
    for (let at = 0; at < slots.length; at += SLOT_SIZE) {
      if (slots[at] === Marker.end) return false;
      if (slots[at]! <= Marker.deletedButOpen || isDotSlot(slots, at)) continue;
      const address = slotAddress(block, at);
      const firstBlock = getUint16(slots, at + Field.firstBlock);
      if (slots[at + Field.type] === TypeCode.directory) {
        this.#directories.push({ address, firstBlock });
      } else this.#noteFile(address, firstBlock, getUint32(slots, at + Field.size));
    }
    return true;
  }

  #noteFile(address: number, firstBlock: number, size: number): void {
    if (size === 0 && !hasBlocks(firstBlock)) return;
    const files = this.#files;
    if (this.#filesEnd === files.length) this.#claimFiles();
    const at = this.#filesEnd;
    files[at] = address;
    files[at + 1] = firstBlock;
    files[at + 2] = size;
    this.#filesEnd = at + 3;
  }

  #claimFiles(): void {
    const files = this.#files;
    for (let at = 0, end = this.#filesEnd; at < end; at += 3) {
      this.#claim(files[at]!, files[at + 1]!, files[at + 2]!);
    }
    this.#filesEnd = 0;
  }

  /** Takes the blocks of one chain, and returns how many are sound. */
  #claim(address: number, firstBlock: number, size: number): number {
    const { table, geometry } = this.#store;
    const owners = this.#owners;
    const mayBeCut = this.#deviceSize < geometry.imageSize;
    let count = 0;
    let block = hasBlocks(firstBlock) ? firstBlock : END_OF_CHAIN;
    while (block < owners.length && owners[block] === 0) {
      const next = table.get(block);
      if (next === FREE) break;
      owners[block] = address;
      this.#owned++;
      if (mayBeCut && this.#isCutOff(block, size - count * geometry.blockSize)) break;
      count++;
      block = next;
    }
    if (block === END_OF_CHAIN && count * geometry.blockSize >= size) return count;
    const reason = this.#explainStop(address, block, size - count * geometry.blockSize);
    // Whatever the FAT says, block 1 is the root's.
    if (address === ROOT_ADDRESS) count = Math.max(count, 1);
    this.#faults.set(address, { reason, soundBlocks: count });
    return count;
  }

  /** Whether the image ends before the part of a block that a file with `bytesLeft` needs. */
  #isCutOff(block: number, bytesLeft: number): boolean {
    const { geometry } = this.#store;
    const needed = Math.min(bytesLeft, geometry.blockSize);
    return needed > 0 && blockOffset(geometry, block) + needed > this.#deviceSize;
  }

  /** Says why an entry's chain stops at `block`, and protects whatever else that involves. */
  #explainStop(address: number, block: number, bytesLeft: number): string {
    const { table, geometry } = this.#store;
    if (block === END_OF_CHAIN) return "its chain is shorter than its size";
    if (block > geometry.dataBlocks) return `its chain leaves the disk at block ${block}`;
    if (table.get(block) === FREE) {
      this.#wronglyFree.add(block);
      return `its block ${block} is marked free`;
    }
    const owner = this.#owners[block]!;
    if (owner !== address) {
      const reason = `its block ${block} is cross-linked`;
      if (!this.#faults.has(owner)) this.#faults.set(owner, frozen(reason));
      return reason;
    }
    if (!this.#isCutOff(block, bytesLeft)) return `its chain loops at block ${block}`;
    // Any commit would extend the image, and turn the missing bytes into innocent zeros.
    return (this.#overall = "the image is cut short");
  }

  #markUsed(): void {
    const { table, allocator } = this.#store;
    const guarded = Array.from(this.#wronglyFree, (first) => ({ first, length: 1 }));
    const runs = [...table.usedRuns(), ...guarded].sort((a, b) => a.first - b.first);
    for (const { first, length } of runs) allocator.markUsed(first, length);
  }

  /** If so, what looks like a tail to write the journal over may be the rest of the files. */
  #fitsAnotherGeometry(): boolean {
    const size = this.#deviceSize;
    const isLonger = size > this.#store.geometry.imageSize;
    return isLonger && allGeometries().some(({ imageSize }) => imageSize === size);
  }
}
