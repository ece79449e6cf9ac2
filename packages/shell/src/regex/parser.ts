/* POSIX basic and extended syntax, with GNU's escapes and GNU's messages. */
import {
  characterClass,
  negate,
  setOf,
  wordCharacters,
  type CharacterSet,
} from "../text/character-set.js";
import { nextIndex } from "../text/characters.js";
import type { Locale } from "../text/locale.js";
import { parseBracket } from "./bracket.js";
import { RegexError } from "./error.js";
import * as tree from "./tree.js";
import type { Assertion, Node } from "./tree.js";

const MAX_DEPTH = 200;
const MAX_SIZE = 500_000;
const MAX_COUNT = 32767;
const NEWLINE = [0x0a, 0x0a] as const;
/** What stands in a text for the bytes that are not valid UTF-8. */
const STRAY_BYTES = [0xdc80, 0xdcff] as const;

export interface RegexOptions {
  /** By default "basic". In a "fixed" pattern no character is special. */
  readonly syntax?: "basic" | "extended" | "fixed";
  readonly ignoreCase?: boolean;
  /** `^` and `$` also match next to a newline, and `.` and `[^x]` do not match one. */
  readonly multiline?: boolean;
  /** What a match must be the whole of. */
  readonly whole?: "word" | "text";
  /** Accepts a stray `*`, `{` or `)`, as grep does. */
  readonly lenient?: boolean;
  /** The locale in which the pattern and the texts were decoded. By default C.UTF-8. */
  readonly locale?: Locale;
}

/** Operators that take a backslash in basic syntax, and none in extended. */
const TOGGLED = "(){|+?";

const ESCAPED_ASSERTIONS: Readonly<Record<string, Assertion>> = {
  "`": "textStart",
  "'": "textEnd",
  "<": "wordStart",
  ">": "wordEnd",
  b: "wordEdge",
  B: "notWordEdge",
};

/** One tree that matches what any of `sources` does. */
export function parse(
  sources: readonly string[],
  options: RegexOptions,
): { root: Node; groupCount: number } {
  const parser = new Parser(options);
  checkSize(sources.reduce((sum, source) => sum + source.length, 0));
  let root = tree.alternation(sources.map((source) => parser.parse(source)));
  checkSize(root.size);
  if (options.whole) {
    const isWord = options.whole === "word";
    const before = tree.assertion(isWord ? "noWordBefore" : "textStart");
    root = tree.sequence([before, root, tree.assertion(isWord ? "noWordAfter" : "textEnd")]);
  }
  return { root, groupCount: parser.groups.length };
}

class Parser {
  /** The groups of all patterns so far. One that is still open is undefined. */
  readonly groups: (Node | undefined)[] = [];
  readonly #options: RegexOptions;
  readonly #isExtended: boolean;
  #earlierGroups = 0;
  #source = "";
  #at = 0;
  #depth = 0;

  constructor(options: RegexOptions) {
    this.#options = options;
    this.#isExtended = options.syntax === "extended";
  }

  parse(source: string): Node {
    if (this.#options.syntax === "fixed") return tree.sequence(Array.from(source, tree.character));
    this.#earlierGroups = this.groups.length;
    this.#source = source;
    this.#at = 0;
    return this.#alternation();
  }

  #alternation(): Node {
    const branches = [this.#branch()];
    while (this.#take("|")) branches.push(this.#branch());
    return tree.alternation(branches);
  }

  #branch(): Node {
    const parts: Node[] = [];
    while (this.#at < this.#source.length && !this.#sees("|")) {
      if (this.#depth > 0 && this.#sees(")")) break;
      const last = parts.at(-1);
      const hasOperand = last !== undefined && last.kind !== "assertion";
      const counts = hasOperand || this.#isExtended ? this.#quantifier() : undefined;
      if (!counts) {
        parts.push(this.#atom(last === undefined));
      } else if (hasOperand || (last && this.#options.lenient)) {
        parts.push(checked(tree.repeat(parts.pop()!, ...counts)));
      } else if (!this.#options.lenient) {
        throw new RegexError("Invalid preceding regular expression");
      }
    }
    return tree.sequence(parts);
  }

  #quantifier(): [min: number, max: number] | undefined {
    if (this.#take("*")) return [0, Infinity];
    if (this.#take("+")) return [1, Infinity];
    if (this.#take("?")) return [0, 1];
    return this.#sees("{") ? this.#interval() : undefined;
  }

  #interval(): [min: number, max: number] | undefined {
    const form = this.#isExtended ? /\{(\d*)(,?)(\d*)\}/y : /\\\{(\d*)(,?)(\d*)\\\}/y;
    form.lastIndex = this.#at;
    const [text, low, comma, high] = form.exec(this.#source) ?? [];
    if (!text && this.#isExtended && this.#options.lenient) return undefined;
    if (!this.#source.includes("}", this.#at)) throw new RegexError("Unmatched \\{");
    const min = Number(low);
    const max = !comma ? min : high ? Number(high) : Infinity;
    if (!text || !(low || comma) || min > max) throw new RegexError("Invalid content of \\{\\}");
    if (Math.max(min, Number(high)) > MAX_COUNT) {
      throw new RegexError(`Regular expression too big: the limit on a count is ${MAX_COUNT}`);
    }
    this.#at += text.length;
    return [min, max];
  }

  #atom(isFirst: boolean): Node {
    const { multiline, lenient } = this.#options;
    if (this.#take("(")) return this.#group();
    if (this.#sees(")") && !(lenient && this.#isExtended)) {
      throw new RegexError("Unmatched ) or \\)");
    }
    if (!lenient && this.#sees("{")) throw new RegexError("Invalid preceding regular expression");
    const character = this.#next();
    if (character === "\\") return this.#escape();
    if (character === "[") return this.#bracket();
    if (character === ".") return this.#oneOf(negate(setOf("")), multiline);
    if (character === "^" && (this.#isExtended || isFirst)) {
      return tree.assertion(multiline ? "lineStart" : "textStart");
    }
    if (character === "$" && (this.#isExtended || this.#isAtBranchEnd())) {
      return tree.assertion(multiline ? "lineEnd" : "textEnd");
    }
    return tree.character(character);
  }

  #group(): Node {
    checkDepth(++this.#depth);
    const number = this.groups.push(undefined);
    const body = this.#alternation();
    if (!this.#take(")")) throw new RegexError("Unmatched ( or \\(");
    this.#depth--;
    return (this.groups[number - 1] = checked(tree.group(number, body)));
  }

  #bracket(): Node {
    const { set, end } = parseBracket(this.#source, this.#at);
    if (/^:[a-z]+:\]$/.test(this.#source.slice(this.#at, end))) {
      throw new RegexError("character class syntax is [[:space:]], not [:space:]");
    }
    this.#at = end;
    return this.#oneOf(set, this.#options.multiline);
  }

  /** In UTF-8 a stray byte is no character, so a negated set does not have it either. */
  #oneOf(set: CharacterSet, staysInLine = false): Node {
    if (!set.isNegated) return tree.oneOf(set);
    const ranges = [...set.ranges];
    if (staysInLine) ranges.push(NEWLINE);
    if (this.#options.locale !== "C") ranges.push(STRAY_BYTES);
    return tree.oneOf({ ...set, ranges });
  }

  #escape(): Node {
    const letter = this.#next();
    if (letter === "") throw new RegexError("Trailing backslash");
    if (letter >= "1" && letter <= "9") {
      const number = this.#earlierGroups + Number(letter);
      const group = this.groups[number - 1];
      if (!group) throw new RegexError("Invalid back reference");
      return tree.backReference(number, group);
    }
    if ("wWsS".includes(letter)) {
      const set = "wW".includes(letter) ? wordCharacters() : characterClass("space")!;
      return this.#oneOf("WS".includes(letter) ? negate(set) : set);
    }
    const assertion = ESCAPED_ASSERTIONS[letter];
    return assertion ? tree.assertion(assertion) : tree.character(letter);
  }

  #isAtBranchEnd(): boolean {
    return this.#at === this.#source.length || this.#sees(")") || this.#sees("|");
  }

  #next(): string {
    return this.#source.slice(this.#at, (this.#at = nextIndex(this.#source, this.#at)));
  }

  #sees(operator: string): boolean {
    if (this.#isExtended || !TOGGLED.includes(operator)) return this.#source[this.#at] === operator;
    return this.#source[this.#at] === "\\" && this.#source[this.#at + 1] === operator;
  }

  #take(operator: string): boolean {
    if (!this.#sees(operator)) return false;
    this.#at += this.#source[this.#at] === "\\" ? 2 : 1;
    return true;
  }
}

function checked(node: Node): Node {
  checkDepth(node.depth);
  checkSize(node.size);
  return node;
}

function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new RegexError(`Regular expression too deep: the limit is ${MAX_DEPTH} levels of nesting`);
}

function checkSize(size: number): void {
  if (size <= MAX_SIZE) return;
  throw new RegexError(`Regular expression too big: the limit is ${MAX_SIZE} elements`);
}
