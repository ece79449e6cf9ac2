/*
 * Matches any of a long list of patterns, which as one alternation would be too big for RegExp.
 * The plain strings share a trie, and the others are compiled in batches. A second trie holds a
 * clue for each of those, and a batch is tried only on a text that has one of its clues.
 */
import type { Sys, Task } from "@pennos/kernel";
import { LiteralSet } from "./literal-set.js";
import type { Match, Matcher, QuickMatcher } from "./matcher.js";
import { parse, type RegexOptions } from "./parser.js";
import { Regex } from "./regex.js";
import { spine } from "./tree.js";

/** The length of a batch's patterns together, and the memory that each character of it takes. */
const BATCH_LENGTH = 1024;
const BYTES_PER_CHARACTER = 128;
const MAX_CLUE = 24;

export class PatternList implements QuickMatcher {
  static *compile(
    sys: Sys,
    patterns: readonly string[],
    options: RegexOptions,
  ): Task<QuickMatcher> {
    const isPlain = (pattern: string) =>
      options.syntax === "fixed" || !/[\\.[*^$(){|+?]/.test(pattern);
    const strings = yield* LiteralSet.compile(sys, patterns.filter(isPlain), options);
    const others = patterns.filter((pattern) => !isPlain(pattern));
    if (others.length === 0) return strings;
    const fold = (text: string) => (options.ignoreCase ? text.toUpperCase() : text);
    const byClue = new Map<string, Set<Regex>>();
    const clues: string[] = [];
    for (const batch of inBatches(others)) {
      sys.reserve(batch.join("").length * BYTES_PER_CHARACTER);
      const regex = new Regex(sys, batch, options);
      for (const clue of batch.map((pattern) => clueOf(pattern, options))) {
        byClue.set(fold(clue), (byClue.get(fold(clue)) ?? new Set<Regex>()).add(regex));
        if (clue) clues.push(clue);
      }
      yield* sys.checkpoint(BATCH_LENGTH);
    }
    const finder = yield* LiteralSet.compile(sys, clues, { ignoreCase: options.ignoreCase });
    return new PatternList(strings, finder, (clue) => byClue.get(fold(clue)));
  }

  private constructor(
    readonly strings: LiteralSet,
    readonly clues: LiteralSet,
    readonly batchesFor: (clue: string) => Set<Regex> | undefined,
  ) {}

  *test(text: string): Task<boolean> {
    for (const matcher of yield* this.#candidates(text, 0)) {
      if (yield* matcher.test(text)) return true;
    }
    return false;
  }

  *search(text: string, from = 0): Task<Match | null> {
    let best: Match | null = null;
    for (const matcher of yield* this.#candidates(text, from)) {
      const match = yield* matcher.search(text, from);
      if (match && (!best || isBetter(match, best))) best = match;
    }
    return best;
  }

  testAtOnce(text: string): boolean | undefined {
    const hasNoClue = !this.batchesFor("") && this.clues.testAtOnce(text) === false;
    return hasNoClue ? this.strings.testAtOnce(text) : undefined;
  }

  *#candidates(text: string, from: number): Task<Set<Matcher>> {
    const candidates = new Set<Matcher>(this.batchesFor("")).add(this.strings);
    for (let found; (found = yield* this.clues.search(text, from)); from = found.index + 1) {
      // It is the longest clue at that place, and may start with others.
      for (let length = 1; length <= found[0].length; length++) {
        this.batchesFor(found[0].slice(0, length))?.forEach((regex) => candidates.add(regex));
      }
    }
    return candidates;
  }
}

function inBatches(patterns: readonly string[]): string[][] {
  const batches: string[][] = [];
  let room = 0;
  for (const pattern of patterns) {
    if (pattern.length > room) {
      batches.push([]);
      room = BATCH_LENGTH;
    }
    batches.at(-1)!.push(pattern);
    room -= pattern.length;
  }
  return batches;
}

/** A string that every match of `pattern` contains. It may be empty. */
function clueOf(pattern: string, options: RegexOptions): string {
  let [longest, run] = ["", ""];
  for (const part of spine(parse([pattern], options).root)) {
    run = part.kind === "character" ? run + part.character : "";
    if (run.length > longest.length) longest = run;
  }
  return longest.slice(0, MAX_CLUE);
}

function isBetter(match: Match, other: Match): boolean {
  return match.index === other.index
    ? match[0].length > other[0].length
    : match.index < other.index;
}
