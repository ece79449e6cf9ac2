/* Writes a tree in the syntax of RegExp with the `u` flag. re2js reads the same, less lookaround. */
import { negate, wordCharacters, type CharacterSet } from "../text/character-set.js";
import type { Assertion, Node } from "./tree.js";

const MAX_CLASSES = 100;

/** What is written for "ascii" is right only on ASCII text, but is far quicker to compile. */
type Alphabet = "ascii" | "unicode";

export function translate(node: Node, alphabet: Alphabet = "unicode"): string {
  const inner = (part: Node) => translate(part, alphabet);
  switch (node.kind) {
    case "character":
      return escape(node.character.codePointAt(0)!);
    case "set":
      return translateSet(node.set, alphabet);
    case "assertion":
      return translateAssertion(node.assertion, alphabet);
    case "backReference":
      return `(?:\\${node.group})`;
    case "sequence":
      return node.parts.map(inner).join("");
    case "alternation":
      return `(?:${node.parts.map(inner).join("|")})`;
    case "group":
      return `(${inner(node.body)})`;
    case "repeat":
      return `(?:${inner(node.body)}){${node.min},${node.max === Infinity ? "" : node.max}}`;
  }
}

/** Whether a translation can be compiled in one go: each Unicode class takes a millisecond or two. */
export function isQuickToCompile(source: string): boolean {
  return source.split("\\p{").length <= MAX_CLASSES;
}

function translateSet({ isNegated, ranges, unicode }: CharacterSet, alphabet: Alphabet): string {
  let members = ranges.map(([first, last]) => `${escape(first)}-${escape(last)}`).join("");
  if (alphabet === "unicode") members += unicode;
  // re2js does not read `[^]`.
  if (isNegated && members === "") return "[\\s\\S]";
  return isNegated ? `[^${members}]` : `[${members}]`;
}

function translateAssertion(assertion: Assertion, alphabet: Alphabet): string {
  if (assertion === "textStart") return "^";
  if (assertion === "textEnd") return "$";
  // RegExp's own \b knows only ASCII, and a negative lookaround can hold inside a surrogate pair.
  const word = translateSet(wordCharacters(), alphabet);
  const other = translateSet(negate(wordCharacters()), alphabet);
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
  return isPlain ? String.fromCodePoint(code) : hexEscape(code);
}

export function hexEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}
