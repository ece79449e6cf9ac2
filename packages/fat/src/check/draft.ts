/*
 * An image after its journal's replay, with the repairs made so far and the findings behind them.
 *
 * Invariant: nothing reaches the device before `commit`, which is one journal record. So a check
 * is a repair that is thrown away, and a repair that is killed has happened wholly or not at all.
 */

import type { Geometry } from "../layout/geometry.js";
import { SLOT_SIZE, endOfSlots } from "../layout/slot.js";
import type { BlockDevice } from "../storage/device.js";
import { Store } from "../storage/store.js";
import type { Table } from "../storage/table.js";
import { CAUSES, describeDamage } from "./explain.js";
import type { Damage, Finding } from "./finding.js";
import type { Item } from "./item.js";

export class Draft {
  readonly geometry: Geometry;
  readonly table: Table;
  readonly deviceSize: number;
  readonly slotsPerBlock: number;
  readonly findings: Finding[] = [];
  readonly #device: BlockDevice;
  readonly #store: Store;
  readonly #scratch: Uint8Array;

  constructor(device: BlockDevice, geometry: Geometry) {
    this.#device = device;
    this.#store = new Store(device, geometry);
    this.#scratch = new Uint8Array(geometry.blockSize);
    this.geometry = geometry;
    this.table = this.#store.table;
    this.deviceSize = device.size;
    this.slotsPerBlock = geometry.blockSize / SLOT_SIZE;
  }

  get hasJournal(): boolean {
    return this.#store.journal.exists;
  }

  /** Whether a crash left a commit to be replayed. */
  get hasPendingJournal(): boolean {
    return this.#store.cache.sealed.size > 0;
  }

  /** How many blocks a file of `size` bytes needs. */
  blocksFor(size: number): number {
    return Math.ceil(size / this.geometry.blockSize);
  }

  /** A copy of a block's bytes. */
  read(block: number): Uint8Array {
    const bytes = new Uint8Array(this.geometry.blockSize);
    this.#store.cache.read(block, 0, bytes);
    return bytes;
  }

  /** A copy of a block's slots up to any end marker. Most directories are far short of a block. */
  readSlots(block: number): Uint8Array {
    const bytes = this.#scratch;
    this.#store.cache.read(block, 0, bytes);
    return bytes.slice(0, endOfSlots(bytes));
  }

  /** Replaces a block's bytes, by default with zeros. */
  write(block: number, bytes: Uint8Array = new Uint8Array(this.geometry.blockSize)): void {
    this.#store.cache.put(block, bytes);
  }

  /** The block that holds a slot of a directory. */
  blockOfSlot(directory: Item, slot: number): number {
    return directory.blockAt(Math.floor(slot / this.slotsPerBlock));
  }

  /** A copy of a slot's 64 bytes. */
  readSlot(directory: Item, slot: number): Uint8Array {
    const bytes = new Uint8Array(SLOT_SIZE);
    this.#store.cache.read(this.blockOfSlot(directory, slot), this.#offsetOf(slot), bytes);
    return bytes;
  }

  /** Copies of a directory's slots, from number `start` up to `end` or the end of its chain. */
  *slotsOf(directory: Item, start: number, end = Infinity): Generator<Uint8Array> {
    const limit = Math.min(end, directory.length * this.slotsPerBlock);
    let bytes: Uint8Array | undefined;
    for (let slot = start; slot < limit; slot++) {
      const at = this.#offsetOf(slot);
      if (!bytes || at === 0) bytes = this.read(this.blockOfSlot(directory, slot));
      yield bytes.subarray(at, at + SLOT_SIZE);
    }
  }

  /** A slot's 64 bytes, for the caller to change. */
  editSlot(directory: Item, slot: number): Uint8Array {
    const at = this.#offsetOf(slot);
    return this.#store.cache.edit(this.blockOfSlot(directory, slot)).subarray(at, at + SLOT_SIZE);
  }

  report(damage: Damage, path: string | null, blocks: readonly number[], repair: string): void {
    const message = describeDamage(damage, blocks);
    this.findings.push({ ...damage, path, blocks, message, cause: CAUSES[damage.kind], repair });
  }

  /** Reports damage in an entry's own slot. */
  reportSlot(damage: Damage, item: Item, repair: string): void {
    this.report(damage, item.path, [this.blockOfSlot(item.parent!, item.slot)], repair);
  }

  /** Replays the journal, writes the repairs, and leaves the image at rest. */
  async commit(): Promise<void> {
    const { sizeCode, fatBlocks, imageSize } = this.geometry;
    if (this.findings.some(({ kind }) => kind === "bad-geometry")) {
      // The journal is found through these two bytes, so they cannot wait for it.
      this.#device.write(0, Uint8Array.of(sizeCode, fatBlocks));
      await this.#device.flush();
    }
    await this.#store.recover();
    await this.#store.commit();
    if (this.findings.length > 0 && this.#device.size < imageSize) this.#device.truncate(imageSize);
    this.#store.journal.cutOff();
    await this.#device.flush();
  }

  #offsetOf(slot: number): number {
    return (slot % this.slotsPerBlock) * SLOT_SIZE;
  }
}
