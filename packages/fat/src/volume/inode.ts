/*
 * An entry in memory: its attributes, its place in a directory, and its chain.
 *
 * Invariant: the FAT links exactly the chains of entries that have a name. A file that is unlinked
 * but open keeps its blocks from the allocator, yet every commit records them as free, so a crash
 * leaves nothing to clean up.
 */

import { END_OF_CHAIN, FREE } from "../layout/geometry.js";
import { DEFAULT_ID, entryType, hasBlocks } from "../layout/slot.js";
import type { Attributes, EntryType } from "../layout/slot.js";
import type { Store } from "../storage/store.js";
import type { Directory } from "./directory.js";
import type { Entry, Owner } from "./entry.js";
import type { Damage, Fault } from "./survey.js";

/** What all the entries of one open volume share. */
export interface Mount {
  readonly store: Store;
  readonly damage: Damage;
  defaultOwner: Owner;
  nextId: number;
}

/** A slot may hold any 64-bit time. This many seconds from 1970 are a `Date` in every time zone. */
const FURTHEST_TIME = 8e12;

export const NO_PARTS: readonly number[] = [];

export class Inode implements Entry {
  readonly id: number;
  readonly type: EntryType;
  readonly mount: Mount;
  readonly attributes: Attributes;
  /** An entry with a fault is never changed. */
  fault: Fault | undefined;
  name = "";
  parent: Inode | undefined;
  /** Its main slot in the parent. */
  slot = 0;
  /** The short name in that slot, if `name` is a long one. */
  alias: string | undefined;
  /** The slots that hold its long name. */
  parts = NO_PARTS;
  /** A directory's contents, once they are read. */
  contents: Directory | undefined;
  openCount = 0;
  unlinked = false;
  #chain: number[] | undefined;

  constructor(mount: Mount, attributes: Attributes, fault?: Fault) {
    this.id = mount.nextId++;
    this.type = entryType(attributes.typeCode);
    this.mount = mount;
    this.attributes = attributes;
    this.fault = fault;
  }

  get size(): number {
    if (this.type !== "directory") return this.attributes.size;
    return this.blocks * this.mount.store.geometry.blockSize;
  }

  get blocks(): number {
    return this.chain.length;
  }

  get firstBlock(): number {
    return hasBlocks(this.attributes.firstBlock) ? this.attributes.firstBlock : 0;
  }

  get mtime(): number {
    return Math.min(Math.max(this.attributes.mtime, -FURTHEST_TIME), FURTHEST_TIME);
  }

  get mode(): number {
    return this.attributes.mode;
  }

  get uid(): number {
    const { uid } = this.attributes;
    return uid === DEFAULT_ID ? this.mount.defaultOwner.uid : uid;
  }

  get gid(): number {
    const { gid } = this.attributes;
    return gid === DEFAULT_ID ? this.mount.defaultOwner.gid : gid;
  }

  /** How many slots of its parent it takes. */
  get slotCount(): number {
    return 1 + this.parts.length;
  }

  /** Its blocks in order. The FAT is walked once, when they are first needed. */
  get chain(): readonly number[] {
    return this.#loadChain();
  }

  /** Adds newly allocated blocks to the chain. The array becomes ours. */
  append(blocks: number[]): void {
    const chain = this.#loadChain();
    let last = chain.at(-1);
    for (let index = 0; index < blocks.length; last = blocks[index++]) {
      this.#link(last, blocks[index]!);
    }
    this.#link(last, END_OF_CHAIN);
    if (chain.length === 0) this.#chain = blocks;
    else for (const block of blocks) chain.push(block);
  }

  /** Frees all blocks but the first `count`. */
  shorten(count: number): void {
    const chain = this.#loadChain();
    if (count >= chain.length) return;
    for (const block of chain.splice(count)) {
      this.#link(block, FREE);
      this.mount.store.free(block);
    }
    this.#link(chain.at(-1), count === 0 ? 0 : END_OF_CHAIN);
  }

  /** Takes the chain out of the FAT, for an entry that has lost its name. */
  unlink(): void {
    for (const block of this.chain) this.#link(block, FREE);
    this.unlinked = true;
    this.parent = undefined;
    this.freeIfUnused();
  }

  freeIfUnused(): void {
    if (!this.unlinked || this.openCount > 0) return;
    this.shorten(0);
    this.attributes.size = 0;
  }

  /** Points `block` at `next`. What points at the first block is the entry itself. */
  #link(block: number | undefined, next: number): void {
    if (block === undefined) this.attributes.firstBlock = next;
    else if (!this.unlinked) this.mount.store.table.set(block, next);
  }

  #loadChain(): number[] {
    const { table } = this.mount.store;
    return (this.#chain ??= table.follow(this.firstBlock, this.fault?.soundBlocks));
  }
}
