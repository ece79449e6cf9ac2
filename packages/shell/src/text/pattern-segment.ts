/* The part of a pattern between two stars. It matches a fixed number of characters. */
import { CommandError } from "../command/errors.js";
import type { CharacterTest } from "./bracket.js";
import { widthAt } from "./characters.js";

/** A search cannot be preempted, so one that needs more comparisons than this is refused. */
const MOST_COMPARISONS = 200_000_000;

/** Every method returns an index into `text`, or -1 if there is no match. */
export interface Segment {
  /** The end of a match that starts at `start`. */
  endFrom(text: string, start: number): number;
  /** The start of a match that ends at `end`. */
  startFrom(text: string, end: number): number;
  /** The start of the first match that starts at or after `start`. */
  firstStart(text: string, start: number): number;
  /** The end of the last match that ends at or before `end`. */
  lastEnd(text: string, end: number): number;
}

export class LiteralSegment implements Segment {
  constructor(readonly literal: string) {}

  endFrom(text: string, start: number): number {
    return text.startsWith(this.literal, start) ? start + this.literal.length : -1;
  }

  startFrom(text: string, end: number): number {
    return text.endsWith(this.literal, end) ? end - this.literal.length : -1;
  }

  firstStart(text: string, start: number): number {
    return text.indexOf(this.literal, start);
  }

  lastEnd(text: string, end: number): number {
    const { length } = this.literal;
    const start = end < length ? -1 : text.lastIndexOf(this.literal, end - length);
    return start < 0 ? -1 : start + length;
  }
}

export class WildSegment implements Segment {
  #comparisons = 0;

  constructor(readonly tests: readonly CharacterTest[]) {}

  endFrom(text: string, start: number): number {
    let at = start;
    for (const test of this.tests) {
      this.#comparisons++;
      if (at >= text.length || !test(text.codePointAt(at)!)) return -1;
      at += widthAt(text, at);
    }
    return at;
  }

  startFrom(text: string, end: number): number {
    let at = end;
    for (let i = this.tests.length - 1; i >= 0; i--) {
      this.#comparisons++;
      at -= widthAt(text, at - 2);
      if (at < 0 || !this.tests[i]!(text.codePointAt(at)!)) return -1;
    }
    return at;
  }

  firstStart(text: string, start: number): number {
    this.#comparisons = 0;
    for (let at = start; at < text.length; at += widthAt(text, at)) {
      if (this.endFrom(text, at) >= 0) return at;
      this.#checkCost();
    }
    return -1;
  }

  lastEnd(text: string, end: number): number {
    this.#comparisons = 0;
    for (let at = end; at > 0; at -= widthAt(text, at - 2)) {
      if (this.startFrom(text, at) >= 0) return at;
      this.#checkCost();
    }
    return -1;
  }

  #checkCost(): void {
    if (this.#comparisons <= MOST_COMPARISONS) return;
    throw new CommandError(`pattern too costly (the limit is ${MOST_COMPARISONS} comparisons)`);
  }
}
