/*
 * The entries of one directory, indexed by name. It is read whole when first needed; after that no
 * change to it touches the device, so none can fail half way.
 *
 * Invariant: no two slots hold the same short name, be it a real name or an alias.
 */

import { setUint16 } from "../layout/little-endian.js";
import { chooseAlias, encodeParts, partCount, readLongNames } from "../layout/long-name.js";
import type { LongName } from "../layout/long-name.js";
import { Field, Marker, SLOT_SIZE, isDotSlot, readAttributes, readName } from "../layout/slot.js";
import { writeAttributes, writeExtent, writeName } from "../layout/slot.js";
import { encodeText } from "../text.js";
import { readChain } from "./file.js";
import { Inode, NO_PARTS } from "./inode.js";
import { isLegalName, type Name } from "./name.js";
import { SlotArray } from "./slot-array.js";
import { frozen, slotAddress } from "./survey.js";

export class Directory {
  readonly slots: SlotArray;
  readonly #inode: Inode;
  readonly #byName = new Map<string, Inode>();
  readonly #byAlias = new Map<string, Inode>();
  /** The slot of a stored "..". We write none, but keep another implementation's right. */
  #parentSlot: number | undefined;
  /** Whether it holds entries that no path can reach: a name is illegal, or taken twice. */
  #hasUnreachable = false;

  constructor(inode: Inode) {
    const bytes = readChain(inode, 0, new Uint8Array(inode.size));
    this.#inode = inode;
    this.slots = new SlotArray(inode, bytes);
    this.#index(bytes);
  }

  get size(): number {
    return this.#byName.size;
  }

  get hasUnreachable(): boolean {
    return this.#hasUnreachable;
  }

  get(name: string): Inode | undefined {
    return this.#byName.get(name);
  }

  list(): Inode[] {
    return [...this.#byName.values()].sort((a, b) => a.slot - b.slot);
  }

  /** By how many blocks it must grow to take `name`, once the `leaving` entries are gone. */
  blocksToAdd(name: Name, leaving: readonly Inode[] = []): number {
    let needed = 1 + partCount(name.bytes);
    for (const entry of leaving) needed -= 1 + entry.parts.length;
    return this.slots.blocksToTake(needed);
  }

  add(entry: Inode, name: Name): void {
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
    const slot = this.#parentSlot;
    if (slot === undefined) return;
    setUint16(this.slots.edit(slot), this.slots.offsetOf(slot) + Field.firstBlock, block);
  }

  #giveName(entry: Inode, name: Name): void {
    const displaced = this.#byAlias.get(name.text);
    entry.name = name.text;
    this.#byName.set(name.text, entry);
    for (let count = partCount(name.bytes); count > 0; count--)
      entry.parts = [...entry.parts, this.slots.take()];
    this.#writeName(entry, name.bytes);
    if (!displaced) return;
    // An alias is our own invention, so it makes way for a name that a user wants.
    this.#byAlias.delete(name.text);
    this.#writeName(displaced, encodeText(displaced.name));
  }

  #writeName(entry: Inode, name: Uint8Array): void {
    const { slots } = this;
    let shortName = name;
    if (entry.parts.length > 0) {
      entry.alias = chooseAlias(name, (text) => this.#byAlias.has(text) || this.#byName.has(text));
      this.#byAlias.set(entry.alias, entry);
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
    this.#byName.delete(entry.name);
    if (entry.alias !== undefined) this.#byAlias.delete(entry.alias);
    entry.alias = undefined;
    for (const slot of entry.parts) {
      const at = this.slots.offsetOf(slot);
      this.slots.edit(slot).fill(0, at + 1, at + SLOT_SIZE);
      this.slots.offer(slot);
    }
    entry.parts = NO_PARTS;
  }

  #index(bytes: Uint8Array): void {
    const { end } = this.slots;
    for (let slot = 0, at = 0; slot < end; slot++, at += SLOT_SIZE) {
      if (bytes[at]! <= Marker.deletedButOpen) continue;
      if (!isDotSlot(bytes, at)) this.#indexEntry(bytes, slot);
      else if (readName(bytes, at) === "..") this.#parentSlot = slot;
    }
    const partSlots = this.#adoptLongNames(readLongNames(bytes, end));
    for (let slot = 0; slot < end; slot++) {
      if (bytes[slot * SLOT_SIZE] === Marker.deleted && !partSlots.has(slot))
        this.slots.offer(slot);
    }
  }

  /** Returns the slots that the names take. */
  #adoptLongNames(longNames: ReadonlyMap<number, LongName>): Set<number> {
    const partSlots = new Set<number>();
    if (longNames.size === 0) return partSlots;
    for (const entry of this.list()) {
      const longName = longNames.get(entry.slot);
      if (longName) this.#adoptLongName(entry, longName);
      for (const slot of entry.parts) partSlots.add(slot);
    }
    return partSlots;
  }

  #indexEntry(bytes: Uint8Array, slot: number): void {
    const name = readName(bytes, slot * SLOT_SIZE);
    const namesake = this.#byName.get(name);
    if (namesake || !isLegalName(name)) {
      // If the first of the two went away, its name would lead to the other at the next mount.
      if (namesake) namesake.fault ??= frozen("two entries have its name");
      this.#hasUnreachable = true;
      return;
    }
    const { mount } = this.#inode;
    const address = slotAddress(this.slots.blockOf(slot), this.slots.offsetOf(slot));
    // The slots of a damaged directory may be some file's bytes.
    const fault =
      mount.damage.faults.get(address) ??
      (this.#inode.fault && frozen("it lies in a damaged directory"));
    const entry = new Inode(mount, readAttributes(bytes, slot * SLOT_SIZE), fault);
    entry.name = name;
    entry.parent = this.#inode;
    entry.slot = slot;
    this.#byName.set(name, entry);
  }

  /** An entry whose long name cannot be used stays reachable under its alias. */
  #adoptLongName(entry: Inode, { name, parts }: LongName): void {
    if (!isLegalName(name) || this.#byName.has(name)) return;
    this.#byName.delete(entry.name);
    this.#byAlias.set(entry.name, entry);
    entry.alias = entry.name;
    entry.name = name;
    entry.parts = parts;
    this.#byName.set(name, entry);
  }
}
