/*
 * Predicts what a backtracking engine will do with a pattern, so that RegExp, which cannot be
 * interrupted, is given only work that is sure to end soon. Every answer errs on the safe side.
 *
 * The walk goes from the pattern's end to its start. A choice is harmless when the next character
 * settles it, since a wrong turn then fails at once. Any other multiplies the work that follows.
 */
import type { CharacterSet } from "../text/character-set.js";
import { spine, type Node, type Repeat } from "./tree.js";

/** What is known about the rest of the pattern, from some point on. */
interface Forecast {
  /** The most comparisons that it can take. */
  readonly work: number;
  /** Whether the first match that backtracking finds is also the longest. */
  readonly firstIsLongest: boolean;
  /** The characters that it can start with: a bit for each in ASCII, and one for all others. */
  readonly starts: bigint;
  /** The comparisons that it takes to fail on any other character. */
  readonly refusal: number;
  readonly isAmbiguous: boolean;
  readonly hasFixedLength: boolean;
  readonly cannotFail: boolean;
}

const BEYOND_ASCII = 1n << 128n;
const ANYTHING = (BEYOND_ASCII << 1n) - 1n;
const CAPITALS = bits(0x41, 0x5a);

const END: Forecast = {
  work: 1,
  firstIsLongest: true,
  starts: 0n,
  refusal: 1,
  isAmbiguous: false,
  hasFixedLength: true,
  cannotFail: true,
};

/** The forecast for a whole search of a text of at most `length` characters. */
export function forecast(root: Node, length: number, ignoreCase: boolean): Forecast {
  const attempt = new Forecaster(length, ignoreCase).before(root, END);
  const [first] = spine(root);
  const isAnchored = first?.kind === "assertion" && first.assertion === "textStart";
  return { ...attempt, work: isAnchored ? attempt.work + length : attempt.work * length };
}

class Forecaster {
  constructor(
    readonly length: number,
    readonly ignoreCase: boolean,
  ) {}

  /** The forecast for `node` followed by `rest`. */
  before(node: Node, rest: Forecast): Forecast {
    switch (node.kind) {
      case "group":
        return this.before(node.body, rest);
      case "sequence":
        return node.parts.reduceRight((next, part) => this.before(part, next), rest);
      case "alternation":
        return this.#alternation(node, node.parts, rest);
      case "repeat":
        return this.#repeat(node, rest);
      default:
        return step(node, rest, Math.min(node.longest, this.length) || 1);
    }
  }

  #alternation(node: Node, branches: readonly Node[], rest: Forecast): Forecast {
    if (this.#arePrefixFree(branches)) {
      return { ...step(node, rest, node.size), refusal: branches.length };
    }
    const ways = branches.map((branch) => this.before(branch, rest));
    let [seen, overlaps, refusal, total, most] = [0n, false, 0, 0, 0];
    for (const way of ways) {
      overlaps ||= this.#overlap(seen, way.starts);
      seen |= way.starts;
      refusal += way.refusal;
      total += way.work;
      most = Math.max(most, way.work);
    }
    const emptyCount = branches.filter((branch) => branch.shortest === 0).length;
    const mayStopShort = branches.slice(0, -1).some((branch) => branch.shortest === 0);
    const isSettled = !overlaps && emptyCount < 2;
    const base = step(node, rest, 1);
    return {
      ...base,
      work: isSettled ? most + refusal : total,
      refusal,
      isAmbiguous: !isSettled || ways.some((way) => way.isAmbiguous),
      firstIsLongest:
        base.hasFixedLength ||
        (isSettled && !mayStopShort && ways.every((way) => way.firstIsLongest)),
    };
  }

  #repeat(node: Repeat, rest: Forecast): Forecast {
    const { body, min, max } = node;
    const again = startsOf(body);
    const starts = max > 1 ? again | rest.starts : rest.starts;
    const once = this.before(body, { ...END, starts, refusal: rest.refusal, cannotFail: false });
    const overlaps = min < max && this.#overlap(again, rest.starts);
    const base = { ...step(node, rest, 1), refusal: once.refusal + rest.refusal };
    if (body.shortest === 0 || (once.isAmbiguous && max > 1)) {
      return { ...base, work: Infinity, isAmbiguous: true, firstIsLongest: false };
    }
    // A loop over one character that nothing can undo runs to its end once in the whole search.
    const isFinal = rest.cannotFail && body.longest === 1;
    const turns = Math.min(isFinal ? min + 1 : max, this.length);
    const exits = overlaps && !isFinal ? Math.min(max - min, this.length) + 1 : 1;
    const ways = once.isAmbiguous ? once.work + 1 : exits;
    const isOrderly = !once.isAmbiguous && once.firstIsLongest;
    return {
      ...base,
      work: turns * (once.work + base.refusal) + ways * rest.work,
      cannotFail: rest.cannotFail && min === 0,
      isAmbiguous: rest.isAmbiguous || overlaps || once.isAmbiguous,
      firstIsLongest: overlaps
        ? once.hasFixedLength && rest.hasFixedLength
        : isOrderly && rest.firstIsLongest,
    };
  }

  /** Whether they are plain strings of which at most one can match at any place. */
  #arePrefixFree(branches: readonly Node[]): boolean {
    const words: string[] = [];
    for (const branch of branches) {
      let word = "";
      for (const part of spine(branch)) {
        if (part.kind !== "character" || (this.ignoreCase && part.character > "~")) return false;
        word += part.character;
      }
      words.push(this.ignoreCase ? word.toLowerCase() : word);
    }
    return words.sort().every((word, index) => !words[index + 1]?.startsWith(word));
  }

  #overlap(a: bigint, b: bigint): boolean {
    return (this.ignoreCase ? foldCase(a) & foldCase(b) : a & b) !== 0n;
  }
}

/** The forecast for a node that offers no choice and takes `work` comparisons. */
function step(node: Node, rest: Forecast, work: number): Forecast {
  const mayBeEmpty = node.shortest === 0;
  return {
    work: work + rest.work,
    firstIsLongest: rest.firstIsLongest,
    starts: mayBeEmpty ? startsOf(node) | rest.starts : startsOf(node),
    refusal: mayBeEmpty ? 1 + rest.refusal : 1,
    isAmbiguous: rest.isAmbiguous,
    hasFixedLength: rest.hasFixedLength && node.shortest === node.longest,
    cannotFail: false,
  };
}

function startsOf(node: Node): bigint {
  switch (node.kind) {
    case "character":
      return 1n << BigInt(Math.min(node.character.charCodeAt(0), 128));
    case "set":
      return membersOf(node.set);
    case "assertion":
      return 0n;
    case "backReference":
      return ANYTHING;
    case "group":
    case "repeat":
      return startsOf(node.body);
    case "alternation":
    case "sequence": {
      let starts = 0n;
      for (const part of node.parts) {
        starts |= startsOf(part);
        if (node.kind === "sequence" && part.shortest > 0) break;
      }
      return starts;
    }
  }
}

function membersOf({ isNegated, ranges, unicode }: CharacterSet): bigint {
  let members = unicode ? BEYOND_ASCII : 0n;
  for (const [first, last] of ranges) members |= bits(Math.min(first, 128), Math.min(last, 128));
  return isNegated ? (ANYTHING ^ members) | BEYOND_ASCII : members;
}

/** Adds the lower case of each member. The Kelvin sign and the long s fold to `k` and `s`. */
function foldCase(members: bigint): bigint {
  const folded = members | ((members & CAPITALS) << 32n);
  return members & BEYOND_ASCII ? folded | (1n << 0x6bn) | (1n << 0x73n) : folded;
}

function bits(first: number, last: number): bigint {
  return (2n << BigInt(last)) - (1n << BigInt(first));
}
