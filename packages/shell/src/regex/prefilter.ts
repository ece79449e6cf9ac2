/*
 * Finds, in raw bytes, the lines that could match a pattern, so that the rest need not be decoded.
 * It looks for a few short words, one of which every match contains, all at once: bit i of `state`
 * says that the bytes just read spell a word up to its i-th place (the Shift-And algorithm).
 */
import { encodeText } from "@pennos/kernel";
import { spine, type Node } from "./tree.js";

const STATE_BITS = 32;
const MAX_WORDS = 10;

/** For each place, the bytes that may stand there. */
type Word = (readonly number[])[];

/** Every match contains one of `words`. If `isExact`, each of them is a match too. */
interface Clue {
  readonly words: Word[];
  readonly isExact: boolean;
}

export class Prefilter {
  /** Whether a line that it finds is sure to match. */
  readonly isExact: boolean;
  readonly #places = new Int32Array(256);
  readonly #delimiter: number;
  #firsts = 0;
  #lasts = 0;

  /** Undefined if the pattern gives no clue. No word that it finds spans a `delimiter`. */
  static compile(root: Node, ignoreCase: boolean, delimiter: number): Prefilter | undefined {
    const clue = findClue(root, ignoreCase);
    return clue && new Prefilter(clue, delimiter);
  }

  private constructor({ words, isExact }: Clue, delimiter: number) {
    const room = Math.floor(STATE_BITS / words.length);
    this.isExact = isExact && words.every((word) => word.length <= room);
    let bit = 0;
    for (const word of words) {
      this.#firsts |= 1 << bit;
      for (const bytes of word.slice(0, room)) {
        for (const byte of bytes) this.#places[byte]! |= 1 << bit;
        bit++;
      }
      this.#lasts |= 1 << (bit - 1);
    }
    this.#delimiter = delimiter;
    this.#places[delimiter] = 0;
  }

  /** The index of the last byte of the first word at or after `from`, or -1. */
  find(bytes: Uint8Array, from: number): number {
    const places = this.#places;
    const firsts = this.#firsts;
    const lasts = this.#lasts;
    for (let at = from, state = 0; at < bytes.length; at++) {
      state = ((state << 1) | firsts) & places[bytes[at]!]!;
      if ((state & lasts) !== 0) return at;
    }
    return -1;
  }

  /**
   * Where each run of lines that hold a word starts, and unless it is the last line, ends. One pass
   * serves for both words and line ends, which is quicker than `find` where many lines match.
   */
  findRuns(bytes: Uint8Array): number[] {
    const places = this.#places;
    const firsts = this.#firsts;
    const lasts = this.#lasts;
    const delimiter = this.#delimiter;
    const edges: number[] = [];
    let isInRun = false;
    for (let at = 0, lineStart = 0, state = 0, seen = 0; at < bytes.length; at++) {
      const byte = bytes[at]!;
      seen |= state = ((state << 1) | firsts) & places[byte]!;
      if (byte !== delimiter) continue;
      const hasWord = (seen & lasts) !== 0;
      if (hasWord !== isInRun) edges.push(lineStart);
      isInRun = hasWord;
      lineStart = at + 1;
      seen = 0;
    }
    return edges;
  }
}

/** The most telling of the clues that the parts of `node` give. */
function findClue(node: Node, ignoreCase: boolean): Clue | undefined {
  const parts = spine(node);
  const clues: Clue[] = [];
  let word: Word = [];
  let isExact = true;
  for (const part of parts) {
    const spelling = spell(part, ignoreCase);
    if (spelling && word.length <= STATE_BITS) word.push(...spelling);
    isExact &&= spelling !== undefined && part.kind !== "assertion";
    if (spelling) continue;
    if (word.length > 0) clues.push({ words: [word], isExact: false });
    word = [];
    const inner = findInnerClue(part, ignoreCase);
    if (inner) clues.push({ words: inner.words, isExact: inner.isExact && parts.length === 1 });
  }
  if (word.length > 0) clues.push({ words: [word], isExact });
  if (clues.length === 0) return undefined;
  return clues.reduce((best, clue) => (chance(clue) < chance(best) ? clue : best));
}

function findInnerClue(node: Node, ignoreCase: boolean): Clue | undefined {
  if (node.kind === "repeat") {
    const clue = node.min > 0 ? findClue(node.body, ignoreCase) : undefined;
    return clue && { words: clue.words, isExact: clue.isExact && node.min === 1 };
  }
  if (node.kind !== "alternation" || node.parts.length > MAX_WORDS) return undefined;
  const clues = node.parts.map((part) => findClue(part, ignoreCase));
  if (!clues.every((clue) => clue !== undefined)) return undefined;
  const words = clues.flatMap((clue) => clue.words);
  if (words.length === 0 || words.length > MAX_WORDS) return undefined;
  return { words, isExact: clues.every((clue) => clue.isExact) };
}

/** The bytes of whatever `node` matches, if they are that simple. */
function spell(node: Node, ignoreCase: boolean): Word | undefined {
  if (node.kind === "assertion") return [];
  let codes: number[];
  if (node.kind === "character") {
    const code = node.character.charCodeAt(0);
    if (code < 0x80) codes = [code];
    else return ignoreCase ? undefined : Array.from(encodeText(node.character), (byte) => [byte]);
  } else if (node.kind === "set") {
    const { isNegated, unicode, ranges } = node.set;
    if (isNegated || unicode || ranges.some(([, last]) => last >= 0x80)) return undefined;
    codes = [];
    for (let code = 0; code < 0x80; code++) {
      if (ranges.some(([first, last]) => first <= code && code <= last)) codes.push(code);
    }
  } else {
    return undefined;
  }
  return [ignoreCase ? codes.concat(codes.filter(isLetter).map((code) => code ^ 0x20)) : codes];
}

function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

/** Roughly, how likely it is to turn up at any one place. */
function chance({ words }: Clue): number {
  const chanceOf = (word: Word) => word.reduce((product, { length }) => (product * length) / 64, 1);
  return words.reduce((sum, word) => sum + chanceOf(word), 0);
}
