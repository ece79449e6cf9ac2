/*
 * A name that does not fit a slot is cut into parts, each in a slot that other readers skip as
 * deleted. The main slot holds a short alias. A part names its main slot by index, so parts may
 * lie anywhere in the directory, and carries a check of the alias and the whole name, so a part
 * that outlives its entry is ignored.
 */

import { decodeText, encodeText } from "../text.js";
import { crc32 } from "./crc32.js";
import { getUint32, setUint32 } from "./little-endian.js";
import { Marker, NAME_FIELD_SIZE, SLOT_SIZE, nameEnd } from "./slot.js";

export const MAX_NAME_BYTES = 255;

const Part = { tag: 1, index: 2, nameLength: 3, mainSlot: 4, check: 8, text: 12 } as const;
/** No UTF-8 name holds this byte. */
const PART_TAG = 0xff;
const PART_TEXT_SIZE = SLOT_SIZE - Part.text;
/** With "~" and eight hex digits, this fills the name field. */
const ALIAS_STEM_SIZE = 22;

/** How many slots a name needs beside its main one: none unless it is a long name. */
export function partCount(name: Uint8Array): number {
  const isShort = name.length < NAME_FIELD_SIZE && name[0]! > Marker.deletedButOpen;
  return isShort ? 0 : Math.ceil(name.length / PART_TEXT_SIZE);
}

/** A short name for a long one. Its hash spares a search among names that start alike. */
export function chooseAlias(name: Uint8Array, isTaken: (alias: string) => boolean): string {
  let length = Math.min(name.length, ALIAS_STEM_SIZE);
  while (length > 0 && isContinuationByte(name[length])) length--;
  const start = decodeText(name.subarray(0, length));
  const stem = name[0]! > Marker.deletedButOpen ? start : `_${start.slice(1)}`;
  for (let hash = crc32(name); ; hash = (hash + 1) >>> 0) {
    const alias = `${stem}~${hash.toString(16).padStart(8, "0")}`;
    if (!isTaken(alias)) return alias;
  }
}

/** The bytes of each part of `name`, for the entry in slot number `mainSlot`. */
export function encodeParts(name: Uint8Array, alias: string, mainSlot: number): Uint8Array[] {
  const check = crc32(name, 0, name.length, crc32(encodeText(alias)));
  return Array.from({ length: partCount(name) }, (_, index) => {
    const part = new Uint8Array(SLOT_SIZE);
    part[0] = Marker.deleted;
    part[Part.tag] = PART_TAG;
    part[Part.index] = index;
    part[Part.nameLength] = name.length;
    setUint32(part, Part.mainSlot, mainSlot);
    setUint32(part, Part.check, check);
    part.set(name.subarray(index * PART_TEXT_SIZE, (index + 1) * PART_TEXT_SIZE), Part.text);
    return part;
  });
}

/** Whether a slot claims to hold a part of a long name. */
export function isPartSlot(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== Marker.deleted || bytes[at + Part.tag] !== PART_TAG) return false;
  return bytes[at + Part.index]! * PART_TEXT_SIZE < bytes[at + Part.nameLength]!;
}

/** What a part says of the name that it belongs to. */
interface PartHeader {
  readonly mainSlot: number;
  readonly nameLength: number;
  readonly check: number;
}

export function readPartHeader(bytes: Uint8Array, at: number): PartHeader {
  return {
    mainSlot: getUint32(bytes, at + Part.mainSlot),
    nameLength: bytes[at + Part.nameLength]!,
    check: getUint32(bytes, at + Part.check),
  };
}

/** A long name, and the numbers of the slots that hold its parts. */
export interface LongName {
  readonly name: string;
  readonly parts: readonly number[];
}

/** The whole long names among a directory's first `slotCount` slots, by main slot number. */
export function readLongNames(directory: Uint8Array, slotCount: number): Map<number, LongName> {
  const names = new Map<number, LongName>();
  for (const parts of groupParts(directory, slotCount)) {
    const first = parts[0];
    if (first === undefined) continue;
    const { mainSlot, nameLength, check } = readPartHeader(directory, first * SLOT_SIZE);
    const main = mainSlot * SLOT_SIZE;
    if (mainSlot >= slotCount || directory[main]! <= Marker.deletedButOpen) continue;
    const name = joinParts(directory, parts, nameLength);
    if (!name) continue;
    const ofAlias = crc32(directory, main, nameEnd(directory, main));
    if (crc32(name, 0, name.length, ofAlias) !== check) continue;
    names.set(mainSlot, { name: decodeText(name), parts });
  }
  return names;
}

/** The slots that claim to be parts of one name, each at its index. A lost part leaves a hole. */
function groupParts(directory: Uint8Array, slotCount: number): Iterable<number[]> {
  const groups = new Map<string, number[]>();
  for (let slot = 0, at = 0; slot < slotCount; slot++, at += SLOT_SIZE) {
    if (!isPartSlot(directory, at)) continue;
    const { mainSlot, check } = readPartHeader(directory, at);
    const key = `${mainSlot} ${check}`;
    const parts = groups.get(key) ?? [];
    parts[directory[at + Part.index]!] = slot;
    groups.set(key, parts);
  }
  return groups.values();
}

function joinParts(directory: Uint8Array, parts: number[], length: number): Uint8Array | undefined {
  if (parts.length !== Math.ceil(length / PART_TEXT_SIZE)) return undefined;
  const name = new Uint8Array(length);
  for (const [index, slot] of parts.entries()) {
    if (slot === undefined) return undefined;
    const start = index * PART_TEXT_SIZE;
    const text = slot * SLOT_SIZE + Part.text;
    name.set(directory.subarray(text, text + Math.min(PART_TEXT_SIZE, length - start)), start);
  }
  return name;
}

function isContinuationByte(byte = 0): boolean {
  return (byte & 0xc0) === 0x80;
}
