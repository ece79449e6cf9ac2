import { decodeText, type Sys, type Task } from "@pennos/kernel";
import { Reservation } from "../../../io/reservation.js";
import { gather, type Runs } from "../../../text/runs.js";
import type { Block } from "./block.js";
import type { Line, Printer, Source } from "./printer.js";

/** What a remembered line costs beside its text. */
const LINE_OVERHEAD = 96;

/** Prints one input's selected lines with their context, a block at a time. */
export class Listing {
  /** Whether a line was held back for not being text. */
  hasSkippedBinary = false;
  /** How many more lines are to be printed as context after the last selected one. */
  trailing = 0;
  #number = 0;
  #offset = 0;
  #lastPrinted = -1;
  /** A ring of the latest lines that were not printed, by their numbers. */
  readonly #recent: Line[] = [];
  readonly #memory: Reservation;

  constructor(
    sys: Sys,
    readonly printer: Printer,
    readonly source: Source,
  ) {
    this.#memory = new Reservation(sys);
  }

  *add(block: Block, runs: Runs): Task {
    if (!this.#copy(block, runs)) {
      const { context, values } = this.printer.settings;
      for (let run = 0, at = 0; run <= runs.length; run += 2) {
        const start = runs[run] ?? block.bytes.length;
        if (context) yield* this.#pass(block, at, start, context.before);
        else if (values.lineNumber) this.#number += block.countLines(at, start);
        at = runs[run + 1] ?? start;
        yield* this.#select(block, start, at);
      }
    }
    this.#offset += block.bytes.length;
  }

  release(): void {
    this.#memory.release();
  }

  /** Passes the lines on as bytes, if nothing about them needs a closer look. */
  #copy(block: Block, runs: Runs): boolean {
    const { printer } = this;
    if (!printer.isVerbatim(this.source)) return false;
    if (runs.length === 0) return true;
    const bytes = gather(block.bytes, runs);
    const isText = printer.printsAnyBytes || block.isValidUtf8 || decodeText(bytes).isWellFormed();
    if (isText) printer.output.put(bytes);
    return isText;
  }

  *#select(block: Block, from: number, to: number): Task {
    const { context } = this.printer.settings;
    for (let start = from, end; start < to; start = end) {
      const line = this.#line(block, start, (end = block.lineEnd(start)));
      if (context) {
        yield* this.#printLeading(line.number, context.before);
        this.trailing = context.after;
      }
      yield* this.#print(line, true);
    }
  }

  /** Goes over lines that are not selected, but may be context. */
  *#pass(block: Block, start: number, to: number, before: number): Task {
    for (let end; start < to && this.trailing > 0; start = end, this.trailing--) {
      yield* this.#print(this.#line(block, start, (end = block.lineEnd(start))), false);
    }
    let kept = to;
    for (let count = 0; count < before && kept > start; count++) kept = block.lineStart(kept - 1);
    this.#number += block.countLines(start, kept);
    for (let end; kept < to; kept = end) {
      this.#remember(this.#line(block, kept, (end = block.lineEnd(kept))));
    }
  }

  *#printLeading(selected: number, before: number): Task {
    const first = Math.max(selected - before, this.#lastPrinted + 1, 1);
    if (first !== this.#lastPrinted + 1) this.printer.startGroup();
    for (let number = first; number < selected; number++) {
      yield* this.#print(this.#recent[number % before]!, false);
    }
  }

  *#print(line: Line, isSelected: boolean): Task {
    if (yield* this.printer.line(this.source, line, isSelected)) {
      this.#lastPrinted = line.number;
    } else {
      this.hasSkippedBinary = true;
      this.#remember(line);
    }
  }

  #remember(line: Line): void {
    const place = line.number % (this.printer.settings.context?.before || 1);
    this.#memory.add(line.text.length - (this.#recent[place]?.text.length ?? -LINE_OVERHEAD));
    this.#recent[place] = line;
  }

  #line(block: Block, start: number, end: number): Line {
    return { text: block.line(start, end), number: ++this.#number, offset: this.#offset + start };
  }
}
