import type { Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import type { Regex } from "../../../regex/regex.js";
import type { Input } from "./input.js";
import type { Address, RangeEnd, Selection } from "./script.js";

/** Decides which statements apply to the current line, and remembers where each range stands. */
export class Addresses {
  /** For an open range, the line where it began. One that is not here has never begun. */
  readonly #ranges = new Map<Selection, number | "closed">();
  #lastRegex: Regex | undefined;

  constructor(readonly input: Input) {}

  /** Whether the line is among those addressed, before any `!`. */
  includes(selection: Selection, text: string): Task<boolean> {
    const { from, to } = selection;
    return to ? this.#isInRange(selection, from!, to, text) : this.#matches(from!, text);
  }

  /** Whether a range goes on after the current line. */
  isOpen(selection: Selection): boolean {
    return typeof this.#ranges.get(selection) === "number";
  }

  /** An empty pattern stands for the one that was used last. */
  resolve(regex: Regex | undefined): Regex {
    this.#lastRegex = regex ?? this.#lastRegex;
    if (!this.#lastRegex) throw new CommandError("no previous regular expression", 1);
    return this.#lastRegex;
  }

  *#matches(address: Address, text: string): Task<boolean> {
    const line = this.input.number;
    switch (address.kind) {
      case "line":
        return line === address.number;
      case "step":
        return line >= address.first && (line - address.first) % address.step === 0;
      case "last":
        return !this.input.isReady && !(yield* this.input.fill());
      case "match":
        return yield* this.resolve(address.regex).test(text);
    }
  }

  *#isInRange(range: Selection, from: Address, to: RangeEnd, text: string): Task<boolean> {
    const line = this.input.number;
    let start = this.#ranges.get(range);
    if (typeof start !== "number") {
      // A range that starts at a line number still opens if the script skipped over that line.
      const opens =
        from.kind === "line" ? !start && line >= from.number : yield* this.#matches(from, text);
      if (!opens) return false;
      start =
        from.kind === "line" && (from.number === 0 || to.kind === "line") ? from.number : line;
      this.#ranges.set(range, start);
    }
    let isLast: boolean;
    if (to.kind === "match" || to.kind === "last" || to.kind === "step") {
      isLast = (line > start || to.kind !== "match") && (yield* this.#matches(to, text));
    } else {
      isLast = line >= lastLine(start, to);
    }
    if (isLast) this.#ranges.set(range, "closed");
    return to.kind !== "line" || line <= to.number || line === start;
  }
}

function lastLine(start: number, { kind, number }: RangeEnd & { number: number }): number {
  if (kind === "line") return number;
  if (kind === "more") return start + number;
  return number === 0 ? start : Math.ceil(start / number) * number;
}
