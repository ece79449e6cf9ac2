import { decodeText } from "@pennos/kernel";
import { joinChunks } from "../../../io/chunks.js";

/** After this many lines have been decoded one by one, it pays to decode them all together. */
const FEW_LINES = 8;
/** Up to this length, a loop copies bytes more quickly than a call does. */
const SHORT = 64;

/** Pairs of offsets in a block: where a run of whole lines starts, and where it ends. */
export type Runs = number[];

/** Whole lines of input, as bytes. Each has its delimiter, the last too. */
export class Block {
  readonly bytes: Uint8Array;
  /** Not counting a delimiter that had to be added. */
  readonly inputLength: number;
  #isPlain: boolean | undefined;
  #text: string | undefined;
  #decodedCount = 0;

  constructor(
    bytes: Uint8Array,
    readonly delimiter: number,
  ) {
    this.inputLength = bytes.length;
    this.bytes = bytes.at(-1) === delimiter ? bytes : joinChunks([bytes, Uint8Array.of(delimiter)]);
  }

  get hasNull(): boolean {
    return !this.isPlain && this.bytes.includes(0);
  }

  /** Whether it is all ASCII, with no null byte. */
  get isPlain(): boolean {
    return (this.#isPlain ??= isPlainAscii(this.bytes));
  }

  /** Where the line that holds the byte at `at` starts. */
  lineStart(at: number): number {
    const { bytes, delimiter } = this;
    while (at > 0 && bytes[at - 1] !== delimiter) at--;
    return at;
  }

  /** Where the line after that one starts. */
  lineEnd(at: number): number {
    const { bytes, delimiter } = this;
    while (bytes[at] !== delimiter) at++;
    return at + 1;
  }

  countLines(start: number, end: number): number {
    const { bytes, delimiter } = this;
    let count = 0;
    for (let at = start; at < end; at++) count += Number(bytes[at] === delimiter);
    return count;
  }

  /** The text of the line from `start` to `end`, without its delimiter. */
  line(start: number, end: number): string {
    if (++this.#decodedCount <= FEW_LINES || !this.isPlain) {
      return decodeText(this.bytes.subarray(start, end - 1));
    }
    return (this.#text ??= decodeText(this.bytes)).slice(start, end - 1);
  }

  /** The runs' bytes, one after another. */
  gather(runs: Runs): Uint8Array {
    const { bytes } = this;
    if (runs.length === 2) return bytes.subarray(runs[0], runs[1]);
    let length = 0;
    for (let run = 0; run < runs.length; run += 2) length += runs[run + 1]! - runs[run]!;
    const gathered = new Uint8Array(length);
    for (let run = 0, filled = 0; run < runs.length; run += 2) {
      const start = runs[run]!;
      const end = runs[run + 1]!;
      if (end - start > SHORT) gathered.set(bytes.subarray(start, end), filled);
      else for (let at = start; at < end; at++) gathered[filled + at - start] = bytes[at]!;
      filled += end - start;
    }
    return gathered;
  }
}

/** Four bytes at a time: subtracting 1 from a null byte sets its top bit. */
function isPlainAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let seen = 0;
  const odd = bytes.length % 4;
  for (let at = 0; at < odd; at++) seen |= bytes[at]! | (bytes[at]! - 1);
  return (orWords(view, odd, seen) & 0x80808080) === 0;
}

function orWords(view: DataView, start: number, seen: number): number {
  for (let at = start, end = view.byteLength; at < end; at += 4) {
    const word = view.getInt32(at, true);
    seen |= word | (word - 0x01010101);
  }
  return seen;
}
