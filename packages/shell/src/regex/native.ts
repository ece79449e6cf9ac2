/* The host's RegExp: the fastest engine, for the texts on which its work is sure to be small. */
import { forecast } from "./forecast.js";
import type { Match } from "./matcher.js";
import { isQuickToCompile, translate } from "./translate.js";
import { contains, type Node } from "./tree.js";

/** The most work that one call may take, in comparisons of a nanosecond or two each. */
const BUDGET = 2 ** 26;
/** A search is charged for a part of its worst case, which it seldom comes near. */
const WORK_PER_STEP = 4096;
/** The charge that is sure to make the scheduler look at its clock. */
const MAX_STEPS = 64;
/** Compiling cannot be interrupted either. */
const MAX_SIZE = 10_000;

export class NativeEngine {
  readonly #root: Node;
  readonly #ignoreCase: boolean;
  /** For ASCII text. For any other there is a second, if the pattern has a Unicode class. */
  readonly #ascii: RegExp;
  readonly #needsUnicode: boolean;
  #unicode: RegExp | null | undefined;
  #lastText = "";
  #isLastAscii = true;
  readonly #hasPosixGroups: boolean;
  /** The charge for texts shorter than each power of two, or -1 until first needed. */
  readonly #steps = new Int8Array(33).fill(-1);
  #firstIsLongest = false;

  /** Undefined if RegExp cannot take the pattern, or would give it another meaning. */
  static compile(root: Node, ignoreCase: boolean): NativeEngine | undefined {
    if (root.size > MAX_SIZE || hasDoubtfulReference(root)) return undefined;
    return new NativeEngine(root, ignoreCase);
  }

  private constructor(root: Node, ignoreCase: boolean) {
    this.#root = root;
    this.#ignoreCase = ignoreCase;
    this.#ascii = new RegExp(translate(root, "ascii"), ignoreCase ? "giu" : "gu");
    this.#needsUnicode = contains(root, usesUnicodeClass);
    this.#hasPosixGroups = !contains(root, forgetsGroups);
  }

  /** The kernel's steps to charge for searching `length` characters, or 0 if that is not safe. */
  steps(length: number): number {
    const power = 32 - Math.clz32(length | 15);
    if (this.#steps[power] === -1) this.#steps[power] = this.#forecast(2 ** power);
    return this.#steps[power]!;
  }

  /** Undefined if RegExp cannot say, as when it runs out of stack. */
  test(text: string): boolean | undefined {
    try {
      return this.#prepare(text, 0)?.test(text);
    } catch {
      return undefined;
    }
  }

  /** A match that starts where the right one does. Undefined if RegExp cannot say. */
  search(text: string, from: number): Match | null | undefined {
    try {
      return this.#prepare(text, from)?.exec(text) as Match | null | undefined;
    } catch {
      return undefined;
    }
  }

  /** Whether `match` is also the one that POSIX asks for. */
  isFinal(match: Match, text: string): boolean {
    const isLongest = this.#firstIsLongest || match.index + match[0].length === text.length;
    return isLongest && this.#hasPosixGroups;
  }

  #prepare(text: string, from: number): RegExp | null {
    const regExp =
      this.#needsUnicode && !this.#isAscii(text) ? this.#compileUnicode() : this.#ascii;
    if (regExp) regExp.lastIndex = from;
    return regExp;
  }

  #compileUnicode(): RegExp | null {
    if (this.#unicode !== undefined) return this.#unicode;
    const source = translate(this.#root);
    return (this.#unicode = isQuickToCompile(source)
      ? new RegExp(source, this.#ascii.flags)
      : null);
  }

  /** The answer is kept, since one long text may be searched many times. */
  #isAscii(text: string): boolean {
    if (text !== this.#lastText) this.#isLastAscii = !/[^\0-\x7f]/.test(text);
    this.#lastText = text;
    return this.#isLastAscii;
  }

  #forecast(length: number): number {
    const { work, firstIsLongest } = forecast(this.#root, length, this.#ignoreCase);
    this.#firstIsLongest = firstIsLongest;
    return work <= BUDGET ? Math.min(Math.ceil(work / WORK_PER_STEP), MAX_STEPS) : 0;
  }
}

function usesUnicodeClass(node: Node): boolean {
  if (node.kind === "assertion") return /word/i.test(node.assertion);
  return node.kind === "set" && node.set.unicode !== "";
}

/** RegExp clears the groups in a loop at each turn, which shows if a turn can skip one. */
function forgetsGroups(node: Node): boolean {
  return node.kind === "repeat" && node.max > 1 && skippableGroups(node.body).length > 0;
}

/** A reference to a group that took no part must fail, but in RegExp it matches nothing. */
function hasDoubtfulReference(root: Node): boolean {
  if (!contains(root, (node) => node.kind === "backReference")) return false;
  const skippable = new Set(skippableGroups(root));
  return contains(root, (node) => node.kind === "backReference" && skippable.has(node.group));
}

function skippableGroups(node: Node, isSkippable = false): number[] {
  if (node.kind === "repeat") return skippableGroups(node.body, isSkippable || node.min === 0);
  if (node.kind === "group") {
    return skippableGroups(node.body, isSkippable).concat(isSkippable ? node.group : []);
  }
  if (!("parts" in node)) return [];
  const isChoice = node.kind === "alternation";
  return node.parts.flatMap((part) => skippableGroups(part, isSkippable || isChoice));
}
