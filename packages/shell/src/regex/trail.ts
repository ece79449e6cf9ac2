import type { Sys } from "@pennos/kernel";
import { Reservation } from "../io/reservation.js";

const PAGE_BITS = 8192;
/** Each entry is a tag and the first and last of a run of values. */
const ENTRY = 3;

/** Where a backtracking search has been and can go back to. It counts against the memory limit. */
export class Trail {
  readonly #memory: Reservation;
  #stack = new Int32Array(4 * ENTRY);
  #height = 0;
  readonly #pages = new Map<number, Uint8Array>();
  #pageNumber = -1;
  #page: Uint8Array | undefined;

  constructor(sys: Sys) {
    this.#memory = new Reservation(sys);
  }

  get isEmpty(): boolean {
    return this.#height === 0;
  }

  /** The tag of the value that `pop` would return. */
  get tag(): number {
    return this.#stack[this.#height - ENTRY]!;
  }

  /** Consecutive values with one tag share an entry, so that `.*` on a long line takes no room. */
  push(tag: number, value: number): void {
    if (this.#height === this.#stack.length) this.#grow();
    const stack = this.#stack;
    if (!this.isEmpty && this.tag === tag && stack[this.#height - 1] === value - 1) {
      stack[this.#height - 1] = value;
      return;
    }
    stack[this.#height++] = tag;
    stack[this.#height++] = value;
    stack[this.#height++] = value;
  }

  pop(): number {
    const value = this.#stack[this.#height - 1]!--;
    if (value === this.#stack[this.#height - 2]) this.#height -= ENTRY;
    return value;
  }

  /** Marks a numbered state. False if it was marked already. */
  visit(state: number): boolean {
    const pageNumber = Math.floor(state / PAGE_BITS);
    if (pageNumber !== this.#pageNumber) {
      this.#page = this.#pages.get(pageNumber) ?? this.#addPage(pageNumber);
      this.#pageNumber = pageNumber;
    }
    const bit = state - pageNumber * PAGE_BITS;
    const byte = this.#page![bit >> 3]!;
    this.#page![bit >> 3] = byte | (1 << (bit & 7));
    return (byte & (1 << (bit & 7))) === 0;
  }

  release(): void {
    this.#memory.release();
  }

  #grow(): void {
    const stack = this.#stack;
    this.#memory.add(stack.byteLength);
    this.#stack = new Int32Array(2 * stack.length);
    this.#stack.set(stack);
  }

  #addPage(number: number): Uint8Array {
    this.#memory.add(PAGE_BITS / 8);
    const page = new Uint8Array(PAGE_BITS / 8);
    this.#pages.set(number, page);
    return page;
  }
}
