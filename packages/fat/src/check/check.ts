/*
 * The checker. It scans the tree and gives each block one owner, gathers what is left into lost
 * chains, reconnects those whose place is plain, and mends the rest in a draft of the image.
 */

import type { Geometry } from "../layout/geometry.js";
import type { BlockDevice } from "../storage/device.js";
import type { Draft } from "./draft.js";
import { count } from "./explain.js";
import type { Finding } from "./finding.js";
import { openDraft } from "./infer-geometry.js";
import type { CheckedEntry } from "./item.js";
import { claimLostChains } from "./lost-chains.js";
import { mend } from "./mend.js";
import { reconnect } from "./reconnect.js";
import { Scan } from "./scan.js";

/** What a check found. */
export interface CheckReport {
  readonly geometry: Geometry;
  /** None if the image is clean. */
  readonly findings: readonly Finding[];
  /** What is unusual, and is no damage. */
  readonly notes: readonly string[];
  /** The root, and all that can be reached from it. */
  readonly entries: readonly CheckedEntry[];
  /** How many blocks the FAT marks as used. */
  readonly usedBlocks: number;
  /** The entry that a block belongs to. None for a block that is free or lost. */
  ownerOf(block: number): CheckedEntry | undefined;
}

/** What a repair found, and what a check of the repaired image finds. */
export interface RepairReport extends CheckReport {
  readonly after: CheckReport;
}

/** Each reconnection costs a scan. What is still lost after these goes to lost+found. */
const RECONNECTIONS = 8;

/** Checks an image as it stands after its journal's replay. Never writes; throws if it is none. */
export function check(device: BlockDevice): CheckReport {
  return examine(openDraft(device), 0);
}

/**
 * Repairs all that `check` finds, in one step that a crash cannot tear. The device must not be
 * mounted, and stays open. `now` is the clock, in milliseconds since 1970.
 */
export async function repair(
  device: BlockDevice,
  { now = Date.now }: { now?: () => number } = {},
): Promise<RepairReport> {
  const draft = openDraft(device);
  const report = examine(draft, Math.floor(now() / 1000));
  await draft.commit();
  return { ...report, after: report.findings.length === 0 ? report : check(device) };
}

function examine(draft: Draft, time: number): CheckReport {
  const { geometry, findings } = draft;
  const usedBlocks = draft.table.countUsed();
  for (let round = 0; ; round++) {
    const scan = new Scan(draft);
    const lostChains = claimLostChains(scan);
    if (round < RECONNECTIONS && reconnect(scan, lostChains)) continue;
    mend(scan, lostChains, time);
    const entries = scan.items.filter(({ lostChain }) => !lostChain);
    const ownerOf = (block: number): CheckedEntry | undefined => {
      const owner = scan.claims.ownerOf(block);
      return owner?.lostChain ? undefined : owner;
    };
    return { geometry, findings, notes: notesOn(draft), entries, usedBlocks, ownerOf };
  }
}

function notesOn({ hasPendingJournal, hasJournal, deviceSize, geometry }: Draft): string[] {
  if (hasPendingJournal) return ["the journal holds a commit, which was replayed for the check"];
  if (hasJournal) {
    return ["the image is in use or was not unmounted, and all its commits are whole"];
  }
  const extra = deviceSize - geometry.imageSize;
  if (extra === 0) return [];
  const difference = `${count(Math.abs(extra), "byte")} ${extra > 0 ? "longer" : "shorter"}`;
  return [`the image file is ${difference} than its geometry`];
}
