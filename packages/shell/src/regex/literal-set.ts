/* Matches any of a great many plain strings, by walking a trie from each place in the text. */
import type { Sys, Task } from "@pennos/kernel";
import { matchAt, type Match, type Matcher } from "./matcher.js";
import type { RegexOptions } from "./parser.js";
import { translate } from "./translate.js";
import { Trie } from "./trie.js";
import { assertion, type Assertion } from "./tree.js";

/** Edges followed between preemption points, and how many make one of the kernel's steps. */
const SLICE = 16384;
const EDGES_PER_STEP = 64;

export class LiteralSet implements Matcher {
  readonly #sys: Sys;
  readonly #trie: Trie;
  readonly #ignoreCase: boolean;
  readonly #isAnchored: boolean;
  /** What must hold where a match starts, and where it ends. */
  readonly #edges: readonly [RegExp, RegExp] | undefined;
  #shortest = Infinity;
  #spent = 0;

  static *compile(sys: Sys, words: readonly string[], options: RegexOptions): Task<LiteralSet> {
    const set = new LiteralSet(sys, options);
    for (const word of words) {
      set.#add(word);
      if (sys.isDue(1 + (word.length >> 4))) yield* sys.checkpoint();
    }
    return set;
  }

  private constructor(sys: Sys, { ignoreCase = false, whole }: RegexOptions) {
    const probe = (kind: Assertion) => new RegExp(translate(assertion(kind)), "uy");
    this.#sys = sys;
    this.#trie = new Trie(sys);
    this.#ignoreCase = ignoreCase;
    this.#isAnchored = whole === "text";
    if (whole === "word") this.#edges = [probe("noWordBefore"), probe("noWordAfter")];
  }

  *test(text: string): Task<boolean> {
    return (yield* this.search(text)) !== null;
  }

  *search(text: string, from = 0): Task<Match | null> {
    const last = this.#isAnchored ? 0 : text.length - this.#shortest;
    for (let start = from; start <= last; start++) {
      const end = this.#longestAt(text, start);
      if (end >= 0) return matchAt(start, [text.slice(start, end)]);
      if (this.#spent < SLICE) continue;
      yield* this.#sys.checkpoint(Math.floor(this.#spent / EDGES_PER_STEP));
      this.#spent = 0;
    }
    return null;
  }

  #add(word: string): void {
    let node = Trie.ROOT;
    for (let at = 0; at < word.length; at++) node = this.#trie.extend(node, this.#unit(word, at));
    this.#trie.markEnd(node);
    this.#shortest = Math.min(this.#shortest, word.length);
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
