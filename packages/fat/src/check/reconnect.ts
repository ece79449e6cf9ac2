/*
 * One wrong byte can cut off a whole tree: an end marker, a type, a directory's link. Where the
 * lost chains show which byte it was, it is put right, and the files keep their names and places.
 * A file's own chain is never guessed at, for a wrong guess would show another file's bytes.
 */

import { setUint16 } from "../layout/little-endian.js";
import { Field, Marker, SLOT_SIZE, TypeCode, hasBlocks } from "../layout/slot.js";
import { readAttributes, readName } from "../layout/slot.js";
import { diagnoseChain } from "./diagnose.js";
import { DirectoryItem, type Item } from "./item.js";
import { isConvincing } from "./likeness.js";
import { firstBlocksIn } from "./lost-chains.js";
import type { Scan } from "./scan.js";

/** The lost chains, by first block. */
type Lost = ReadonlyMap<number, Item>;

/** Returns whether it changed the draft, which must then be scanned again. */
export function reconnect(scan: Scan, lostChains: readonly Item[]): boolean {
  if (lostChains.length === 0) return false;
  const lost = new Map(lostChains.map((chain) => [chain.attributes.firstBlock, chain]));
  const { findings } = scan.draft;
  const before = findings.length;
  for (const item of scan.items) {
    if (item.lostChain) continue;
    if (item instanceof DirectoryItem) revealEntries(scan, item, lost);
    if (item.parent) correctType(scan, item, lost);
  }
  if (findings.length === before) rejoinDirectory(scan, lostChains);
  return findings.length > before;
}

/** Any garbage may follow an end marker. An entry that fits a lost chain there is no garbage. */
function revealEntries(scan: Scan, directory: DirectoryItem, lost: Lost): void {
  const { draft } = scan;
  const slots = [...draft.slotsOf(directory, directory.end)];
  const verdicts = slots.map((bytes) => judgeHidden(scan, bytes, lost));
  let end = verdicts.lastIndexOf("proven");
  if (end < 0) return;
  while (end < slots.length && verdicts[end] !== "garbage") end++;
  if (end < slots.length) draft.editSlot(directory, directory.end + end)[0] = Marker.end;
  for (const [index, verdict] of verdicts.slice(0, end).entries()) {
    const slot = directory.end + index;
    if (verdict === "garbage") draft.editSlot(directory, slot)[0] = Marker.deleted;
    else if (verdict !== "deleted") {
      const path = directory.pathOf(readName(slots[index]!, 0));
      const blocks = [draft.blockOfSlot(directory, slot)];
      draft.report({ kind: "hidden-entry" }, path, blocks, "move the end marker past it");
    }
  }
}

function judgeHidden(
  { draft, chains }: Scan,
  bytes: Uint8Array,
  lost: Lost,
): "proven" | "empty" | "deleted" | "garbage" {
  if (bytes[0] === Marker.end) return "garbage";
  if (bytes[0]! <= Marker.deletedButOpen) return "deleted";
  if (!isConvincing(bytes, 0, draft.geometry)) return "garbage";
  const { typeCode, firstBlock, size } = readAttributes(bytes, 0);
  if (!hasBlocks(firstBlock)) return size === 0 ? "empty" : "garbage";
  const fits = typeCode === TypeCode.directory || chains.fits(firstBlock, size);
  return fits && lost.has(firstBlock) ? "proven" : "garbage";
}

function correctType(scan: Scan, item: Item, lost: Lost): void {
  const isDirectory = item instanceof DirectoryItem;
  if (!(isDirectory ? holdsFileData(scan, item) : holdsLostEntries(scan, item, lost))) return;
  const type = isDirectory ? "file" : "directory";
  scan.draft.editSlot(item.parent!, item.slot)[Field.type] = TypeCode[type];
  const { typeCode } = item.attributes;
  scan.draft.reportSlot({ kind: "wrong-type", typeCode }, item, `make it a ${type}`);
}

function holdsFileData({ chains }: Scan, { attributes, blocks, stop, size }: Item): boolean {
  const isRefused = stop?.reason === "data" && blocks.length === 0;
  return isRefused && size % SLOT_SIZE !== 0 && chains.fits(attributes.firstBlock, size);
}

function holdsLostEntries(scan: Scan, { attributes, blocks, size }: Item, lost: Lost): boolean {
  if (size % SLOT_SIZE !== 0) return false;
  if (blocks.length === 0) return lost.get(attributes.firstBlock) instanceof DirectoryItem;
  const bytes = scan.draft.readSlots(attributes.firstBlock);
  if (scan.likeness(attributes.firstBlock, bytes) !== "entries") return false;
  return [...firstBlocksIn(bytes)].some((first) => lost.has(first));
}

/** One directory whose chain breaks off, and one lost run of entries, are two halves of one. */
function rejoinDirectory(scan: Scan, lostChains: readonly Item[]): void {
  const { draft } = scan;
  const broken = scan.directories.filter(
    ({ lostChain, blocks, end, stop }) =>
      !lostChain && (stop ? end === blocks.length * draft.slotsPerBlock : blocks.length === 0),
  );
  const rests = lostChains.filter((chain) => chain instanceof DirectoryItem);
  if (broken.length !== 1 || rests.length !== 1) return;
  const [directory, head] = [broken[0]!, rests[0]!.attributes.firstBlock];
  const diagnosis = diagnoseChain(scan, directory);
  const repair = `link it to the lost entries in block ${head}`;
  if (diagnosis) draft.report(diagnosis.damage, directory.path, [diagnosis.block], repair);
  else draft.report({ kind: "lost-chain" }, directory.path, [...rests[0]!.blocks], repair);
  const last = directory.blocks.at(-1);
  if (last) draft.table.set(last, head);
  else setUint16(draft.editSlot(directory.parent!, directory.slot), Field.firstBlock, head);
}
