/*
 * Hands out the lowest free block.
 *
 * Invariant: a block that a crash could give back to its old owner is never handed out. So a freed
 * block waits until its release is committed, unless it is fresh and no commit ever saw it.
 */

import { MinHeap } from "./min-heap.js";

export class Allocator {
  readonly #lastBlock: number;
  /** The available blocks are these, and all from the frontier on. */
  readonly #holes = new MinHeap();
  #frontier = 1;
  /** Where the frontier was when the last commit started. All handed out beyond it are fresh. */
  #oldFrontier = 1;
  /** The fresh blocks before that. */
  readonly #freshHoles = new Set<number>();
  #freshCount = 0;
  /** Freed since the last commit started. */
  #released: number[] = [];
  /** Freed by the commit under way. */
  #releasing: number[] = [];

  constructor(lastBlock: number) {
    this.#lastBlock = lastBlock;
  }

  /** How many blocks can be handed out now. */
  get available(): number {
    return this.#holes.size + this.#lastBlock + 1 - this.#frontier;
  }

  /** How many more a commit would make available. */
  get waiting(): number {
    return this.#released.length + this.#releasing.length;
  }

  /** Whether a block in use was handed out since the last commit started. */
  isFresh(block: number): boolean {
    return block < this.#oldFrontier ? this.#freshHoles.has(block) : block < this.#frontier;
  }

  get hasFresh(): boolean {
    return this.#freshCount > 0;
  }

  /** Records a run of blocks that the image already uses. Calls must come in rising order. */
  markUsed(first: number, length: number): void {
    while (this.#frontier < first) this.#holes.add(this.#frontier++);
    this.#frontier += length;
    this.#oldFrontier = this.#frontier;
  }

  /** The caller has made sure that so many blocks are available. */
  allocate(count: number): number[] {
    const blocks = new Array<number>(count);
    for (let index = 0; index < count; index++) {
      const block = this.#holes.takeLowest() ?? this.#frontier++;
      if (block < this.#oldFrontier) this.#freshHoles.add(block);
      blocks[index] = block;
    }
    this.#freshCount += count;
    return blocks;
  }

  free(block: number): void {
    if (!this.isFresh(block)) return void this.#released.push(block);
    this.#freshHoles.delete(block);
    this.#freshCount--;
    this.#holes.add(block);
  }

  startCommit(): void {
    this.#oldFrontier = this.#frontier;
    this.#freshHoles.clear();
    this.#freshCount = 0;
    this.#releasing = this.#released;
    this.#released = [];
  }

  finishCommit(): void {
    for (const block of this.#releasing) this.#holes.add(block);
    this.#releasing = [];
  }
}
