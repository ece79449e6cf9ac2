/* Parses and evaluates in one pass. The side of `|` or `&` that is not needed is only parsed. */
import type { Sys, Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { quote } from "../../../command/quote.js";
import { Regex } from "../../../regex/regex.js";
import { countCharacters } from "../../../text/characters.js";
import { recode, type Locale } from "../../../text/locale.js";
import { isNull, match, operate, position, substring } from "./operators.js";

/** From the loosest to the tightest. */
const LEVELS = [
  ["|"],
  ["&"],
  ["<", "<=", "=", "==", "!=", ">=", ">"],
  ["+", "-"],
  ["*", "/", "%"],
  [":"],
];
const LEVELS_PER_STACK = 32;

export class Evaluator {
  #at = 0;
  #depth = 0;

  constructor(
    readonly sys: Sys,
    readonly words: readonly string[],
    readonly locale: Locale,
  ) {}

  *evaluate(): Task<string> {
    const value = yield* this.#expression(0, true);
    const extra = this.words[this.#at];
    if (extra !== undefined) throw syntaxError(`unexpected argument ${quote(extra)}`);
    return value;
  }

  /** Takes the operators from the level `lowest` up. */
  *#expression(lowest: number, isNeeded: boolean): Task<string> {
    let left = yield* this.#operand(isNeeded);
    for (;;) {
      const operator = this.words[this.#at] ?? "";
      const level = LEVELS.findIndex((operators) => operators.includes(operator));
      if (level < lowest) return left;
      this.#at++;
      const isDecided = operator === "|" ? !isNull(left) : operator === "&" && isNull(left);
      const right = yield* this.#expression(level + 1, isNeeded && !isDecided);
      if (!isNeeded) continue;
      left = operator === ":" ? yield* this.#match(left, right) : operate(left, operator, right);
      yield* this.sys.checkpoint(1 + (left.length >> 4));
    }
  }

  *#operand(isNeeded: boolean): Task<string> {
    const { nesting } = this.sys.limits;
    if (++this.#depth > nesting) {
      throw new CommandError(`nested too deeply: the nesting limit is ${nesting}`);
    }
    const task = this.#primary(isNeeded);
    const value = yield* this.#depth % LEVELS_PER_STACK === 0 ? this.sys.onFreshStack(task) : task;
    this.#depth--;
    return value;
  }

  *#primary(isNeeded: boolean): Task<string> {
    const word = this.#take();
    const next = () => this.#operand(isNeeded);
    switch (word) {
      case "+":
        return this.#take();
      case "(":
        return this.#close(yield* this.#expression(0, isNeeded));
      case ")":
        throw syntaxError("unexpected ')'");
      case "length":
        return String(countCharacters(yield* next()));
      case "index":
        return String(position(yield* next(), yield* next()));
      case "substr":
        return substring(yield* next(), yield* next(), yield* next());
      case "match": {
        const [text, pattern] = [yield* next(), yield* next()];
        return isNeeded ? yield* this.#match(text, pattern) : text;
      }
      default:
        return word;
    }
  }

  #match(text: string, pattern: string): Task<string> {
    return match(text, new Regex(this.sys, pattern, { lenient: true, locale: this.locale }));
  }

  #take(): string {
    const word = this.words[this.#at++];
    if (word !== undefined) return recode(this.locale, word);
    throw syntaxError(`missing argument after ${quote(this.words.at(-1)!)}`);
  }

  #close(value: string): string {
    const word = this.words[this.#at++];
    if (word === ")") return value;
    const where = word === undefined ? "after" : "instead of";
    throw syntaxError(`expecting ')' ${where} ${quote(word ?? this.words.at(-1)!)}`);
  }
}

function syntaxError(message: string): CommandError {
  return new CommandError(`syntax error: ${message}`);
}
