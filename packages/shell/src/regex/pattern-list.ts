/*
 * Matches any of a long list of patterns, which as one alternation would be too big for RegExp.
 * The plain strings share a trie, and the others are compiled in batches. If each of those needs
 * some string to be present, a second trie keeps most texts away from them.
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

export class PatternList implements QuickMatcher {
  static *compile(
    sys: Sys,
    patterns: readonly string[],
    options: RegexOptions,
  ): Task<QuickMatcher> {
    const isPlain = (pattern: string) =>
      options.syntax === "fixed" || !/[\\.[*^$(){|+?]/.test(pattern);
    const strings = yield* LiteralSet.compile(sys, patterns.filter(isPlain), options);
    const regexes: Regex[] = [];
    const clues: string[] = [];
    for (const batch of inBatches(patterns.filter((pattern) => !isPlain(pattern)))) {
      sys.reserve(batch.join("").length * BYTES_PER_CHARACTER);
      regexes.push(new Regex(sys, batch, options));
      clues.push(...batch.map((pattern) => requiredString(pattern, options)));
      yield* sys.checkpoint(BATCH_LENGTH);
    }
    if (regexes.length === 0) return strings;
    const gate = yield* LiteralSet.compile(sys, clues, { ignoreCase: options.ignoreCase });
    return new PatternList(strings, gate, regexes);
  }

  private constructor(
    readonly strings: LiteralSet,
    readonly gate: LiteralSet,
    readonly regexes: readonly Regex[],
  ) {}

  *test(text: string): Task<boolean> {
    for (const matcher of yield* this.#candidates(text, 0))
      if (yield* matcher.test(text)) return true;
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
    return this.gate.testAtOnce(text) === false ? this.strings.testAtOnce(text) : undefined;
  }

  *#candidates(text: string, from: number): Task<Matcher[]> {
    return (yield* this.gate.search(text, from)) ? [this.strings, ...this.regexes] : [this.strings];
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

/** The longest run of plain characters that every match of `pattern` contains. It may be empty. */
function requiredString(pattern: string, options: RegexOptions): string {
  let [longest, run] = ["", ""];
  for (const part of spine(parse([pattern], options).root)) {
    run = part.kind === "character" ? run + part.character : "";
    if (run.length > longest.length) longest = run;
  }
  return longest;
}

function isBetter(match: Match, other: Match): boolean {
  return match.index === other.index
    ? match[0].length > other[0].length
    : match.index < other.index;
}
