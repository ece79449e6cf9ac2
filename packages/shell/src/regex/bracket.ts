/* Bracket expressions: `[a-z]`, `[^[:space:]]`, `[[.-.]]`. A backslash is ordinary in them. */
import { characterClass, type CharacterSet } from "../text/character-set.js";
import { nextIndex } from "../text/characters.js";
import { RegexError } from "./error.js";

const UNMATCHED = "Unmatched [, [^, [:, [., or [=";

/** Reads the expression whose `[` is just before `start`. `end` is just after its `]`. */
export function parseBracket(source: string, start: number): { set: CharacterSet; end: number } {
  const isNegated = source[start] === "^";
  const first = isNegated ? start + 1 : start;
  const ranges: (readonly [number, number])[] = [];
  const unicode = new Set<string>();
  const isDashAt = (at: number) => source[at] === "-" && source[at + 1] !== "]";
  let at = first;
  while (at === first || source[at] !== "]") {
    const low = readElement(source, at);
    const high = isDashAt(low.end) ? readElement(source, low.end + 1) : low;
    at = high.end;
    if (typeof low.member === "number" && typeof high.member === "number") {
      if (low.member > high.member || isDashAt(at)) throw new RegexError("Invalid range end");
      ranges.push([low.member, high.member]);
    } else if (low === high && typeof low.member === "object") {
      ranges.push(...low.member.ranges);
      unicode.add(low.member.unicode);
    } else {
      throw new RegexError("Invalid range end");
    }
  }
  return { set: { isNegated, ranges, unicode: [...unicode].join("") }, end: at + 1 };
}

/** One code point, or a class. */
function readElement(source: string, at: number): { member: number | CharacterSet; end: number } {
  if (at >= source.length) throw new RegexError(UNMATCHED);
  const mark = source[at] === "[" ? source[at + 1] : undefined;
  if (mark !== ":" && mark !== "." && mark !== "=") {
    return { member: source.codePointAt(at)!, end: nextIndex(source, at) };
  }
  const close = source.indexOf(`${mark}]`, at + 2);
  if (close < 0) throw new RegexError(UNMATCHED);
  const name = source.slice(at + 2, close);
  if (mark === ":") {
    const member = characterClass(name);
    if (!member) throw new RegexError("Invalid character class name");
    return { member, end: close + 2 };
  }
  if (nextIndex(name, 0) !== name.length) throw new RegexError("Invalid collation character");
  return { member: name.codePointAt(0)!, end: close + 2 };
}
