/* A file's lines as numbers, which are the same just for the lines that count as the same. */
import { decodeText, type Task } from "@pennos/kernel";
import { NEWLINE } from "../../../io/chunks.js";
import type { Reservation } from "../../../io/reservation.js";
import { spanOf, type Span } from "../../../io/span.js";
import type { DiffOptions } from "./settings.js";

/** About what comparing takes in memory for each line, and for each that is like no earlier one. */
const LINE_BYTES = 48;
const NEW_LINE_BYTES = 64;
const BYTES_PER_STEP = 256;
const WHITE_SPACE = /[ \t-\r]+/g;

export class NumberedLines {
  readonly numbers: number[] = [];
  /** Where each line starts, and then where the last one ends. */
  readonly offsets = [0];

  constructor(readonly bytes: Uint8Array) {}

  /** With its newline, if it has one. */
  line(index: number): Span {
    return spanOf(this.bytes, this.offsets[index], this.offsets[index + 1]);
  }
}

/** One of these must number both files. */
export class Numbering {
  readonly #numbers = new Map<string, number>();

  constructor(
    readonly memory: Reservation,
    readonly options: DiffOptions,
  ) {}

  *split(bytes: Uint8Array): Task<NumberedLines> {
    const { sys } = this.memory;
    const lines = new NumberedLines(bytes);
    for (let start = 0, end; start < bytes.length; start = end) {
      end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
      this.memory.add(LINE_BYTES);
      lines.numbers.push(this.#numberOf(decodeText(bytes.subarray(start, end))));
      lines.offsets.push(end);
      if (sys.isDue(Math.ceil((end - start) / BYTES_PER_STEP))) yield* sys.checkpoint();
    }
    return lines;
  }

  #numberOf(line: string): number {
    const key = essenceOf(line, this.options);
    let number = this.#numbers.get(key);
    if (number === undefined) {
      this.memory.add(NEW_LINE_BYTES + key.length);
      this.#numbers.set(key, (number = this.#numbers.size));
    }
    return number;
  }
}

/** Whether lines with different bytes may count as the same. */
export function ignoresSomething(options: DiffOptions): boolean {
  const { ignoreCase, ignoreAllSpace, ignoreSpaceChange, ignoreTrailingSpace } = options;
  return ignoreCase || ignoreAllSpace || ignoreSpaceChange || ignoreTrailingSpace;
}

/** `line` without what is to be ignored. */
function essenceOf(line: string, options: DiffOptions): string {
  const text = options.ignoreCase ? line.toLowerCase() : line;
  if (options.ignoreAllSpace) return text.replace(WHITE_SPACE, "");
  if (options.ignoreSpaceChange) return text.replace(WHITE_SPACE, " ").trimEnd();
  return options.ignoreTrailingSpace ? text.trimEnd() : text;
}
