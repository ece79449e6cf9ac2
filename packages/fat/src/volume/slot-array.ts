/*
 * The slots of one directory, held in memory: which are free, and the bytes of each.
 *
 * Invariant: the slot at `end` is an end marker, or lies past the last block. What follows the
 * marker may be garbage, so the marker moves along with the end.
 */

import { Marker, SLOT_SIZE, endOfSlots } from "../layout/slot.js";
import { MinHeap } from "../storage/min-heap.js";
import type { Inode } from "./inode.js";

export class SlotArray {
  readonly #directory: Inode;
  readonly #blocks: Uint8Array[] = [];
  readonly #perBlock: number;
  readonly #deleted = new MinHeap();
  #end: number;

  /** Takes over `bytes`, the contents of the directory's chain. */
  constructor(directory: Inode, bytes: Uint8Array) {
    const { blockSize } = directory.mount.store.geometry;
    this.#directory = directory;
    this.#perBlock = blockSize / SLOT_SIZE;
    for (let at = 0; at < bytes.length; at += blockSize) {
      this.#blocks.push(bytes.subarray(at, at + blockSize));
    }
    this.#end = endOfSlots(bytes) / SLOT_SIZE;
  }

  /** How many slots come before the end marker. */
  get end(): number {
    return this.#end;
  }

  get hasEndMarker(): boolean {
    return this.#end < this.#blocks.length * this.#perBlock;
  }

  /** The disk block that holds a slot. */
  blockOf(slot: number): number {
    return this.#directory.chain[Math.floor(slot / this.#perBlock)]!;
  }

  /** Where a slot starts in its block. */
  offsetOf(slot: number): number {
    return (slot % this.#perBlock) * SLOT_SIZE;
  }

  /** The bytes of the block that holds a slot, for the caller to change at once. */
  edit(slot: number): Uint8Array {
    const bytes = this.#blocks[Math.floor(slot / this.#perBlock)]!;
    this.#directory.mount.store.cache.put(this.blockOf(slot), bytes);
    return bytes;
  }

  /** By how many blocks the directory must grow before `count` slots can be taken. */
  blocksToTake(count: number): number {
    const free = this.#deleted.size + this.#blocks.length * this.#perBlock - this.#end;
    return count > free ? Math.ceil((count - free) / this.#perBlock) : 0;
  }

  /** The first deleted slot, or else a new one. Any block that this needs must be reserved. */
  take(): number {
    const reused = this.#deleted.takeLowest();
    if (reused !== undefined) return reused;
    if (!this.hasEndMarker) this.grow();
    const slot = this.#end++;
    if (this.hasEndMarker) this.edit(this.#end)[this.offsetOf(this.#end)] = Marker.end;
    return slot;
  }

  /** Lets a slot that is marked deleted be taken again. */
  offer(slot: number): void {
    this.#deleted.add(slot);
  }

  /** Adds a block of zeros, which must be reserved. */
  grow(): void {
    const { allocator, cache, geometry } = this.#directory.mount.store;
    const blocks = allocator.allocate(1);
    const bytes = new Uint8Array(geometry.blockSize);
    this.#blocks.push(bytes);
    cache.put(blocks[0]!, bytes);
    this.#directory.append(blocks);
  }
}
