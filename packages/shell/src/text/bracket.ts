/* Bracket expressions in shell patterns: `[a-z]`, `[!0-9]`, `[[:alpha:]_]`. */
import { CommandError } from "../command/errors.js";
import { characterClass, wordCharacters } from "./character-set.js";

/** Whether one character, given as its code point, is in a set. */
export type CharacterTest = (code: number) => boolean;

const CLASS = /\[:([\w\\]{0,16}):\]/y;
/** One character: in `[.x.]` or `[=x=]`, after a backslash, or by itself. */
const CHARACTER = /\[([.=])\\?(.)\1\]|\\?(.)/suy;

/** Each wildcard, escape or member of a bracket takes far more memory than its text. */
const MOST_PIECES = 1_000_000;

export function checkSize(pieces: number): void {
  if (pieces <= MOST_PIECES) return;
  throw new CommandError(`pattern too large (the limit is ${MOST_PIECES} characters)`);
}

export interface Bracket {
  readonly members: readonly CharacterTest[];
  readonly isNegated: boolean;
  /** The index after its `]`. */
  readonly end: number;
}

/** Reads the expression whose `[` is at `start`. Undefined if it never closes. */
export function readBracket(pattern: string, start: number): Bracket | undefined {
  const isNegated = pattern[start + 1] === "!" || pattern[start + 1] === "^";
  const members: CharacterTest[] = [];
  let at = start + (isNegated ? 2 : 1);

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const match = token.exec(pattern);
    if (match) at += match[0].length;
    return match;
  }

  function takeCharacter(): number {
    const match = take(CHARACTER)!;
    return (match[2] ?? match[3]!).codePointAt(0)!;
  }

  while (at < pattern.length) {
    if (pattern[at] === "]" && members.length > 0) return { members, isNegated, end: at + 1 };
    checkSize(members.length);
    const named = take(CLASS);
    if (named) {
      members.push(namedClass(named[1]!.replaceAll("\\", "")));
      continue;
    }
    const low = takeCharacter();
    let high = low;
    if (pattern[at] === "-" && at + 1 < pattern.length && pattern[at + 1] !== "]") {
      at++;
      high = takeCharacter();
    }
    members.push((code) => code >= low && code <= high);
  }
  return undefined;
}

function namedClass(name: string): CharacterTest {
  const set = name === "word" ? wordCharacters() : characterClass(name);
  if (!set) return () => false;
  // A Unicode class is slow to compile, and seldom needed.
  let others: RegExp | undefined;
  return (code) =>
    set.ranges.some(([first, last]) => first <= code && code <= last) ||
    (code >= 0x80 &&
      (others ??= new RegExp(`[${set.unicode}]`, "u")).test(String.fromCodePoint(code)));
}
