/*
 * Creating, removing and renaming entries.
 *
 * Invariant: each operation checks all its rules and reserves its blocks before its first change,
 * so it happens wholly or not at all.
 */

import { SystemError } from "../errors.js";
import { DEFAULT_ID, TypeCode, type Attributes } from "../layout/slot.js";
import { encodeText } from "../text.js";
import { Directory } from "./directory.js";
import type { EntryChanges, NewEntry } from "./entry.js";
import { writeFile } from "./file.js";
import { Inode } from "./inode.js";
import type { Name } from "./name.js";
import { damageError } from "./survey.js";

export const MAX_LINK_BYTES = 4095;

/** A directory's contents, which are read on first use. */
export function contentsOf(directory: Inode): Directory {
  if (directory.type !== "directory") throw new SystemError("ENOTDIR");
  return (directory.contents ??= new Directory(directory));
}

export function checkSound({ fault, parent }: Inode): void {
  if (fault) throw damageError(parent ? fault.reason : `in the root directory, ${fault.reason}`);
}

/** Throws if a directory's chain breaks off before its end marker, so that entries may be missing. */
export function checkHasEnd(directory: Inode): void {
  const { fault } = directory;
  if (!fault || fault.soundBlocks === Infinity) return;
  if (!contentsOf(directory).slots.hasEndMarker) throw damageError(fault.reason);
}

/** Records that an entry's contents changed at `time`. */
export function touch(entry: Inode, time: number): void {
  entry.attributes.mtime = time;
  entry.parent?.contents?.saveExtent(entry);
}

export function applyChanges(attributes: Attributes, changes: EntryChanges): void {
  const { mode, uid, gid, mtime } = changes;
  checkId(uid);
  checkId(gid);
  if (mtime !== undefined && !Number.isSafeInteger(Math.floor(mtime))) {
    throw new SystemError("EINVAL", `${mtime} is not a time`);
  }
  attributes.mode = (mode ?? attributes.mode) & 0o7777;
  attributes.uid = uid ?? attributes.uid;
  attributes.gid = gid ?? attributes.gid;
  attributes.mtime = Math.floor(mtime ?? attributes.mtime);
}

function checkId(id: number | undefined): void {
  if (id === undefined || (Number.isInteger(id) && id >= 0 && id < DEFAULT_ID)) return;
  throw new SystemError("EINVAL", `${id} is not a user or group id`);
}

/** The attributes of an entry that has no blocks, and belongs to the default owner. */
export function blankAttributes(typeCode: number, mode: number, mtime: number): Attributes {
  return { typeCode, size: 0, firstBlock: 0, mtime, mode, uid: DEFAULT_ID, gid: DEFAULT_ID };
}

export function createEntry(parent: Inode, name: Name, what: NewEntry, time: number): Inode {
  const { store } = parent.mount;
  const siblings = destination(parent);
  if (siblings.get(name.text)) throw new SystemError("EEXIST");
  const attributes = blankAttributes(TypeCode[what.type], what.mode, time);
  applyChanges(attributes, what);
  const target = what.type === "symlink" ? encodeTarget(what.target) : undefined;
  const ownBlocks =
    what.type === "directory" ? 1 : Math.ceil((target?.length ?? 0) / store.geometry.blockSize);
  store.reserve(siblings.blocksToAdd(name) + ownBlocks);

  const entry = new Inode(parent.mount, attributes);
  if (target) writeFile(entry, 0, target);
  if (what.type === "directory") contentsOf(entry).slots.grow();
  siblings.add(entry, name);
  touch(parent, time);
  return entry;
}

export function removeEntry(entry: Inode, time: number): void {
  const parent = parentOf(entry);
  checkEmpty(entry);
  contentsOf(parent).remove(entry);
  entry.unlink();
  touch(parent, time);
}

export function renameEntry(entry: Inode, to: Inode, name: Name, time: number): void {
  const from = parentOf(entry);
  const siblings = destination(to);
  const replaced = siblings.get(name.text);
  if (replaced === entry) return;
  const moved = entry.type === "directory" && from !== to ? contentsOf(entry) : undefined;
  if (moved) checkOutside(to, entry);
  if (replaced) checkReplaceable(replaced, entry);
  const freedSlots = (replaced?.slotCount ?? 0) + (from === to ? entry.slotCount : 0);
  to.mount.store.reserve(siblings.blocksToAdd(name, freedSlots));

  if (replaced) removeEntry(replaced, time);
  if (from === to) siblings.rename(entry, name);
  else {
    contentsOf(from).remove(entry);
    siblings.add(entry, name);
    moved?.setParentBlock(to.firstBlock);
    touch(from, time);
  }
  touch(to, time);
}

function destination(directory: Inode): Directory {
  const contents = contentsOf(directory);
  if (directory.unlinked) throw new SystemError("ENOENT");
  return contents;
}

function parentOf(entry: Inode): Inode {
  if (!entry.parent) throw new SystemError(entry.unlinked ? "ENOENT" : "EBUSY");
  return entry.parent;
}

function checkEmpty(entry: Inode): void {
  if (entry.type !== "directory") return;
  const contents = contentsOf(entry);
  if (contents.size > 0) throw new SystemError("ENOTEMPTY");
  if (contents.hasUnreachable) throw damageError("it holds illegal or duplicate names");
}

function checkOutside(directory: Inode, moving: Inode): void {
  for (let at: Inode | undefined = directory; at; at = at.parent) {
    if (at === moving) throw new SystemError("EINVAL", "a directory cannot move into itself");
  }
}

function checkReplaceable(replaced: Inode, by: Inode): void {
  if (replaced.type === "directory" && by.type !== "directory") throw new SystemError("EISDIR");
  if (replaced.type !== "directory" && by.type === "directory") throw new SystemError("ENOTDIR");
  checkSound(replaced);
  checkEmpty(replaced);
}

function encodeTarget(target = ""): Uint8Array {
  if (target === "") throw new SystemError("ENOENT");
  if (target.includes("\0")) throw new SystemError("EINVAL", "a link's target cannot hold NUL");
  const bytes = encodeText(target);
  if (bytes.length > MAX_LINK_BYTES) throw new SystemError("ENAMETOOLONG");
  return bytes;
}
