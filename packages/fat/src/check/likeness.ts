/*
 * Whether bytes look like directory entries. PennFAT marks no block as a directory's, so when a
 * directory's chain is in doubt, what its blocks hold is the only evidence.
 */

import { getInt64, getUint16, getUint32 } from "../layout/little-endian.js";
import { isPartSlot } from "../layout/long-name.js";
import { Field, Marker, NAME_FIELD_SIZE, SLOT_SIZE, TypeCode } from "../layout/slot.js";
import { hasBlocks } from "../layout/slot.js";
import type { Geometry } from "../layout/geometry.js";
import type { Chains } from "./chains.js";

/**
 * What a block holds before any end marker: at least one convincing entry, only doubtful ones,
 * none in use, or mostly bytes that cannot be entries.
 */
export type Likeness = "entries" | "doubtful" | "vacant" | "data";

/** An entry with one or two bad fields is repaired. With this many, it never was an entry. */
const GARBAGE_ODDITIES = 3;
/** Some 35,000 years from 1970. */
const ABSURD_TIME = 2 ** 40;
const SPACE = 0x20;
const SLASH = 0x2f;

export function isKnownType(typeCode: number): boolean {
  return typeCode <= TypeCode.directory || typeCode === TypeCode.symlink;
}

export function isGarbage(bytes: Uint8Array, at: number, geometry: Geometry): boolean {
  return countOddities(bytes, at, geometry) >= GARBAGE_ODDITIES;
}

/** Whether the slot is, or was before its deletion, surely an entry. */
export function isConvincing(bytes: Uint8Array, at: number, geometry: Geometry): boolean {
  // A word of text with zeros after it is odd in no field, so some field must be set.
  const isSet = bytes[at + Field.type] !== 0 || bytes[at + Field.permission] !== 0;
  return isSet && countOddities(bytes, at, geometry) === 0;
}

/** `bytes` are a block's slots before any end marker. */
export function likenessOf(bytes: Uint8Array, geometry: Geometry, chains: Chains): Likeness {
  let garbage = 0;
  let doubtful = 0;
  let hasConvincing = false;
  for (let at = 0; at < bytes.length; at += SLOT_SIZE) {
    if (isPartSlot(bytes, at)) return "entries";
    const isDeleted = bytes[at]! <= Marker.deletedButOpen;
    if (isConvincing(bytes, at, geometry)) {
      if (isDeleted || agreesWithTable(bytes, at, chains)) return "entries";
      hasConvincing = true;
    } else if (isDeleted) continue;
    else if (isGarbage(bytes, at, geometry)) garbage++;
    else doubtful++;
  }
  if (hasConvincing || doubtful > garbage) return "doubtful";
  return garbage > 0 ? "data" : "vacant";
}

function agreesWithTable(bytes: Uint8Array, at: number, chains: Chains): boolean {
  const firstBlock = getUint16(bytes, at + Field.firstBlock);
  if (bytes[at + Field.type] === TypeCode.directory) return chains.isWhole(firstBlock);
  const size = getUint32(bytes, at + Field.size);
  return hasBlocks(firstBlock) ? chains.fits(firstBlock, size) : size === 0;
}

function countOddities(bytes: Uint8Array, at: number, geometry: Geometry): number {
  const typeCode = bytes[at + Field.type]!;
  const firstBlock = getUint16(bytes, at + Field.firstBlock);
  const size = typeCode === TypeCode.directory ? 0 : getUint32(bytes, at + Field.size);
  return (
    Number(hasOddName(bytes, at)) +
    Number(size > geometry.imageSize) +
    Number(hasBlocks(firstBlock) && firstBlock > geometry.dataBlocks) +
    Number(!isKnownType(typeCode)) +
    Number(bytes[at + Field.permission]! > 7) +
    Number(Math.abs(getInt64(bytes, at + Field.mtime)) > ABSURD_TIME)
  );
}

/** The first byte may be a marker, so it is passed over. */
function hasOddName(bytes: Uint8Array, at: number): boolean {
  for (let index = at + 1; index < at + NAME_FIELD_SIZE; index++) {
    const byte = bytes[index]!;
    if (byte < SPACE || byte === SLASH) return byte !== 0;
  }
  return true;
}
