/* What tr does to each chunk. */
import type { Item } from "./sets.js";

export type Step = (chunk: Uint8Array) => Uint8Array;

/** Works on four bytes at a time, which is twice as fast as on one. */
export function translating(table: Uint8Array): Step {
  return (chunk) => {
    const words = new Int32Array(Math.ceil(chunk.length / 4));
    const bytes = new Uint8Array(words.buffer, 0, chunk.length);
    bytes.set(chunk);
    translateWords(words, table);
    return bytes;
  };
}

export function deleting(set: readonly Item[]): Step {
  const isDeleted = membership(set);
  return (chunk) => {
    const kept = new Uint8Array(chunk.length);
    return kept.slice(0, copyUndeleted(chunk, kept, isDeleted));
  };
}

export function squeezing(set: readonly Item[]): Step {
  const isSqueezed = membership(set);
  let previous = -1;
  return (chunk) => {
    const kept = new Uint8Array(chunk.length);
    const length = copySqueezed(chunk, kept, isSqueezed, previous);
    previous = chunk.at(-1) ?? previous;
    return kept.slice(0, length);
  };
}

/** 1 for each byte of `set`, and 0 for the others. A typed array would take longer to make. */
function membership(set: readonly Item[]): number[] {
  const table = new Array<number>(256).fill(0);
  for (const { bytes } of set) for (const byte of bytes) table[byte] = 1;
  return table;
}

function translateWords(words: Int32Array, table: Uint8Array): void {
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const low = table[word & 0xff]! | (table[(word >> 8) & 0xff]! << 8);
    const high = table[(word >> 16) & 0xff]! | (table[word >>> 24]! << 8);
    words[at] = low | (high << 16);
  }
}

/** Every byte is copied, and one that is not wanted is overwritten: that needs no branch. */
function copyUndeleted(source: Uint8Array, target: Uint8Array, isDeleted: number[]): number {
  let length = 0;
  for (let at = 0; at < source.length; at++) {
    const byte = source[at]!;
    target[length] = byte;
    length += 1 - isDeleted[byte]!;
  }
  return length;
}

function copySqueezed(
  source: Uint8Array,
  target: Uint8Array,
  isSqueezed: number[],
  previous: number,
): number {
  let length = 0;
  for (let at = 0; at < source.length; at++) {
    const byte = source[at]!;
    target[length] = byte;
    length += 1 - (Number(byte === previous) & isSqueezed[byte]!);
    previous = byte;
  }
  return length;
}
