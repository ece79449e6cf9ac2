/* Gathers the blocks that are marked as used, and that the tree did not claim, into chains. */

import { FREE } from "../layout/geometry.js";
import { getUint16 } from "../layout/little-endian.js";
import { Field, Marker, SLOT_SIZE, TypeCode, isDotSlot } from "../layout/slot.js";
import { blankAttributes } from "../volume/tree.js";
import { DirectoryItem, Item } from "./item.js";
import type { Scan } from "./scan.js";

/** Claims every lost block. A lost directory takes what it holds along, under the right names. */
export function claimLostChains(scan: Scan): Item[] {
  const lost: Item[] = [];
  const directoryHeads = headsAmong(scan, unclaimed(scan)).filter(
    (head) => scan.likeness(head) === "entries",
  );
  const nested = namedWithin(scan, directoryHeads);
  for (const head of [...directoryHeads.filter((head) => !nested.has(head)), ...nested]) {
    if (scan.claims.ownerOf(head)) continue;
    const attributes = { ...blankAttributes(TypeCode.directory, 0o700, 0), firstBlock: head };
    const directory = new DirectoryItem(attributes, `(lost directory at block ${head})`);
    lost.push((directory.lostChain = directory));
    scan.add(directory);
    scan.claims.settle();
  }
  const rest = unclaimed(scan);
  // What is left after the chains with a head are loops.
  for (const head of [...headsAmong(scan, rest), ...rest]) {
    if (scan.claims.ownerOf(head)) continue;
    const attributes = { ...blankAttributes(TypeCode.file, 0o600, 0), firstBlock: head };
    const file = new Item("file", attributes, `(lost chain at block ${head})`);
    lost.push((file.lostChain = file));
    scan.claims.follow(file, head);
  }
  return lost;
}

function unclaimed({ draft: { table }, claims }: Scan): number[] {
  const blocks: number[] = [];
  for (let block = 1, { bound } = table; block <= bound; block++) {
    if (table.get(block) !== FREE && !claims.ownerOf(block)) blocks.push(block);
  }
  return blocks;
}

function headsAmong({ draft }: Scan, blocks: readonly number[]): number[] {
  const linkedTo = new Set(blocks.map((block) => draft.table.get(block)));
  return blocks.filter((block) => !linkedTo.has(block));
}

/** Those of `heads` that an entry in one of their chains points to. */
function namedWithin({ draft, chains, claims }: Scan, heads: readonly number[]): Set<number> {
  const named = new Set<number>();
  const seen = new Set<number>();
  for (let block of heads) {
    while (chains.isBlock(block) && !seen.has(block) && !claims.ownerOf(block)) {
      for (const first of firstBlocksIn(draft.readSlots(block))) named.add(first);
      seen.add(block);
      block = draft.table.get(block);
    }
  }
  return new Set(heads.filter((head) => named.has(head)));
}

/** Where the entries among some slots point. */
export function* firstBlocksIn(bytes: Uint8Array): Generator<number> {
  for (let at = 0; at < bytes.length; at += SLOT_SIZE) {
    if (bytes[at]! <= Marker.deletedButOpen || isDotSlot(bytes, at)) continue;
    yield getUint16(bytes, at + Field.firstBlock);
  }
}
