/* Sets of characters, with the classes of C.UTF-8, for shell patterns and regular expressions. */

export interface CharacterSet {
  readonly isNegated: boolean;
  /** Code points, both ends included. */
  readonly ranges: readonly (readonly [first: number, last: number])[];
  /** Members beyond ASCII, in the bracket syntax that RegExp and re2js share. */
  readonly unicode: string;
}

const LETTERS = "\\p{Alphabetic}";
const DIGITS = "\\p{Nd}";
const BLANKS = "\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000";
const VISIBLE = "\u00a0-\u2027\u202a-\ud7ff\ue000-\u{10fffd}";

/** The named class, as in `[:alpha:]`, or undefined if there is none. */
export function characterClass(name: string): CharacterSet | undefined {
  switch (name) {
    case "alpha":
      return setOf("AZaz", LETTERS);
    case "alnum":
      return setOf("09AZaz", LETTERS + DIGITS);
    case "upper":
      return setOf("AZ", "\\p{Uppercase}");
    case "lower":
      return setOf("az", "\\p{Lowercase}");
    case "digit":
      return setOf("09");
    case "xdigit":
      return setOf("09AFaf");
    case "blank":
      return setOf("\t\t  ", BLANKS);
    case "space":
      return setOf("\t\r  ", `${BLANKS}\u2028\u2029`);
    case "cntrl":
      return setOf("\0\x1f\x7f\x9f", "\u2028\u2029");
    case "punct":
      return setOf("!/:@[`{~", "\\p{P}\\p{S}\\p{No}");
    case "graph":
      return setOf("!~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}\u00a0");
    case "print":
      return setOf(" ~", VISIBLE);
    default:
      return undefined;
  }
}

export function wordCharacters(): CharacterSet {
  return setOf("09AZ__az", LETTERS + DIGITS);
}

export function negate(set: CharacterSet): CharacterSet {
  return { ...set, isNegated: !set.isNegated };
}

/** `ends` holds the first and the last character of each range. */
export function setOf(ends: string, unicode = ""): CharacterSet {
  const ranges: [number, number][] = [];
  for (let at = 0; at < ends.length; at += 2) {
    ranges.push([ends.charCodeAt(at), ends.charCodeAt(at + 1)]);
  }
  return { isNegated: false, ranges, unicode };
}
