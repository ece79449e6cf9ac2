/* The words for each kind of damage. Their reader is often debugging a filesystem of their own. */

import type { Damage } from "./finding.js";

/** The kind of bug that usually leaves each kind of damage. */
export const CAUSES: Readonly<Record<Damage["kind"], string>> = {
  "bad-geometry": "FAT entry 0 was used as a link, or a write went to offset 0 of the image",
  "free-root": "mkfs did not set FAT entry 1 to 0xFFFF, or the FAT was never written back",
  "free-block-in-chain": "a new last block was not marked 0xFFFF, or a block in use was freed",
  "link-out-of-range": "an allocator that runs past the last block, or data written over the FAT",
  "chain-loop": "a block was handed out again before it was marked as used",
  "cross-link": "a block was handed out twice, or freed while an entry still pointed to it",
  "directory-cycle": "a directory was moved into itself, or given its parent's first block",
  "no-first-block": "the first write saved the new size in the entry, but not the new first block",
  "chain-too-short": "the size grew although no block was linked, or truncation kept the old size",
  "chain-too-long":
    "truncation kept the old blocks, a full last block got a successor too early, or the new size was not saved",
  "missing-data": "the image was copied in part, or opened with O_TRUNC",
  "data-as-entries":
    "a block joined the directory without being zeroed, or a file was given a directory's block",
  "hidden-entry": "deleting wrote 0, which ends the directory, where it should write 1",
  "wrong-type": "the entry was not initialised, or its struct has another layout",
  "bad-permission": "a Unix mode or the digit's character was stored, where 0 to 7 belongs",
  "illegal-name": "a name was copied with no check of its length, or a whole path was stored",
  "duplicate-name":
    "the search before a create or rename stopped at a deleted slot or after one block",
  "wrong-dot": "moving a directory did not update its '..', or mkdir mixed up the two blocks",
  "lost-chain": "a delete or overwrite did not free the chain, or the new entry was never written",
};

const NAME_FAULTS = {
  unterminated: "its name fills all 32 bytes, with no NUL",
  separator: "its name holds a '/' or a NUL",
  reserved: "its name is '.' or '..', which only a directory's own two links may be",
} as const;

/** Says what is wrong, of the entry or blocks that the finding names. */
export function describeDamage(damage: Damage, blocks: readonly number[]): string {
  switch (damage.kind) {
    case "bad-geometry": {
      const [found, expected] = [damage.found, damage.expected].map(
        ({ fatBlocks, sizeCode }) => `size code ${sizeCode} and ${count(fatBlocks, "FAT block")}`,
      );
      return `the first two bytes say ${found}, but the file's size fits only ${expected}`;
    }
    case "free-root":
      return "the FAT marks the root directory's first block as free";
    case "free-block-in-chain":
      return "its chain leads to a block that the FAT marks as free";
    case "link-out-of-range":
      return `it links to block ${damage.link}, and the last block is ${damage.lastBlock}`;
    case "chain-loop":
      return "its chain comes back to this block, and so never ends";
    case "cross-link":
      return `this block also belongs to ${damage.other}`;
    case "directory-cycle":
      return `it leads back to ${damage.ancestor}, which so contains itself`;
    case "no-first-block":
      return `its size is ${count(damage.size, "byte")}, but it has no first block`;
    case "chain-too-short":
    case "chain-too-long": {
      const { size, needed, length } = damage;
      return `its size, ${count(size, "byte")}, needs ${count(needed, "block")}, but its chain has ${length}`;
    }
    case "missing-data":
      return "the image file ends before this file's data does";
    case "data-as-entries":
      return "the directory holds bytes that are not entries, and look like a file's data";
    case "hidden-entry":
      return "it lies past its directory's end marker, where no reader finds it";
    case "wrong-type":
      return `its type is ${damage.typeCode}, which does not fit what it holds`;
    case "bad-permission":
      return `its permission byte is ${damage.permission}, and the highest is 7`;
    case "illegal-name":
      return NAME_FAULTS[damage.reason];
    case "duplicate-name":
      return "an earlier entry in the directory has the same name";
    case "wrong-dot":
      return `it points to block ${damage.found}, and should point to block ${damage.expected}`;
    case "lost-chain": {
      const former = damage.formerPath ? `; the deleted ${damage.formerPath} once did` : "";
      return `${count(blocks.length, "block")} leaked: marked as used, but no entry leads there${former}`;
    }
  }
}

/** Such as "1 block" or "2 blocks". */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
