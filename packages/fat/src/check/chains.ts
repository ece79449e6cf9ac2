import { END_OF_CHAIN, FREE } from "../layout/geometry.js";
import type { Draft } from "./draft.js";

/**
 * The length of the chain from any block. Each link is followed once, so that a FAT in which all
 * chains run together, or in circles, is measured as quickly as a sound one.
 */
export class Chains {
  readonly #draft: Draft;
  /** Distinct blocks from each block on, or 0 if not yet measured. */
  readonly #lengths: Uint16Array;
  /** 1 where the chain from a block has a proper end. */
  readonly #ends: Uint8Array;
  /** 1 more than a block's place in the walk that measured it. */
  readonly #places: Uint16Array;

  constructor(draft: Draft) {
    const size = draft.geometry.dataBlocks + 1;
    this.#draft = draft;
    this.#lengths = new Uint16Array(size);
    this.#ends = new Uint8Array(size);
    this.#places = new Uint16Array(size);
  }

  /** Whether `link` is the number of a data block. */
  isBlock(link: number): boolean {
    return link !== FREE && link <= this.#draft.geometry.dataBlocks;
  }

  /** How many distinct blocks can be reached from `first`, itself included. */
  length(first: number): number {
    if (!this.isBlock(first)) return 0;
    if (this.#lengths[first] === 0) this.#measure(first);
    return this.#lengths[first]!;
  }

  /** Whether the chain from `first` has a proper end. */
  isWhole(first: number): boolean {
    return this.length(first) > 0 && this.#ends[first] === 1;
  }

  /** Whether the chain from `first` is whole, and just long enough for `size` bytes. */
  fits(first: number, size: number): boolean {
    return this.isWhole(first) && this.length(first) === Math.max(this.#draft.blocksFor(size), 1);
  }

  #measure(first: number): void {
    const walk: number[] = [];
    let link = first;
    for (; this.isBlock(link) && this.#places[link] === 0; link = this.#draft.table.get(link)) {
      this.#places[link] = walk.push(link);
    }
    const met = this.isBlock(link);
    const rest = met ? this.#lengths[link]! : 0;
    const ends = met ? this.#ends[link]! : Number(link === END_OF_CHAIN);
    // From any block of a loop, the whole loop can be reached.
    const loopStart = met && rest === 0 ? this.#places[link]! - 1 : walk.length;
    walk.forEach((block, index) => {
      this.#lengths[block] = walk.length - Math.min(index, loopStart) + rest;
      this.#ends[block] = ends;
    });
  }
}
