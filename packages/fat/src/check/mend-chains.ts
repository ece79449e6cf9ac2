/* Makes each chain agree with its entry, and the FAT with the chains. */

import { END_OF_CHAIN, FREE, blockOffset } from "../layout/geometry.js";
import { hasBlocks, writeExtent } from "../layout/slot.js";
import { diagnoseChain } from "./diagnose.js";
import type { Draft } from "./draft.js";
import { count } from "./explain.js";
import type { Item } from "./item.js";
import type { Rest } from "./losses.js";
import type { Room } from "./room.js";
import type { Scan } from "./scan.js";

/** Gives a cross-linked file its own copy of the blocks that it lost, as far as there is room. */
export function copySharedBlocks(scan: Scan, file: Item, room: Room, atAnyCost: boolean): void {
  const { draft, chains } = scan;
  const wanted = Math.min(draft.blocksFor(file.size), chains.length(file.attributes.firstBlock));
  for (let block = file.stop!.block; file.length < wanted; block = draft.table.get(block)) {
    if (room.available === 0 && !(atAnyCost && room.sacrifice())) return;
    draft.write(room.extend(file), draft.read(block));
  }
}

/** Reports a faulty chain and fits the entry to what is left. */
export function mendChain(scan: Scan, item: Item, room: Room, rest: Rest | undefined): void {
  const { draft } = scan;
  const diagnosis = diagnoseChain(scan, item);
  const steps: string[] = [];
  if (item.type !== "directory" && item.added.length > 0) {
    steps.push(`give it its own copy of ${count(item.added.length, "block")}`);
  } else if (item.blocks.length > 0) {
    if (item.stop) steps.push(`end the chain at block ${item.blocks.at(-1)}`);
  } else if (diagnosis) {
    steps.push(`make it an empty ${item.type}`);
    // Other implementations expect a directory to have a block, so it gets one if it can.
    const needsBlock = item.type === "directory" && item.length === 0;
    if (needsBlock && room.available > 0) draft.write(room.extend(item));
  }
  const size = fitEntry(draft, item);
  if (!diagnosis) return;
  if (size > 0 && size < item.size) steps.push(`cut its size to ${count(size, "byte")}`);
  if (rest) steps.push(rest.fate);
  draft.report(
    diagnosis.damage,
    item.path,
    rest?.blocks ?? [diagnosis.block],
    steps.join(", and "),
  );
}

/** Returns the size that the entry now has. */
function fitEntry(draft: Draft, item: Item): number {
  const { attributes, parent } = item;
  const capacity = item.type === "directory" ? Infinity : item.length * draft.geometry.blockSize;
  const size = Math.min(item.size, capacity);
  const firstBlock = item.blockAt(0);
  const stored = hasBlocks(attributes.firstBlock) ? attributes.firstBlock : 0;
  if (parent && (size !== item.size || firstBlock !== stored)) {
    writeExtent(draft.editSlot(parent, item.slot), 0, { ...attributes, size, firstBlock });
  }
  return size;
}

/** Reports a file that needs bytes past the end of a short image. The commit extends it. */
export function reportMissingData(draft: Draft, item: Item): void {
  const { geometry, deviceSize } = draft;
  if (deviceSize >= geometry.imageSize || item.type === "directory") return;
  const missing = item.blocks.filter((block, index) => {
    const needed = Math.min(item.size - index * geometry.blockSize, geometry.blockSize);
    return needed > 0 && blockOffset(geometry, block) + needed > deviceSize;
  });
  if (missing.length === 0) return;
  const repair = "extend the image, so that the missing bytes read as zeros";
  draft.report({ kind: "missing-data" }, item.path, missing, repair);
}

/** Makes the FAT link the chains of `items`, and nothing else. */
export function rewriteTable({ table, geometry }: Draft, items: Iterable<Item>): void {
  const links = new Uint16Array(geometry.dataBlocks + 1).fill(FREE);
  for (const item of items) {
    for (let index = 0; index < item.length; index++) {
      links[item.blockAt(index)] = item.blockAt(index + 1) || END_OF_CHAIN;
    }
  }
  for (let block = 1; block < links.length; block++) {
    if (table.get(block) !== links[block]) table.set(block, links[block]!);
  }
}
