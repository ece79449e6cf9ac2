/*
 * Matches any of a great many plain strings. A rolling hash of a few characters passes over the
 * places where none of them starts, and from the others it walks a trie.
 */
import type { Sys, Task } from "@pennos/kernel";
import { matchAt, type Match, type QuickMatcher } from "./matcher.js";
import type { RegexOptions } from "./parser.js";
import { translate } from "./translate.js";
import { assertion, type Assertion } from "./tree.js";
import { Trie } from "./trie.js";

/** Characters looked at between preemption points, and how many make one of the kernel's steps. */
const SLICE = 16384;
const CHARACTERS_PER_STEP = 128;
const HASH_BITS = 18;
const MAX_WINDOW = 6;

export class LiteralSet implements QuickMatcher {
  readonly #sys: Sys;
  readonly #trie: Trie;
  readonly #ignoreCase: boolean;
  readonly #isAnchored: boolean;
  /** What must hold where a match starts, and where it ends. */
  readonly #edges: readonly [RegExp, RegExp] | undefined;
  /** How many characters are hashed. Each is shifted out of the hash as it leaves this window. */
  readonly #window: number;
  readonly #shift: number;
  readonly #isStartHash = new Uint8Array(1 << HASH_BITS);
  #spent = 0;

  static *compile(sys: Sys, words: readonly string[], options: RegexOptions): Task<LiteralSet> {
    const window = words.reduce((least, { length }) => Math.min(least, length), MAX_WINDOW);
    const set = new LiteralSet(sys, window, options);
    for (const word of words) {
      set.#add(word);
      if (sys.isDue(1 + (word.length >> 4))) yield* sys.checkpoint();
    }
    return set;
  }

  private constructor(sys: Sys, window: number, { ignoreCase = false, whole }: RegexOptions) {
    const probe = (kind: Assertion) => new RegExp(translate(assertion(kind)), "uy");
    this.#sys = sys;
    this.#trie = new Trie(sys);
    this.#ignoreCase = ignoreCase;
    this.#isAnchored = whole === "text";
    this.#window = window;
    this.#shift = Math.ceil(HASH_BITS / Math.max(window, 1));
    if (whole === "word") this.#edges = [probe("noWordBefore"), probe("noWordAfter")];
  }

  *test(text: string): Task<boolean> {
    return (yield* this.search(text)) !== null;
  }

  *search(text: string, from = 0): Task<Match | null> {
    for (;;) {
      const result = this.#scan(text, from);
      if (typeof result !== "number") return result;
      from = result;
      yield* this.#sys.checkpoint(Math.floor(this.#spent / CHARACTERS_PER_STEP));
      this.#spent = 0;
    }
  }

  testAtOnce(text: string): boolean | undefined {
    const result = this.#scan(text, 0);
    return typeof result === "number" ? undefined : result !== null;
  }

  #add(word: string): void {
    let node = Trie.ROOT;
    for (let at = 0; at < word.length; at++) node = this.#trie.extend(node, this.#unit(word, at));
    this.#trie.markEnd(node);
    this.#isStartHash[this.#hashAt(word, 0)] = 1;
  }

  /** The result of the search, or where to go on from after a preemption point. */
  #scan(text: string, from: number): Match | null | number {
    const room = text.length - this.#window;
    const last = this.#isAnchored ? Math.min(0, room) : room;
    let start = from;
    while (start <= last && this.#spent < SLICE) {
      const limit = Math.min(last, start + SLICE);
      const likely = this.#skipUnlikely(text, start, limit);
      const end = likely <= limit ? this.#longestAt(text, likely) : -1;
      this.#spent += 1 + likely - start;
      if (end >= 0) return matchAt(likely, [text.slice(likely, end)]);
      start = Math.min(likely, limit) + 1;
    }
    return start > last ? null : start;
  }

  /** The first place up to `last` whose hash is that of some string's start, or else `last + 1`. */
  #skipUnlikely(text: string, start: number, last: number): number {
    const window = this.#window;
    const isStartHash = this.#isStartHash;
    let hash = this.#hashAt(text, start);
    while (isStartHash[hash] === 0 && ++start <= last) {
      hash = this.#roll(hash, this.#unit(text, start + window - 1));
    }
    return start;
  }

  #hashAt(text: string, start: number): number {
    let hash = 0;
    for (let at = start; at < start + this.#window; at++) {
      hash = this.#roll(hash, this.#unit(text, at));
    }
    return hash;
  }

  #roll(hash: number, unit: number): number {
    return ((hash << this.#shift) ^ unit) & ((1 << HASH_BITS) - 1);
  }

  /** Where the longest match at `start` ends, or -1. */
  #longestAt(text: string, start: number): number {
    let end = -1;
    let at = start;
    for (let node = Trie.ROOT; node !== Trie.NONE; at++) {
      if (this.#trie.isEnd(node) && this.#isWhole(text, start, at)) end = at;
      node = at < text.length ? this.#trie.child(node, this.#unit(text, at)) : Trie.NONE;
    }
    this.#spent += at - start;
    return end;
  }

  #isWhole(text: string, start: number, end: number): boolean {
    if (!this.#edges) return !this.#isAnchored || end === text.length;
    const [before, after] = this.#edges;
    before.lastIndex = start;
    after.lastIndex = end;
    return before.test(text) && after.test(text);
  }

  #unit(text: string, at: number): number {
    const code = text.charCodeAt(at);
    if (!this.#ignoreCase) return code;
    if (code < 0x80) return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
    const upper = text[at]!.toUpperCase();
    return upper.length === 1 ? upper.charCodeAt(0) : code;
  }
}
