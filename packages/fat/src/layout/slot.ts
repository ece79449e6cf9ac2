/*
 * A directory is an array of 64-byte slots. Each function here takes a buffer and the offset of
 * one slot in it. docs/disk-format.md gives the layout.
 */

import { decodeText } from "../text.js";
import { crc32 } from "./crc32.js";
import { END_OF_CHAIN } from "./geometry.js";
import { getInt64, getUint16, getUint32, setInt64, setUint16, setUint32 } from "./little-endian.js";

export const SLOT_SIZE = 64;
export const NAME_FIELD_SIZE = 32;

/** What a slot's first byte means when it does not start a name. */
export const Marker = { end: 0, deleted: 1, deletedButOpen: 2 } as const;

/** The values of the type byte. */
export const TypeCode = { unknown: 0, file: 1, directory: 2, symlink: 4 } as const;

/** Where each field starts in a slot. */
export const Field = {
  size: 32,
  firstBlock: 36,
  type: 38,
  permission: 39,
  mtime: 40,
  ownershipTag: 48,
  mode: 50,
  uid: 52,
  gid: 56,
  ownershipCheck: 60,
} as const;

/** The bytes "O" and 1: an ownership record, version 1. */
const OWNERSHIP_TAG = 0x014f;
/** Stored in place of a uid or gid: whoever is the mount's default owner. */
export const DEFAULT_ID = 0xffffffff;

/** What an entry is. */
export type EntryType = "file" | "directory" | "symlink";

/** All that a slot says about its entry, apart from the name. */
export interface Attributes {
  typeCode: number;
  size: number;
  firstBlock: number;
  mtime: number;
  mode: number;
  uid: number;
  gid: number;
}

/** Other implementations leave the type of a plain file unset. */
export function entryType(typeCode: number): EntryType {
  if (typeCode === TypeCode.directory) return "directory";
  return typeCode === TypeCode.symlink ? "symlink" : "file";
}

/** Implementations differ on how an empty file says that it has no block. */
export function hasBlocks(firstBlock: number): boolean {
  return firstBlock !== 0 && firstBlock !== END_OF_CHAIN;
}

/** Where the end marker is among some slots, or their length if they have none. */
export function endOfSlots(bytes: Uint8Array): number {
  let at = 0;
  while (at < bytes.length && bytes[at] !== Marker.end) at += SLOT_SIZE;
  return at;
}

/** Whether the slot is a stored "." or "..", which some implementations write. */
export function isDotSlot(bytes: Uint8Array, at: number): boolean {
  const dot = 0x2e;
  return bytes[at] === dot && bytes[at + (bytes[at + 1] === dot ? 2 : 1)] === 0;
}

/** Where the name ends: at its NUL, or with its field if the NUL is missing. */
export function nameEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < at + NAME_FIELD_SIZE && bytes[end] !== 0) end++;
  return end;
}

export function readName(bytes: Uint8Array, at: number): string {
  return decodeText(bytes.subarray(at, nameEnd(bytes, at)));
}

/** Whether the slot holds `name`, which is short enough to have its NUL. */
export function hasName(bytes: Uint8Array, at: number, name: Uint8Array): boolean {
  for (let index = 0; index < name.length; index++) {
    if (bytes[at + index] !== name[index]) return false;
  }
  return bytes[at + name.length] === 0;
}

/** The ownership check covers the name, so `writeAttributes` must follow. */
export function writeName(bytes: Uint8Array, at: number, name: Uint8Array): void {
  bytes.fill(0, at, at + NAME_FIELD_SIZE).set(name, at);
}

export function readAttributes(bytes: Uint8Array, at: number): Attributes {
  const typeCode = bytes[at + Field.type]!;
  const permission = bytes[at + Field.permission]! & 7;
  const implied = impliedMode(typeCode, permission);
  const owned = hasOwnershipRecord(bytes, at);
  return {
    typeCode,
    size: getUint32(bytes, at + Field.size),
    firstBlock: getUint16(bytes, at + Field.firstBlock),
    mtime: getInt64(bytes, at + Field.mtime),
    mode: owned ? reconcile(getUint16(bytes, at + Field.mode), permission, implied) : implied,
    uid: owned ? getUint32(bytes, at + Field.uid) : DEFAULT_ID,
    gid: owned ? getUint32(bytes, at + Field.gid) : DEFAULT_ID,
  };
}

/** Writes an ownership record only where the base fields cannot say the same. */
export function writeAttributes(bytes: Uint8Array, at: number, attributes: Attributes): void {
  const { typeCode, mode, uid, gid } = attributes;
  const permission = (mode >> 6) & 7;
  writeExtent(bytes, at, attributes);
  bytes[at + Field.type] = typeCode;
  bytes[at + Field.permission] = permission;
  if (uid === DEFAULT_ID && gid === DEFAULT_ID && mode === impliedMode(typeCode, permission)) {
    bytes.fill(0, at + Field.ownershipTag, at + SLOT_SIZE);
    return;
  }
  setUint16(bytes, at + Field.ownershipTag, OWNERSHIP_TAG);
  setUint16(bytes, at + Field.mode, mode);
  setUint32(bytes, at + Field.uid, uid);
  setUint32(bytes, at + Field.gid, gid);
  setUint32(bytes, at + Field.ownershipCheck, ownershipCheck(bytes, at));
}

/** Writes only the fields that change with a file's contents. */
export function writeExtent(bytes: Uint8Array, at: number, attributes: Attributes): void {
  setUint32(bytes, at + Field.size, attributes.size);
  setUint16(bytes, at + Field.firstBlock, attributes.firstBlock);
  setInt64(bytes, at + Field.mtime, attributes.mtime);
}

function impliedMode(typeCode: number, permission: number): number {
  const owner = typeCode === TypeCode.directory ? permission | 1 : permission;
  const others = owner & 0o5;
  return (owner << 6) | (others << 3) | others;
}

/** Another tool's chmod knows only the permission byte, so that byte wins where the two differ. */
function reconcile(recorded: number, permission: number, implied: number): number {
  const owner = ((recorded >> 6) & 7) === permission ? recorded : implied;
  return (recorded & 0o7077) | (owner & 0o700);
}

function hasOwnershipRecord(bytes: Uint8Array, at: number): boolean {
  return (
    getUint16(bytes, at + Field.ownershipTag) === OWNERSHIP_TAG &&
    getUint32(bytes, at + Field.ownershipCheck) === ownershipCheck(bytes, at)
  );
}

function ownershipCheck(bytes: Uint8Array, at: number): number {
  const ofName = crc32(bytes, at, nameEnd(bytes, at));
  return crc32(bytes, at + Field.ownershipTag, at + Field.ownershipCheck, ofName);
}
