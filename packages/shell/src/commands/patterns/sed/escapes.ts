/*
 * The escapes that stand for a byte in a script: \n, \t, \x41, \o101, \d065, \cA and so on. Several
 * may add up to a character, so a result that is matched or counted must be recoded.
 */
import { decodeText } from "@pennos/kernel";

const ESCAPE = /\\(?:[afnrtv]|x[\da-fA-F]{1,2}|o[0-7]{1,3}|d\d{1,3}|c(?:\\\\|[^\\])|[^])/gu;
const LETTERS: Readonly<Record<string, number>> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
const RADIXES: Readonly<Record<string, number>> = { x: 16, o: 8, d: 10 };

/** For a regular expression, which has uses for the other escapes. */
export function unescapeRegex(text: string): string {
  return text.replace(ESCAPE, (escape) => characterOf(escape) ?? escape);
}

/** For a replacement. An escape that gives `&` or a backslash gives a literal one. */
export function unescapeReplacement(text: string): string {
  return text.replace(ESCAPE, (escape) => characterOf(escape)?.replace(/[&\\]/, "\\$&") ?? escape);
}

/** For plain text, where any other backslash is dropped. */
export function unescapeText(text: string): string {
  return text.replace(ESCAPE, (escape) => characterOf(escape) ?? escape.slice(1));
}

function characterOf(escape: string): string | undefined {
  const [letter, rest] = [escape[1]!, escape.slice(2)];
  const radix = RADIXES[letter];
  let byte = LETTERS[letter];
  if (rest && radix) byte = parseInt(rest, radix);
  if (rest && letter === "c") byte = rest.toUpperCase().charCodeAt(0) ^ 0x40;
  return byte === undefined ? undefined : decodeText(Uint8Array.of(byte));
}
