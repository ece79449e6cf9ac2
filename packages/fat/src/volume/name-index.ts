/*
 * Finds the entries of one directory by name.
 *
 * Making an entry for every slot of a large directory takes long, and most directories are only
 * passed through. So the first few lookups search the slots' bytes, and the index is completed
 * only when more is asked of it.
 *
 * Invariant: no slot is taken, freed or renamed before the index is complete.
 */

import { isPartSlot, partCount, readLongNames, readPartHeader } from "../layout/long-name.js";
import type { LongName } from "../layout/long-name.js";
import { Marker, SLOT_SIZE, hasName, isDotSlot, readAttributes, readName } from "../layout/slot.js";
import { encodeText } from "../text.js";
import { Inode } from "./inode.js";
import { isLegalName } from "./name.js";
import type { SlotArray } from "./slot-array.js";
import { frozen, slotAddress } from "./survey.js";

/** So many searches together cost far less than completing the index. */
const SEARCHES = 16;

export class NameIndex {
  readonly byName = new Map<string, Inode>();
  readonly byAlias = new Map<string, Inode>();
  /** The slot of a stored "..". We write none, but keep another implementation's right. */
  parentSlot: number | undefined;
  hasUnreachable = false;
  readonly #directory: Inode;
  readonly #slots: SlotArray;
  /** The bytes of all the slots, until the index is complete. */
  #bytes: Uint8Array | undefined;
  #searchesLeft = SEARCHES;

  constructor(directory: Inode, slots: SlotArray, bytes: Uint8Array) {
    this.#directory = directory;
    this.#slots = slots;
    this.#bytes = bytes;
  }

  get(name: string): Inode | undefined {
    return this.byName.get(name) ?? (this.#bytes && this.#search(this.#bytes, name));
  }

  /** Takes in every entry, and tells the slot array which slots are free. */
  complete(): this {
    const bytes = this.#bytes;
    if (!bytes) return this;
    this.#bytes = undefined;
    const { end } = this.#slots;
    for (let slot = 0, at = 0; slot < end; slot++, at += SLOT_SIZE) {
      if (bytes[at]! <= Marker.deletedButOpen) continue;
      if (!isDotSlot(bytes, at)) this.#addEntry(bytes, slot);
      else if (readName(bytes, at) === "..") this.parentSlot = slot;
    }
    const partSlots = this.#adoptLongNames(readLongNames(bytes, end));
    for (let slot = 0; slot < end; slot++) {
      if (bytes[slot * SLOT_SIZE] === Marker.deleted && !partSlots.has(slot)) {
        this.#slots.offer(slot);
      }
    }
    return this;
  }

  /** The entries, in slot order. */
  list(): Inode[] {
    return [...this.complete().byName.values()].sort((a, b) => a.slot - b.slot);
  }

  #search(bytes: Uint8Array, name: string): Inode | undefined {
    if (!isLegalName(name)) return undefined;
    const { end } = this.#slots;
    const slots = this.#searchesLeft-- > 0 ? slotsNamed(bytes, end, encodeText(name)) : undefined;
    if (slots) for (const slot of slots) this.#addEntry(bytes, slot);
    else this.complete();
    return this.byName.get(name);
  }

  #addEntry(bytes: Uint8Array, slot: number): void {
    const name = readName(bytes, slot * SLOT_SIZE);
    const namesake = this.byName.get(name);
    if (namesake?.slot === slot) return;
    if (namesake || !isLegalName(name)) {
      // If the first of the two went away, its name would lead to the other at the next mount.
      if (namesake) namesake.fault ??= frozen("two entries have its name");
      this.hasUnreachable = true;
      return;
    }
    const { mount } = this.#directory;
    const address = slotAddress(this.#slots.blockOf(slot), this.#slots.offsetOf(slot));
    // The slots of a damaged directory may be some file's bytes.
    const fault =
      mount.damage.faults.get(address) ??
      (this.#directory.fault && frozen("it lies in a damaged directory"));
    const entry = new Inode(mount, readAttributes(bytes, slot * SLOT_SIZE), fault);
    entry.name = name;
    entry.parent = this.#directory;
    entry.slot = slot;
    this.byName.set(name, entry);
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

  /** An entry whose long name cannot be used stays reachable under its alias. */
  #adoptLongName(entry: Inode, { name, parts }: LongName): void {
    if (!isLegalName(name) || this.byName.has(name)) return;
    this.byName.delete(entry.name);
    this.byAlias.set(entry.name, entry);
    entry.alias = entry.name;
    entry.name = name;
    entry.parts = parts;
    this.byName.set(name, entry);
  }
}

/** The slots that hold a short name. Undefined if long names have a say in what it means. */
function slotsNamed(bytes: Uint8Array, slotCount: number, name: Uint8Array): number[] | undefined {
  if (partCount(name) > 0) return undefined;
  const found: number[] = [];
  const parts: number[] = [];
  for (let slot = 0, at = 0; slot < slotCount; slot++, at += SLOT_SIZE) {
    const first = bytes[at];
    if (first === name[0] && hasName(bytes, at, name)) found.push(slot);
    else if (first === Marker.deleted && isPartSlot(bytes, at)) parts.push(at);
  }
  const isInDoubt = parts.some((at) => {
    const { mainSlot, nameLength } = readPartHeader(bytes, at);
    return nameLength === name.length || mainSlot === found[0];
  });
  return isInDoubt ? undefined : found;
}
