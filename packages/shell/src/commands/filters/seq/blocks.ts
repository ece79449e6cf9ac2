/*
 * Counting without formatting each number. The thousand numbers from 42000 to 42999 are a block,
 * and the next block is the same text with a digit or so changed in the prefix of every number.
 */
import { encodeText, type Task } from "@pennos/kernel";
import type { Writer } from "../../../io/writer.js";

export const BLOCK = 1000n;
export const LONGEST_SEPARATOR = 64;
/** What a pipe holds. The fewer the chunks, the less work for every process down the line. */
const CHUNK_SIZE = 65536;

/** Writes whole blocks from `first` on, while they end before `last`. Returns the next number. */
export function* writeBlocks(
  output: Writer,
  first: bigint,
  last: bigint | number,
  separator: string,
): Task<bigint> {
  const block = new Block(separator);
  let chunk = new Uint8Array(0);
  let filled = 0;
  let number = first;
  for (; number + BLOCK <= last; number += BLOCK) {
    const bytes = block.withPrefix(String(number / BLOCK));
    if (filled + bytes.length > chunk.length) {
      output.put(chunk.subarray(0, filled));
      yield* output.flush();
      chunk = new Uint8Array(Math.max(CHUNK_SIZE, bytes.length));
      filled = 0;
    }
    chunk.set(bytes, filled);
    filled += bytes.length;
  }
  output.put(chunk.subarray(0, filled));
  return number;
}

class Block {
  #prefix = "";
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(readonly separator: string) {}

  /** The next call changes the array that this one returns. */
  withPrefix(prefix: string): Uint8Array {
    if (prefix.length !== this.#prefix.length) {
      const ending = (_: unknown, index: number) => String(index).padStart(3, "0") + this.separator;
      this.#bytes = encodeText(prefix + Array.from({ length: 1000 }, ending).join(prefix));
    } else {
      for (let place = 0; place < prefix.length; place++) {
        const digit = prefix.charCodeAt(place);
        if (digit !== this.#prefix.charCodeAt(place)) setInEveryNumber(this.#bytes, place, digit);
      }
    }
    this.#prefix = prefix;
    return this.#bytes;
  }
}

function setInEveryNumber(block: Uint8Array, place: number, digit: number): void {
  for (let at = place, stride = block.length / 1000; at < block.length; at += stride) {
    block[at] = digit;
  }
}
