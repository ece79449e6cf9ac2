/*
 * The entries of one directory. It is read whole when first needed; after that no
 * change to it touches the device, so none can fail half way.
 *
 * Invariant: no two slots hold the same short name, be it a real name or an alias.
 */

import { setUint16 } from "../layout/little-endian.js";
import { chooseAlias, encodeParts, partCount } from "../layout/long-name.js";
import { Field, Marker, SLOT_SIZE } from "../layout/slot.js";
import { writeAttributes, writeExtent, writeName } from "../layout/slot.js";
import { encodeText } from "../text.js";
import { readChain } from "./file.js";
import { NO_PARTS, type Inode } from "./inode.js";
import { NameIndex } from "./name-index.js";
import type { Name } from "./name.js";
import { SlotArray } from "./slot-array.js";

export class Directory {
  readonly slots: SlotArray;
  readonly #inode: Inode;
  readonly #index: NameIndex;

  constructor(inode: Inode) {
    const bytes = readChain(inode, 0, new Uint8Array(inode.size));
    this.#inode = inode;
    this.slots = new SlotArray(inode, bytes);
    this.#index = new NameIndex(inode, this.slots, bytes);
  }

  get size(): number {
    return this.#index.complete().byName.size;
  }

  /** Whether it holds entries that no path can reach: a name is illegal, or taken twice. */
  get hasUnreachable(): boolean {
    return this.#index.complete().hasUnreachable;
  }

  get(name: string): Inode | undefined {
    return this.#index.get(name);
  }

  list(): Inode[] {
    return this.#index.list();
  }

  /** By how many blocks it must grow to take `name`, once `freedSlots` more are free. */
  blocksToAdd(name: Name, freedSlots = 0): number {
    this.#index.complete();
    return this.slots.blocksToTake(1 + partCount(name.bytes) - freedSlots);
  }

  add(entry: Inode, name: Name): void {
    this.#index.complete();
    entry.parent = this.#inode;
    entry.slot = this.slots.take();
    this.#giveName(entry, name);
  }

  /** The entry keeps its slot, as it does in other implementations. */
  rename(entry: Inode, name: Name): void {
    this.#dropName(entry);
    this.#giveName(entry, name);
  }

  remove(entry: Inode): void {
    this.#dropName(entry);
    this.slots.edit(entry.slot)[this.slots.offsetOf(entry.slot)] = Marker.deleted;
    this.slots.offer(entry.slot);
  }

  saveAttributes({ slot, attributes }: Inode): void {
    writeAttributes(this.slots.edit(slot), this.slots.offsetOf(slot), attributes);
  }

  /** Saves only the size, first block and time. */
  saveExtent({ slot, attributes }: Inode): void {
    writeExtent(this.slots.edit(slot), this.slots.offsetOf(slot), attributes);
  }

  /** Points a stored ".." at a new parent. */
  setParentBlock(block: number): void {
    const slot = this.#index.complete().parentSlot;
    if (slot === undefined) return;
    setUint16(this.slots.edit(slot), this.slots.offsetOf(slot) + Field.firstBlock, block);
  }

  #giveName(entry: Inode, name: Name): void {
    const { byName, byAlias } = this.#index;
    const displaced = byAlias.get(name.text);
    entry.name = name.text;
    byName.set(name.text, entry);
    for (let count = partCount(name.bytes); count > 0; count--) {
      entry.parts = [...entry.parts, this.slots.take()];
    }
    this.#writeName(entry, name.bytes);
    if (!displaced) return;
    // An alias is our own invention, so it makes way for a name that a user wants.
    byAlias.delete(name.text);
    this.#writeName(displaced, encodeText(displaced.name));
  }

  #writeName(entry: Inode, name: Uint8Array): void {
    const { slots } = this;
    const { byName, byAlias } = this.#index;
    let shortName = name;
    if (entry.parts.length > 0) {
      entry.alias = chooseAlias(name, (text) => byAlias.has(text) || byName.has(text));
      byAlias.set(entry.alias, entry);
      shortName = encodeText(entry.alias);
      const parts = encodeParts(name, entry.alias, entry.slot);
      entry.parts.forEach((slot, index) =>
        slots.edit(slot).set(parts[index]!, slots.offsetOf(slot)),
      );
    }
    writeName(slots.edit(entry.slot), slots.offsetOf(entry.slot), shortName);
    this.saveAttributes(entry);
  }

  #dropName(entry: Inode): void {
    const { byName, byAlias } = this.#index.complete();
    byName.delete(entry.name);
    if (entry.alias === undefined) return;
    byAlias.delete(entry.alias);
    entry.alias = undefined;
    for (const slot of entry.parts) {
      const at = this.slots.offsetOf(slot);
      this.slots.edit(slot).fill(0, at + 1, at + SLOT_SIZE);
      this.slots.offer(slot);
    }
    entry.parts = NO_PARTS;
  }
}
