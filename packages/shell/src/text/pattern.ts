/*
 * Shell patterns: `*`, `?`, `[...]`, and a backslash that makes the next character plain.
 *
 * The stars cut a pattern into segments of fixed length. Taking the first match of each segment in
 * turn leaves the most room for the rest, so matching never backtracks.
 */
import { checkSize, readBracket, type CharacterTest } from "./bracket.js";
import { LiteralSegment, WildSegment, type Segment } from "./pattern-segment.js";

type Extent = "shortest" | "longest";

/** Plain text, or a test for one character. */
type Atom = string | CharacterTest;

const PLAIN_RUN = /[^*?[\\]*/y;
/** Replacing in a longer text takes many times its size in memory. */
const ESCAPED_AT_ONCE = 65536;

export class Pattern {
  readonly #segments: readonly Segment[];

  constructor(segments: readonly Segment[]) {
    this.#segments = segments;
  }

  /** The only text that matches, if the pattern has no wildcard. */
  get literal(): string | undefined {
    const [only, second] = this.#segments;
    return !second && only instanceof LiteralSegment ? only.literal : undefined;
  }

  /** Whether the whole of `text` matches. `/` and a leading `.` are ordinary characters. */
  matches(text: string): boolean {
    const at = this.#matchAllButLast(text, 0);
    const start = at < 0 ? -1 : this.#segments.at(-1)!.startFrom(text, text.length);
    return this.#segments.length === 1 ? start === 0 : at >= 0 && start >= at;
  }

  /** Where a match that begins at `start` ends, or -1. */
  prefixEnd(text: string, extent: Extent, start = 0): number {
    const last = this.#segments.at(-1)!;
    if (this.#segments.length === 1) return last.endFrom(text, start);
    const at = this.#matchAllButLast(text, start);
    const end = at < 0 ? -1 : firstEnd(last, text, at);
    return end < 0 || extent === "shortest" ? end : last.lastEnd(text, text.length);
  }

  /** Where a match that reaches the end of `text` begins, or -1. */
  suffixStart(text: string, extent: Extent): number {
    const segments = this.#segments;
    let at = segments.at(-1)!.startFrom(text, text.length);
    for (let i = segments.length - 2; i >= 0 && at >= 0; i--) {
      const end = segments[i]!.lastEnd(text, at);
      at = end < 0 ? -1 : segments[i]!.startFrom(text, end);
    }
    if (at < 0 || extent === "shortest" || segments.length === 1) return at;
    return segments[0]!.firstStart(text, 0);
  }

  /** The leftmost, longest match at or after `from`. */
  search(text: string, from: number): { start: number; end: number } | undefined {
    const start = this.#segments[0]!.firstStart(text, from);
    const end = start < 0 ? -1 : this.prefixEnd(text, "longest", start);
    return end < 0 ? undefined : { start, end };
  }

  #matchAllButLast(text: string, start: number): number {
    const segments = this.#segments;
    let at = segments.length > 1 ? segments[0]!.endFrom(text, start) : start;
    for (let i = 1; i < segments.length - 1 && at >= 0; i++) at = firstEnd(segments[i]!, text, at);
    return at;
  }
}

function firstEnd(segment: Segment, text: string, from: number): number {
  const start = segment.firstStart(text, from);
  return start < 0 ? -1 : segment.endFrom(text, start);
}

export function compilePattern(pattern: string, { ignoreCase = false } = {}): Pattern {
  const segments: Atom[][] = [[]];
  // Once one bracket is unclosed, looking for the end of each later one would be quadratic.
  let unclosed = 0;
  for (let at = 0, size = 0; at < pattern.length; checkSize(++size)) {
    const atoms = segments.at(-1)!;
    const bracket = pattern[at] === "[" && unclosed < 8 ? readBracket(pattern, at) : undefined;
    if (bracket) {
      const isMember: CharacterTest = (code) => bracket.members.some((test) => test(code));
      const test = ignoreCase ? inAnyCase(isMember) : isMember;
      atoms.push((code) => test(code) !== bracket.isNegated);
      size += bracket.members.length;
      at = bracket.end;
    } else if (pattern[at] === "*" || pattern[at] === "?") {
      if (pattern[at++] === "*") segments.push([]);
      else atoms.push(() => true);
    } else {
      if (pattern[at] === "[") unclosed++;
      if (pattern[at] === "\\" && at + 1 < pattern.length) at++;
      PLAIN_RUN.lastIndex = at + 1;
      PLAIN_RUN.test(pattern);
      atoms.push(pattern.slice(at, (at = PLAIN_RUN.lastIndex)));
    }
  }
  // A stray byte is a lone surrogate, which a search by code units would find inside a pair.
  const isPlain = (atom: Atom) => typeof atom === "string" && !ignoreCase && atom.isWellFormed();
  const toSegment = (atoms: Atom[]) => {
    if (atoms.every(isPlain)) return new LiteralSegment((atoms as string[]).join(""));
    checkSize(pattern.length);
    return new WildSegment(atoms.flatMap((atom) => toTests(atom, ignoreCase)));
  };
  return new Pattern(segments.map(toSegment));
}

/** The pattern that matches `text` and nothing else. */
export function literalPattern(text: string): Pattern {
  if (!text.isWellFormed()) return compilePattern(escapePattern(text));
  return new Pattern([new LiteralSegment(text)]);
}

/** The source of the pattern that matches `text` and nothing else. */
export function escapePattern(text: string): string {
  if (text.length <= ESCAPED_AT_ONCE) return text.replace(/[\\*?[\]!^-]|(?<=^|\[)[:.=]/g, "\\$&");
  const middle = text.length >> 1;
  return [text.slice(0, middle), text.slice(middle)].map(escapePattern).join("");
}

function toTests(atom: Atom, ignoreCase: boolean): CharacterTest[] {
  if (typeof atom !== "string") return [atom];
  return Array.from(atom, (character) => {
    const wanted = character.codePointAt(0);
    const test: CharacterTest = (code) => code === wanted;
    return ignoreCase ? inAnyCase(test) : test;
  });
}

function inAnyCase(test: CharacterTest): CharacterTest {
  return (code) => {
    const character = String.fromCodePoint(code);
    return [character, character.toLowerCase(), character.toUpperCase()].some(
      (variant) => variant.length === character.length && test(variant.codePointAt(0)!),
    );
  };
}
