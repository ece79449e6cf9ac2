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
  readonly #fresh = new Set<number>();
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

  /** Whether a block was handed out since the last commit started. */
  isFresh(block: number): boolean {
    return this.#fresh.has(block);
  }

  get hasFresh(): boolean {
    return this.#fresh.size > 0;
  }

  /** Records a run of blocks that the image already uses. Calls must come in rising order. */
  markUsed(first: number, length: number): void {
    while (this.#frontier < first) this.#holes.add(this.#frontier++);
    this.#frontier += length;
  }

  /** The caller has made sure that so many blocks are available. */
  allocate(count: number): number[] {
    const blocks = new Array<number>(count);
    for (let index = 0; index < count; index++) {
      const block = this.#holes.takeLowest() ?? this.#frontier++;
      this.#fresh.add(block);
      blocks[index] = block;
    }
    return blocks;
  }

  free(block: number): void {
    if (this.#fresh.delete(block)) this.#holes.add(block);
    else this.#released.push(block);
  }

  startCommit(): void {
    this.#fresh.clear();
    this.#releasing = this.#released;
    this.#released = [];
  }

  finishCommit(): void {
    for (const block of this.#releasing) this.#holes.add(block);
    this.#releasing = [];
  }
}
