/* Brace expansion. The words are counted first and made one by one, so a huge set costs nothing. */
import { ShellError } from "../state/errors.js";
import { plainText, textPart, type Part, type Word } from "../syntax/tree.js";

export interface Choices {
  readonly count: number;
  at(index: number): Word;
}

/** A `{` that expands: where its commas and its `}` are, or the range that it holds. */
interface Group {
  readonly stops: number[];
  range?: Choices;
}

const MOST_LEVELS = 200;
const RANGE = /^(?:([-+]?\d+)\.\.([-+]?\d+)|([A-Za-z])\.\.([A-Za-z]))(?:\.\.([-+]?\d+))?$/;

/** The words that `word` stands for, or undefined if it has no braces to expand. */
export function findBraces(word: Word): Choices | undefined {
  if (!word.some((part) => plainText(part)?.includes("{"))) return undefined;
  const tokens = word.flatMap((part) => {
    const pieces = plainText(part)?.match(/[{,}]|[^{,}]+/g);
    return pieces?.map((piece) => textPart(piece, false)) ?? [part];
  });
  const groups = findGroups(tokens);
  if (groups.size === 0) return undefined;

  function build(start: number, end: number, level: number): Choices {
    if (level > MOST_LEVELS) {
      throw new ShellError(`braces nested too deeply (the nesting limit is ${MOST_LEVELS})`);
    }
    const factors: Choices[] = [];
    for (let at = start; at < end; at++) {
      const group = groups.get(at);
      const constant = [tokens[at]!];
      // Building each alternative moves `at` on, and leaves it at the closing brace.
      const alternatives = group?.stops.map((stop) => build(at + 1, (at = stop), level + 1));
      factors.push(group?.range ?? (alternatives ? sum(alternatives) : only(constant)));
    }
    return product(factors);
  }

  const all = build(0, tokens.length, 0);
  return { count: all.count, at: (index) => joinTexts(all.at(index)) };
}

function findGroups(tokens: Word): Map<number, Group> {
  const groups = new Map<number, Group>();
  const open: { start: number; stops: number[] }[] = [];
  tokens.forEach((token, at) => {
    const text = plainText(token);
    if (text === "{") open.push({ start: at, stops: [] });
    if (text === "," || text === "}") open.at(-1)?.stops.push(at);
    const closed = text === "}" ? open.pop() : undefined;
    if (!closed) return;
    const range = at === closed.start + 2 ? parseRange(plainText(tokens[at - 1])) : undefined;
    if (range || closed.stops.length > 1) groups.set(closed.start, { stops: closed.stops, range });
  });
  return groups;
}

function parseRange(text = ""): Choices | undefined {
  const [match, from, to, fromLetter, toLetter, stride = "1"] = RANGE.exec(text) ?? [];
  if (!match) return undefined;
  const first = BigInt(from ?? fromLetter!.charCodeAt(0));
  const last = BigInt(to ?? toLetter!.charCodeAt(0));
  if (BigInt.asIntN(64, first) !== first || BigInt.asIntN(64, last) !== last) return undefined;
  const step = (BigInt(stride.replace(/^[-+]/, "")) || 1n) * (last < first ? -1n : 1n);
  const isPadded = [from, to].some((bound) => /^-?0\d/.test(bound ?? ""));
  const width = isPadded ? Math.max(from!.length, to!.length) : 0;

  function format(value: bigint): Part {
    if (fromLetter) return textPart(String.fromCharCode(Number(value)), true);
    if (value >= 0n) return textPart(String(value).padStart(width, "0"), false);
    return textPart(`-${String(-value).padStart(width - 1, "0")}`, false);
  }
  const count = Number((last - first) / step) + 1;
  return { count, at: (index) => [format(first + BigInt(index) * step)] };
}

function only(word: Word): Choices {
  return { count: 1, at: () => word };
}

function sum(alternatives: readonly Choices[]): Choices {
  return {
    count: alternatives.reduce((count, alternative) => count + alternative.count, 0),
    at(index) {
      let which = 0;
      while (index >= alternatives[which]!.count) index -= alternatives[which++]!.count;
      return alternatives[which]!.at(index);
    },
  };
}

/** The last factor changes fastest, as the last digit of a number does. */
function product(factors: readonly Choices[]): Choices {
  if (factors.length === 1) return factors[0]!;
  const count = factors.reduce((total, factor) => total * factor.count, 1);
  return {
    count,
    at(index) {
      let period = count;
      return factors.flatMap((factor) => {
        period /= factor.count;
        return factor.at(Math.floor(index / period) % factor.count);
      });
    },
  };
}

function joinTexts(word: Word): Word {
  const parts: Part[] = [];
  for (const part of word) {
    const [before, text] = [plainText(parts.at(-1)), plainText(part)];
    if (before === undefined || text === undefined) parts.push(part);
    else parts[parts.length - 1] = textPart(before + text, false);
  }
  return parts;
}
