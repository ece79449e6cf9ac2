/* Writes a tree in the syntax of RegExp with the `u` flag. re2js reads the same, less lookaround. */
import { negate, wordCharacters, type CharacterSet } from "./character-set.js";
import type { Assertion, Node } from "./tree.js";

const INVALID_BYTES = "\udc80-\udcff";

export function translate(node: Node): string {
  switch (node.kind) {
    case "character":
      return escape(node.character.codePointAt(0)!);
    case "set":
      return translateSet(node.set);
    case "assertion":
      return translateAssertion(node.assertion);
    case "backReference":
      return `(?:\\${node.group})`;
    case "sequence":
      return node.parts.map(translate).join("");
    case "alternation":
      return `(?:${node.parts.map(translate).join("|") || "[]"})`;
    case "group":
      return `(${translate(node.body)})`;
    case "repeat":
      return `(?:${translate(node.body)}){${node.min},${node.max === Infinity ? "" : node.max}}`;
  }
}

export function translateSet({ isNegated, ranges, unicode }: CharacterSet): string {
  const members = ranges.map(([first, last]) => `${escape(first)}-${escape(last)}`).join("");
  return isNegated ? `[^${members}${unicode}${INVALID_BYTES}]` : `[${members}${unicode}]`;
}

function translateAssertion(assertion: Assertion): string {
  if (assertion === "textStart") return "^";
  if (assertion === "textEnd") return "$";
  // RegExp's own \b knows only ASCII, and a negative lookaround can hold inside a surrogate pair.
  const word = translateSet(wordCharacters());
  const other = `${translateSet(negate(wordCharacters()))}|[${INVALID_BYTES}]`;
  const [noWordBefore, noWordAfter] = [`(?<=^|${other})`, `(?=$|${other})`];
  const [start, end] = [`${noWordBefore}(?=${word})`, `(?<=${word})${noWordAfter}`];
  return {
    lineStart: "(?<=^|\\n)",
    lineEnd: "(?=$|\\n)",
    wordStart: start,
    wordEnd: end,
    wordEdge: `(?:${start}|${end})`,
    notWordEdge: `(?:(?<=${word})(?=${word})|${noWordBefore}${noWordAfter})`,
    noWordBefore,
    noWordAfter,
  }[assertion];
}

function escape(code: number): string {
  const isPlain = code >= 0x80 || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
  return isPlain ? String.fromCodePoint(code) : `\\x${code.toString(16).padStart(2, "0")}`;
}
