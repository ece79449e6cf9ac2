/* Repairs what is wrong within slots. No entry is deleted over a bad field. */

import { ROOT_BLOCK } from "../layout/geometry.js";
import { getUint16, setUint16 } from "../layout/little-endian.js";
import { encodeParts } from "../layout/long-name.js";
import { Field, Marker, SLOT_SIZE, TypeCode } from "../layout/slot.js";
import { hasBlocks, readName, writeAttributes, writeName } from "../layout/slot.js";
import { encodeText } from "../text.js";
import { isLegalName } from "../volume/name.js";
import type { Draft } from "./draft.js";
import { count } from "./explain.js";
import type { Damage } from "./finding.js";
import type { DirectoryItem, Item } from "./item.js";
import { isKnownType } from "./likeness.js";
import type { Names } from "./names.js";

export function mendEntries(draft: Draft, directory: DirectoryItem): void {
  clearGarbage(draft, directory);
  for (const child of directory.children) mendFields(draft, child);
  if (directory.children.length > 0) mendNames(draft, directory);
  for (const slot of directory.dots) mendDot(draft, directory, slot);
}

function clearGarbage(draft: Draft, directory: DirectoryItem): void {
  const { garbage } = directory;
  if (garbage.length === 0) return;
  for (const slot of garbage) draft.editSlot(directory, slot)[0] = Marker.deleted;
  const blocks = new Set(garbage.map((slot) => draft.blockOfSlot(directory, slot)));
  const repair = `mark ${count(garbage.length, "slot")} as deleted`;
  draft.report({ kind: "data-as-entries" }, directory.path, [...blocks], repair);
}

function mendFields(draft: Draft, item: Item): void {
  const { attributes, permission } = item;
  const { typeCode } = attributes;
  if (!isKnownType(typeCode)) {
    attributes.typeCode = TypeCode[item.type];
    draft.editSlot(item.parent!, item.slot)[Field.type] = attributes.typeCode;
    draft.reportSlot({ kind: "wrong-type", typeCode }, item, `make it a ${item.type}`);
  }
  if (permission > 7) {
    draft.editSlot(item.parent!, item.slot)[Field.permission] = permission & 7;
    draft.reportSlot({ kind: "bad-permission", permission }, item, `set it to ${permission & 7}`);
  }
}

function mendNames(draft: Draft, { children, names }: DirectoryItem): void {
  // All good names are noted before any new one is chosen, so no good name has to move.
  const faults = new Map<Item, Damage>();
  for (const child of children) {
    const fault = faultInName(child.shortName, names, child.isUnterminated);
    if (fault) faults.set(child, fault);
    else names.add(child.shortName);
  }
  for (const child of children) {
    const fault = faults.get(child);
    if (fault) rename(draft, child, fault, names.invent(child.shortName));
    if (!child.longName) continue;
    const longFault = faultInName(child.longName.name, names, false);
    if (longFault) dropLongName(draft, child, longFault);
    else names.add(child.longName.name);
  }
}

function faultInName(name: string, taken: Names, isUnterminated: boolean): Damage | undefined {
  if (isUnterminated) return { kind: "illegal-name", reason: "unterminated" };
  if (isLegalName(name)) return taken.has(name) ? { kind: "duplicate-name" } : undefined;
  return { kind: "illegal-name", reason: /^\.*$/.test(name) ? "reserved" : "separator" };
}

function rename(draft: Draft, item: Item, fault: Damage, name: string): void {
  const { longName, slot, attributes } = item;
  const bytes = draft.editSlot(item.parent!, slot);
  writeName(bytes, 0, encodeText(name));
  writeAttributes(bytes, 0, attributes);
  draft.reportSlot(fault, item, longName ? `give it the alias ${name}` : `rename it to ${name}`);
  if (!longName) return;
  encodeParts(encodeText(longName.name), name, slot).forEach((part, index) => {
    draft.editSlot(item.parent!, longName.parts[index]!).set(part);
  });
}

function dropLongName(draft: Draft, item: Item, fault: Damage): void {
  const directory = item.parent!;
  for (const part of item.longName!.parts) draft.editSlot(directory, part).fill(0, 1, SLOT_SIZE);
  const alias = readName(draft.readSlot(directory, item.slot), 0);
  draft.reportSlot(fault, item, `rename it to ${alias}`);
}

function mendDot(draft: Draft, directory: DirectoryItem, slot: number): void {
  const bytes = draft.readSlot(directory, slot);
  const name = readName(bytes, 0);
  const found = getUint16(bytes, Field.firstBlock);
  const isTop = name === ".." && !directory.parent;
  // A lost directory gets its parent later, and the root's ".." may say that it has none.
  if (isTop && (directory.lostChain || !hasBlocks(found))) return;
  const expected = isTop ? ROOT_BLOCK : (name === "." ? directory : directory.parent!).blockAt(0);
  if (found === expected) return;
  setUint16(draft.editSlot(directory, slot), Field.firstBlock, expected);
  const blocks = [draft.blockOfSlot(directory, slot)];
  const repair = `point it to block ${expected}`;
  draft.report({ kind: "wrong-dot", found, expected }, directory.pathOf(name), blocks, repair);
}
