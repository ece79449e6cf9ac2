/*
 * Turns a scan into findings and repairs. Room goes first to copies for files that may be sound,
 * then to saving lost data, and last to copies for files that are damaged in any case.
 */

import type { Item } from "./item.js";
import { Losses } from "./losses.js";
import { LostAndFound } from "./lost-and-found.js";
import { copySharedBlocks, mendChain, reportMissingData, rewriteTable } from "./mend-chains.js";
import { mendEntries } from "./mend-entries.js";
import { Room } from "./room.js";
import type { Scan } from "./scan.js";

/** `time`, in seconds, is for the entries that it creates. */
export function mend(scan: Scan, lostChains: readonly Item[], time: number): void {
  const { draft, items, chains } = scan;
  const room = new Room(scan, lostChains);
  const losses = new Losses(scan, lostChains);
  const sharers = items.filter(
    ({ type, stop }) => type !== "directory" && stop?.reason === "taken",
  );
  const isSound = (file: Item): boolean => chains.fits(file.attributes.firstBlock, file.size);

  for (const file of sharers) if (isSound(file)) copySharedBlocks(scan, file, room, true);
  for (const directory of scan.directories) mendEntries(draft, directory);
  const lostAndFound = new LostAndFound(scan, room, time);
  lostAndFound.save(lostChains);
  for (const file of sharers) if (!isSound(file)) copySharedBlocks(scan, file, room, false);

  const { saved } = lostAndFound;
  for (const item of items) {
    mendChain(scan, item, room, losses.explainRestOf(item, saved));
    reportMissingData(draft, item);
  }
  losses.reportUnexplained(saved);
  const kept = items.filter(({ lostChain }) => !lostChain || saved.has(lostChain));
  rewriteTable(draft, [...kept, ...saved.keys()]);
}
