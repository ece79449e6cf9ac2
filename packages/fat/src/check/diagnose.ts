import { ROOT_BLOCK } from "../layout/geometry.js";
import type { Damage } from "./finding.js";
import type { Item } from "./item.js";
import type { Scan } from "./scan.js";

/** What is wrong with a chain, and the block to look at. */
export interface Diagnosis {
  readonly damage: Damage;
  readonly block: number;
}

/** Names the first fault in an item's chain, if it has one. */
export function diagnoseChain(scan: Scan, item: Item): Diagnosis | undefined {
  const { stop } = item;
  if (!stop) return diagnoseLength(scan, item);
  const { block } = stop;
  switch (stop.reason) {
    case "free":
      return {
        damage: { kind: block === ROOT_BLOCK ? "free-root" : "free-block-in-chain" },
        block,
      };
    case "outside": {
      const lastBlock = scan.draft.geometry.dataBlocks;
      const damage = { kind: "link-out-of-range", link: block, lastBlock } as const;
      return { damage, block: lastLinkOf(scan, item) };
    }
    case "loop":
      return { damage: { kind: "chain-loop" }, block };
    case "taken": {
      const owner = scan.claims.ownerOf(block)!;
      const damage: Damage = isCycle(item, owner)
        ? { kind: "directory-cycle", ancestor: owner.path }
        : { kind: "cross-link", other: owner.path };
      return { damage, block };
    }
    case "surplus":
      return { damage: { kind: "chain-too-long", ...mismatch(scan, item) }, block };
    case "data":
      return { damage: { kind: "data-as-entries" }, block };
  }
}

function diagnoseLength(scan: Scan, item: Item): Diagnosis | undefined {
  const { type, size, blocks } = item;
  if (type === "directory" || blocks.length >= scan.draft.blocksFor(size)) return undefined;
  const damage: Damage =
    blocks.length === 0
      ? { kind: "no-first-block", size }
      : { kind: "chain-too-short", ...mismatch(scan, item) };
  return { damage, block: lastLinkOf(scan, item) };
}

function mismatch({ draft, chains }: Scan, { size, attributes }: Item) {
  return { size, needed: draft.blocksFor(size), length: chains.length(attributes.firstBlock) };
}

/** The item's last good block or, if it has none, the block that holds its entry. */
function lastLinkOf({ draft }: Scan, { blocks, parent, slot }: Item): number {
  return blocks.at(-1) ?? draft.blockOfSlot(parent!, slot);
}

function isCycle(item: Item, owner: Item): boolean {
  if (item.type !== "directory") return false;
  for (let at = item.parent; at; at = at.parent) if (at === owner) return true;
  return false;
}
