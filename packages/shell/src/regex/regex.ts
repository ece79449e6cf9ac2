/*
 * POSIX regular expressions, leftmost-longest, that cannot freeze the system. Each search goes to
 * the quickest of three engines that is both right and safe for its pattern and its text's length.
 */
import type { Sys, Task } from "@pennos/kernel";
import { Backtracker } from "./backtracker.js";
import { Program } from "./instructions.js";
import { LinearEngine } from "./linear.js";
import type { Match, Matcher, QuickMatcher } from "./matcher.js";
import { NativeEngine } from "./native.js";
import { parse, type RegexOptions } from "./parser.js";
import type { Node } from "./tree.js";

export { RegexError } from "./error.js";
export type { Match, Matcher, RegexOptions };

/** A compiled pattern, for use by one process. Compiling and searching can throw `RegexError`. */
export class Regex implements QuickMatcher {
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
    const steps = this.#nativeSteps(text.length);
    yield* this.#sys.checkpoint(steps);
    const answer = steps > 0 ? this.#native!.test(text) : undefined;
    return answer ?? (yield* this.#fallback(text.length).test(text));
  }

  *search(text: string, from = 0): Task<Match | null> {
    const steps = this.#nativeSteps(text.length - from);
    yield* this.#sys.checkpoint(steps);
    const match = steps > 0 ? this.#native!.search(text, from) : undefined;
    if (match === null || (match && this.#native!.isFinal(match, text))) return match;
    const start = match?.index ?? from;
    return yield* this.#fallback(text.length - start).search(text, start);
  }

  testAtOnce(text: string): boolean | undefined {
    return this.#mayRunAtOnce(text.length) ? this.#native!.test(text) : undefined;
  }

  /** To `search` what `testAtOnce` is to `test`. */
  searchAtOnce(text: string, from: number): Match | null | undefined {
    if (!this.#mayRunAtOnce(text.length - from)) return undefined;
    const match = this.#native!.search(text, from);
    return match && !this.#native!.isFinal(match, text) ? undefined : match;
  }

  #mayRunAtOnce(length: number): boolean {
    const steps = this.#nativeSteps(length);
    return steps > 0 && !this.#sys.isDue(steps);
  }

  /** What a search by RegExp costs, or 0 if it must not be used. */
  #nativeSteps(length: number): number {
    return this.#native?.steps(length) ?? 0;
  }

  #fallback(length: number): Matcher {
    const { root, groupCount, ignoreCase } = this;
    this.#linear ??= new LinearEngine(this.#sys, root, ignoreCase);
    if (length <= this.#linear.maxLength) return this.#linear;
    this.#backtracker ??= new Backtracker(this.#sys, new Program(root, groupCount, ignoreCase));
    return this.#backtracker;
  }
}
