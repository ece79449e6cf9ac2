import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { NEWLINE } from "../../../io/chunks.js";
import type { Reader } from "../../../io/reader.js";
import type { Runs } from "../../../text/runs.js";
import { Block } from "./block.js";
import { Listing } from "./listing.js";
import type { Printer, Source } from "./printer.js";
import type { Selector } from "./selector.js";
import type { Settings } from "./settings.js";

/** The search of one input. From its first null byte on it is binary, and no line is printed. */
export class Search {
  /** The lines selected so far. Unless they are counted or limited, only whether it is 0 holds. */
  count = 0;
  /** The bytes that were read after the last line that `--max-count` allows. */
  #surplus = 0;
  #isBinary = false;
  #hasBinaryMatch = false;
  readonly #settings: Settings;
  readonly #listing: Listing;

  constructor(
    readonly context: CommandContext,
    readonly selector: Selector,
    readonly printer: Printer,
    readonly source: Source,
  ) {
    this.#settings = printer.settings;
    this.#listing = new Listing(context.sys, printer, source);
  }

  *read(input: Reader): Task {
    const { delimiter, maxCount } = this.#settings;
    try {
      for (let bytes; !this.#isDone && (bytes = yield* input.readWholeLines(delimiter));) {
        if (this.count === maxCount) this.#surplus += bytes.length;
        yield* this.#add(bytes);
      }
    } finally {
      this.#listing.release();
    }
    if (this.count === maxCount) yield* input.giveBack(this.#surplus);
  }

  /** Prints what is said of the input as a whole. */
  *conclude(): Task {
    const { report, binaryFiles } = this.#settings;
    if (report === "count") this.printer.count(this.source, this.count);
    if (report === (this.count > 0 ? "filesWithMatches" : "filesWithoutMatch")) {
      this.printer.fileName(this.source);
    }
    if (binaryFiles === "binary" && (this.#hasBinaryMatch || this.#listing.hasSkippedBinary)) {
      yield* this.context.warn(`${this.source.name}: binary file matches`);
    }
  }

  get #isDone(): boolean {
    const { report, maxCount, binaryFiles } = this.#settings;
    if (this.#hasBinaryMatch || (this.#isBinary && binaryFiles === "without-match")) return true;
    if (report !== "lines" && report !== "count" && this.count > 0) return true;
    return this.count >= maxCount && this.#listing.trailing === 0;
  }

  *#add(bytes: Uint8Array): Task {
    const { report, delimiter, locale, binaryFiles } = this.#settings;
    let block = new Block(bytes, delimiter, locale);
    if (binaryFiles !== "text" && delimiter === NEWLINE && block.hasNull) {
      this.#isBinary = true;
      if (binaryFiles === "without-match") {
        this.count = 0;
        return;
      }
      block = new Block(nullsAsNewlines(bytes), delimiter, locale);
    }
    const runs = this.#tally(block, yield* this.selector.select(block));
    if (report !== "lines") return;
    if (this.#isBinary) this.#hasBinaryMatch = runs.length > 0;
    else yield* this.#listing.add(block, runs);
  }

  /** Counts the selected lines, and drops those past the limit. */
  #tally(block: Block, runs: Runs): Runs {
    const { maxCount, report } = this.#settings;
    if (this.count >= maxCount) return [];
    if (maxCount === Infinity) {
      this.count += report === "count" ? countLines(block, runs) : runs.length / 2;
      return runs;
    }
    for (let run = 0; run < runs.length; run += 2) {
      for (let end = runs[run]!; end < runs[run + 1]!;) {
        end = block.lineEnd(end);
        if (++this.count < maxCount) continue;
        this.#surplus = Math.max(0, block.inputLength - end);
        return [...runs.slice(0, run + 1), end];
      }
    }
    return runs;
  }
}

function countLines(block: Block, runs: Runs): number {
  let count = 0;
  for (let run = 0; run < runs.length; run += 2) {
    count += block.countLines(runs[run]!, runs[run + 1]!);
  }
  return count;
}

function nullsAsNewlines(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) copy[at] = bytes[at] || NEWLINE;
  return copy;
}
