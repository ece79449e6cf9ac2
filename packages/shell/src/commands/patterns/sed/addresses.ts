import type { Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import type { Regex } from "../../../regex/regex.js";
import type { Input } from "./input.js";
import type { Address, RangeEnd, Selection } from "./script.js";
import { BAD_SCRIPT } from "./status.js";

/** Decides which statements apply to the current line, and remembers where each range stands. */
export class Addresses {
  /** For an open range, the line where it began. One that is not here has never begun. */
  readonly #ranges = new Map<Selection, number | "closed">();
  #lastRegex: Regex | undefined;
  /** The address that could not be answered at once, and then its answer. */
  #question: Address | undefined;
  #answer: boolean | undefined;

  constructor(readonly input: Input) {}

  /** Whether the line is addressed, before any `!`. If undefined, `settle` it and ask again. */
  includes(selection: Selection, text: string): boolean | undefined {
    const { from, to } = selection;
    if (!from) return true;
    return to ? this.#isInRange(selection, from, to, text) : this.#matches(from, text);
  }

  /** Does the slow part of the last question: reading ahead, or a long search. */
  *settle(text: string): Task {
    const address = this.#question!;
    this.#answer =
      address.kind === "match"
        ? yield* this.resolve(address.regex).test(text)
        : !(yield* this.input.fill());
  }

  /** Whether a range goes on after the current line. */
  isOpen(selection: Selection): boolean {
    return typeof this.#ranges.get(selection) === "number";
  }

  /** An empty pattern stands for the one that was used last. */
  resolve(regex: Regex | undefined): Regex {
    this.#lastRegex = regex ?? this.#lastRegex;
    if (!this.#lastRegex) throw new CommandError("no previous regular expression", BAD_SCRIPT);
    return this.#lastRegex;
  }

  #matches(address: Address, text: string): boolean | undefined {
    const answer = this.#answer ?? this.#matchesAtOnce(address, text);
    this.#answer = undefined;
    if (answer === undefined) this.#question = address;
    return answer;
  }

  #matchesAtOnce(address: Address, text: string): boolean | undefined {
    const line = this.input.number;
    switch (address.kind) {
      case "line":
        return line === address.number;
      case "step":
        return line >= address.first && (line - address.first) % address.step === 0;
      case "last":
        return this.input.isReady ? false : undefined;
      case "match":
        return this.resolve(address.regex).testAtOnce(text);
    }
  }

  #isInRange(range: Selection, from: Address, to: RangeEnd, text: string): boolean | undefined {
    const line = this.input.number;
    let start = this.#ranges.get(range);
    if (typeof start !== "number") {
      // A range that starts at a line number still opens if the script skipped over that line.
      const isNumbered = from.kind === "line";
      const opens = isNumbered ? !start && line >= from.number : this.#matches(from, text);
      if (!opens) return opens;
      start = isNumbered && (from.number === 0 || to.kind === "line") ? from.number : line;
      this.#ranges.set(range, start);
    }
    const isLast =
      "number" in to
        ? line >= lastLine(start, to)
        : (line > start || to.kind !== "match") && this.#matches(to, text);
    if (isLast === undefined) return undefined;
    if (isLast) this.#ranges.set(range, "closed");
    return to.kind !== "line" || line <= to.number || line === start;
  }
}

function lastLine(start: number, { kind, number }: RangeEnd & { number: number }): number {
  if (kind === "line") return number;
  if (kind === "more") return start + number;
  return number === 0 ? start : start + number - (start % number);
}
