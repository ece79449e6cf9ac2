import type { Item } from "./item.js";
import type { Scan } from "./scan.js";

/** The blocks that a repair can use: the free ones and, at a cost, those of lost files. */
export class Room {
  /** The lost files, the least valuable last. */
  readonly lostFiles: readonly Item[];
  /** The highest first, so that the lowest is taken first. */
  readonly #free: number[] = [];
  readonly #expendable: Item[];

  constructor({ draft, claims }: Scan, lostChains: readonly Item[]) {
    for (let block = draft.geometry.dataBlocks; block > 0; block--) {
      if (!claims.ownerOf(block)) this.#free.push(block);
    }
    const worth = ({ blocks }: Item): number =>
      draft.read(blocks.at(-1)!).some((byte) => byte !== 0) ? blocks.length : 0;
    this.lostFiles = lostChains
      .filter(({ type }) => type !== "directory")
      .map((file) => ({ file, worth: worth(file) }))
      .sort((a, b) => b.worth - a.worth)
      .map(({ file }) => file);
    this.#expendable = [...this.lostFiles];
  }

  get available(): number {
    return this.#free.length;
  }

  /** Adds a free block to an item's chain, and returns it. One must be available. */
  extend(item: Item): number {
    const block = this.#free.pop()!;
    item.added.push(block);
    return block;
  }

  /** Frees the last block of the least valuable lost file. False if there is none left. */
  sacrifice(): boolean {
    const victim = this.#expendable.at(-1);
    if (!victim) return false;
    this.#free.push(victim.blocks.pop()!);
    if (victim.blocks.length === 0) this.#expendable.pop();
    return true;
  }
}
