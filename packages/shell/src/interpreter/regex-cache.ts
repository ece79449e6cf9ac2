/* The patterns that `=~` has used lately. Each shell has its own, as a Regex is for one process. */
import type { Sys } from "@pennos/kernel";
import { Regex } from "../regex/regex.js";

/** The `memory` limit does not count them, so they are kept few and short. */
const MOST_PATTERNS = 64;
const MOST_CHARACTERS = 16384;

export class RegexCache {
  readonly #sys: Sys;
  readonly #regexes = new Map<string, Regex>();
  #characters = 0;

  constructor(sys: Sys) {
    this.#sys = sys;
  }

  find(source: string): Regex {
    let regex = this.#regexes.get(source);
    if (regex) return regex;
    regex = new Regex(this.#sys, source, { syntax: "extended" });
    this.#characters += source.length;
    if (this.#regexes.size === MOST_PATTERNS || this.#characters > MOST_CHARACTERS) {
      this.#regexes.clear();
      this.#characters = source.length;
    }
    this.#regexes.set(source, regex);
    return regex;
  }
}
