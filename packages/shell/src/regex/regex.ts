/*
 * POSIX regular expressions, leftmost-longest, that cannot freeze the system. Each search goes to
 * the quickest of three engines that is both right and safe for its pattern and its text's length.
 */
import type { Sys, Task } from "@pennos/kernel";
import { Backtracker } from "./backtracker.js";
import { Program } from "./instructions.js";
import { LinearEngine } from "./linear.js";
import type { Match, Matcher } from "./matcher.js";
import { NativeEngine } from "./native.js";
import { parse, type RegexOptions } from "./parser.js";
import type { Node } from "./tree.js";

export { RegexError } from "./error.js";
export type { Match, Matcher, RegexOptions };

/** RegExp is charged for a part of its worst case, which it seldom comes near. */
const NATIVE_WORK_PER_STEP = 4096;

/** A compiled pattern, for use by one process. Compiling and searching can throw `RegexError`. */
export class Regex implements Matcher {
  readonly root: Node;
  readonly groupCount: number;
  readonly ignoreCase: boolean;
  readonly #sys: Sys;
  readonly #native: NativeEngine | undefined;
  #linear: LinearEngine | undefined;
  #backtracker: Backtracker | undefined;

  /** Given several patterns, it matches what any of them does. */
  constructor(sys: Sys, pattern: string | readonly string[], options: RegexOptions = {}) {
    const { root, groupCount } = parse(typeof pattern === "string" ? [pattern] : pattern, options);
    this.root = root;
    this.groupCount = groupCount;
    this.ignoreCase = options.ignoreCase ?? false;
    this.#sys = sys;
    this.#native = NativeEngine.compile(root, this.ignoreCase);
  }

  *test(text: string): Task<boolean> {
    const answer = this.#nativeFor(text.length)?.test(text);
    if (this.#sys.isDue()) yield* this.#sys.checkpoint();
    return answer ?? (yield* this.#fallback(text.length).test(text));
  }

  *search(text: string, from = 0): Task<Match | null> {
    const match = this.#nativeFor(text.length - from)?.search(text, from);
    if (this.#sys.isDue()) yield* this.#sys.checkpoint();
    if (match === null || (match && this.#native!.isFinal(match, text))) return match;
    const start = match?.index ?? from;
    return yield* this.#fallback(text.length - start).search(text, start);
  }

  /** RegExp, if it is safe. Its work is charged at once, and the next preemption point acts on it. */
  #nativeFor(length: number): NativeEngine | undefined {
    const work = this.#native?.work(length) ?? Infinity;
    if (work === Infinity) return undefined;
    if (work >= NATIVE_WORK_PER_STEP) this.#sys.isDue(Math.floor(work / NATIVE_WORK_PER_STEP));
    return this.#native;
  }

  #fallback(length: number): Matcher {
    const { root, groupCount, ignoreCase } = this;
    this.#linear ??= new LinearEngine(this.#sys, root, ignoreCase);
    if (length <= this.#linear.maxLength) return this.#linear;
    this.#backtracker ??= new Backtracker(this.#sys, new Program(root, groupCount, ignoreCase));
    return this.#backtracker;
  }
}
