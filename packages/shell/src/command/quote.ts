/* Names in messages and on terminals, written so that a shell would read them back. */
import { encodeText } from "@pennos/kernel";

/** Control characters, and bytes that are not UTF-8. */
const UNPRINTABLE = /([\p{Cc}\udc80-\udcff]+)/u;
const PLAIN = /^(?![#~])[^\s!"$&'()*;<=>?[\\^`|\p{Cc}\udc80-\udcff]+$/u;
const LETTER_ESCAPES = "abtnvfr";

/** `name` in quotes, with anything unprintable escaped: `'a b'`, `'a'$'\n'`. */
export function quote(name: string): string {
  if (name.includes("'") && !/["$`\\!]/.test(name) && !UNPRINTABLE.test(name)) return `"${name}"`;
  const parts = name.split(UNPRINTABLE).map((part, index) => {
    if (index % 2 === 1) return `$'${escapeBytes(part)}'`;
    return part || index === 0 ? `'${part.replaceAll("'", "'\\''")}'` : "";
  });
  return parts.join("");
}

/** `name` as it is if it is one plain word, otherwise quoted. */
export function quoteIfNeeded(name: string): string {
  return PLAIN.test(name) ? name : quote(name);
}

/** `text` as GNU's messages quote what is not meant for a shell: `‘a b’`, `‘a\n’`. */
export function quoteInProse(text: string): string {
  return `‘${escapeAsInC(text)}’`;
}

/** `text` with backslashes and anything unprintable escaped: `a\n`. */
export function escapeAsInC(text: string): string {
  return replaceUnprintable(text.replaceAll("\\", "\\\\"), escapeBytes);
}

/** `text` with `?` for each character that is unprintable. */
export function hideUnprintable(text: string): string {
  return replaceUnprintable(text, (run) => "?".repeat(run.length));
}

function replaceUnprintable(text: string, replace: (run: string) => string): string {
  const parts = text.split(UNPRINTABLE);
  return parts.map((part, index) => (index % 2 === 1 ? replace(part) : part)).join("");
}

function escapeBytes(text: string): string {
  return Array.from(encodeText(text), escapeByte).join("");
}

function escapeByte(byte: number): string {
  return `\\${LETTER_ESCAPES[byte - 7] ?? byte.toString(8).padStart(3, "0")}`;
}
