/*
 * Finds the lines of a block that could match a pattern, so that the rest need not be looked at.
 * It searches the whole block for a few short words, one of which every match contains. A word has
 * no repetition in it, so RegExp takes time in proportion to the block, however long that is.
 *
 * A block is given as a string with one character for each byte, and ends in a delimiter.
 */
import { encodeText } from "@pennos/kernel";
import { hexEscape, translate } from "./translate.js";
import { spine, type Node } from "./tree.js";

/** These bound the comparisons that are made at any one byte. */
const MAX_PLACES = 64;
const MAX_WORDS = 16;
/** Roughly, how likely any one byte or the end of a line is to turn up. */
const CHANCE_OF_BYTE = 1 / 64;

/** One byte of a word, or an end of the line. No place matches a delimiter. */
interface Place {
  /** In the syntax of RegExp. */
  readonly source: string;
  readonly chance: number;
}

type Word = Place[];

/** Every match contains one of `words`. If `isExact`, each of them is a match too. */
interface Clue {
  readonly words: Word[];
  readonly isExact: boolean;
}

export class Prefilter {
  /** Whether a line that it finds is sure to match. */
  readonly isExact: boolean;
  readonly #word: RegExp;
  readonly #run: RegExp;

  /** Undefined if the pattern gives no clue. */
  static compile(root: Node, ignoreCase: boolean, delimiter: number): Prefilter | undefined {
    const clue = new ClueFinder(ignoreCase, delimiter).find(root);
    return clue && new Prefilter(clue, ignoreCase ? "i" : "", hexEscape(delimiter));
  }

  private constructor({ words, isExact }: Clue, flags: string, end: string) {
    const room = Math.floor(MAX_PLACES / words.length);
    const anyWord = words.map((word) => sourceOf(word.slice(0, room))).join("|");
    const rest = `[^${end}]*${end}`;
    this.isExact = isExact && words.every((word) => word.length <= room);
    this.#word = new RegExp(anyWord, `g${flags}`);
    this.#run = new RegExp(`${rest}(?:[^${end}]*?(?:${anyWord})${rest})*`, `y${flags}`);
  }

  /** An index in the first line from `from` on that holds a word, or else the block's length. */
  find(block: string, from: number): number {
    this.#word.lastIndex = from;
    return this.#word.test(block) ? this.#word.lastIndex : block.length;
  }

  /** Where the first line that holds no word starts, after the line that `at` is in. */
  endOfRun(block: string, at: number): number {
    this.#run.lastIndex = at;
    this.#run.test(block);
    return this.#run.lastIndex;
  }
}

class ClueFinder {
  constructor(
    readonly ignoreCase: boolean,
    readonly delimiter: number,
  ) {}

  /** The most telling of the clues that the parts of `node` give. */
  find(node: Node): Clue | undefined {
    const parts = spine(node);
    const clues: Clue[] = [];
    let word: Word = [];
    let isExact = true;
    for (const part of parts) {
      const spelling = this.#spell(part);
      if (spelling && word.length <= MAX_PLACES) word.push(...spelling);
      isExact &&= spelling !== undefined && spelling.length > 0;
      if (spelling) continue;
      if (word.length > 0) clues.push({ words: [word], isExact: false });
      word = [];
      const inner = this.#findInside(part);
      if (inner) clues.push({ words: inner.words, isExact: inner.isExact && parts.length === 1 });
    }
    if (word.length > 0) clues.push({ words: [word], isExact });
    if (clues.length === 0) return undefined;
    return clues.reduce((best, clue) => (chanceOf(clue) < chanceOf(best) ? clue : best));
  }

  #findInside(node: Node): Clue | undefined {
    if (node.kind === "repeat") {
      const clue = node.min > 0 ? this.find(node.body) : undefined;
      return clue && { words: clue.words, isExact: clue.isExact && node.min === 1 };
    }
    if (node.kind !== "alternation" || node.parts.length > MAX_WORDS) return undefined;
    const clues = node.parts.map((part) => this.find(part));
    if (!clues.every((clue) => clue !== undefined)) return undefined;
    const words = clues.flatMap((clue) => clue.words);
    if (words.length === 0 || words.length > MAX_WORDS) return undefined;
    return { words, isExact: clues.every((clue) => clue.isExact) };
  }

  /** What `node` matches, if it is that simple. The edge of a word is passed over. */
  #spell(node: Node): Word | undefined {
    const { delimiter, ignoreCase } = this;
    switch (node.kind) {
      case "assertion":
        if (node.assertion === "textStart") return [place(`(?<![^${hexEscape(delimiter)}])`)];
        return node.assertion === "textEnd" ? [place(`(?=${hexEscape(delimiter)})`)] : [];
      case "character": {
        const bytes = [...encodeText(node.character)];
        if (bytes[0] === delimiter || (ignoreCase && bytes[0]! >= 0x80)) return undefined;
        return bytes.map((byte) => place(hexEscape(byte)));
      }
      case "set": {
        const { isNegated, unicode, ranges } = node.set;
        if (isNegated || unicode || ranges.some(([, last]) => last >= 0x80)) return undefined;
        if (ranges.some(([first, last]) => first <= delimiter && delimiter <= last)) return;
        const count = ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
        return [place(translate(node), count)];
      }
      default:
        return undefined;
    }
  }
}

function place(source: string, byteCount = 1): Place {
  return { source, chance: byteCount * CHANCE_OF_BYTE };
}

function sourceOf(word: Word): string {
  return word.map(({ source }) => source).join("");
}

function chanceOf({ words }: Clue): number {
  const chances = words.map((word) => word.reduce((product, { chance }) => product * chance, 1));
  return chances.reduce((sum, chance) => sum + chance);
}
