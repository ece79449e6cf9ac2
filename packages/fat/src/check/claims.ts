/*
 * Which item owns each block, and the order in which items get to ask.
 *
 * Invariant: a block has at most one owner, so no walk can loop. Where two chains want a block,
 * the better evidence asks first. That is what keeps a damaged entry from taking a sound one's.
 */

import { END_OF_CHAIN, FREE } from "../layout/geometry.js";
import type { Draft } from "./draft.js";
import type { Item, Stop } from "./item.js";

/** How good a claim's evidence is. The lowest rank goes first. */
export const Rank = {
  /** A directory block that holds a convincing entry. */
  entries: 0,
  /** A file whose chain fits its size. */
  soundFile: 1,
  /** Any other block that a directory reads. */
  doubtfulEntries: 2,
  /** A file whose chain does not fit. */
  unsoundFile: 3,
  /** A block that holds nothing: an empty file's, or one past a directory's end marker. */
  spare: 4,
} as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

export class Claims {
  readonly #draft: Draft;
  readonly #owners: (Item | undefined)[];
  /** What is left to do at each rank, first come first served. */
  readonly #queues = Object.values(Rank).map(() => new Queue<() => void>());

  constructor(draft: Draft) {
    this.#draft = draft;
    this.#owners = new Array<Item | undefined>(draft.geometry.dataBlocks + 1);
  }

  ownerOf(block: number): Item | undefined {
    return this.#owners[block];
  }

  /** Puts off `job` until all claims with better evidence are made. */
  defer(rank: Rank, job: () => void): void {
    this.#queues[rank]!.add(job);
  }

  /** Runs the jobs, and those that they add. */
  settle(): void {
    for (let queue; (queue = this.#queues.find(({ isEmpty }) => !isEmpty));) queue.take()();
  }

  /** Whether `block` is there for `item` to take. If not, the item's chain stops. */
  mayTake(item: Item, block: number): boolean {
    const owner = this.#owners[block];
    if (block > this.#draft.geometry.dataBlocks) return this.stop(item, "outside", block);
    return !owner || this.stop(item, owner === item ? "loop" : "taken", block);
  }

  /** Gives `block` to `item`, and returns the next link, or END_OF_CHAIN if there is none. */
  take(item: Item, block: number): number {
    this.#owners[block] = item;
    item.blocks.push(block);
    const next = this.#draft.table.get(block);
    if (next !== FREE) return next;
    this.stop(item, "free", block);
    return END_OF_CHAIN;
  }

  /**
   * Takes the chain from `link` on, up to `limit` blocks. Only where the blocks are `needed` is
   * one kept that the FAT calls free: it may be the FAT entry that is wrong.
   */
  follow(item: Item, link: number, { limit = Infinity, needed = false } = {}): void {
    while (link !== END_OF_CHAIN && this.mayTake(item, link)) {
      const isWanted = item.blocks.length < limit;
      const isFree = this.#draft.table.get(link) === FREE;
      if (isWanted && (needed || !isFree)) link = this.take(item, link);
      else return void this.stop(item, isFree ? "free" : "surplus", link);
    }
  }

  stop(item: Item, reason: Stop["reason"], block: number): false {
    item.stop = { reason, block };
    return false;
  }
}

/** Two stacks, for `shift` on a long array moves all of it. */
class Queue<Job> {
  readonly #incoming: Job[] = [];
  #outgoing: Job[] = [];

  get isEmpty(): boolean {
    return this.#incoming.length + this.#outgoing.length === 0;
  }

  add(job: Job): void {
    this.#incoming.push(job);
  }

  take(): Job {
    if (this.#outgoing.length === 0) this.#outgoing = this.#incoming.splice(0).reverse();
    return this.#outgoing.pop()!;
  }
}
