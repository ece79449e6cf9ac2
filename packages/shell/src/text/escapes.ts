/* Backslash escapes, in the four slightly different dialects that the shell and its tools speak. */
import { decodeText } from "@pennos/kernel";
import { recode } from "./locale.js";

/** `echo -e`, printf's `%b`, printf's format, and `$'...'`. */
type Dialect = "echo" | "argument" | "format" | "quote";

const COMMON = String.raw`x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[abeEfnrtv\\]`;
const ESCAPES: Readonly<Record<Dialect, RegExp>> = {
  echo: new RegExp(String.raw`\\(0[0-7]{0,3}|${COMMON}|c.*)`, "gs"),
  argument: new RegExp(String.raw`\\(0?[0-7]{1,3}|${COMMON}|c.*)`, "gs"),
  format: new RegExp(String.raw`\\([0-7]{1,3}|${COMMON}|['"?])`, "g"),
  quote: new RegExp(String.raw`\\([0-7]{1,3}|${COMMON}|['"?]|c\\\\|c[ -~])`, "g"),
};
const LETTERS = "abeEfnrtv";
const CONTROLS = "\x07\b\x1b\x1b\f\n\r\t\v";

/** `text` with its escapes expanded. `isCut` says that `\c` asked for an end to all output. */
export function expandEscapes(text: string, dialect: Dialect): { text: string; isCut: boolean } {
  let isCut = false;
  if (!text.includes("\\")) return { text, isCut };
  const expanded = text.replace(ESCAPES[dialect], (_, escape: string) => {
    if (escape[0] !== "c" || dialect === "quote") return meaningOf(escape);
    isCut = true;
    return "";
  });
  return { text: recode("C.UTF-8", expanded), isCut };
}

function meaningOf(escape: string): string {
  const letter = escape[0]!;
  if (letter >= "0" && letter <= "7") return byte(parseInt(escape, 8) & 0xff);
  if (letter === "x") return byte(parseInt(escape.slice(1), 16));
  if (letter === "c") return escape === "c?" ? "\x7f" : byte(escape.charCodeAt(1) & 0x1f);
  if (letter !== "u" && letter !== "U") return CONTROLS[LETTERS.indexOf(letter)] ?? letter;
  const code = parseInt(escape.slice(1), 16);
  return code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code).toWellFormed();
}

function byte(value: number): string {
  return decodeText(Uint8Array.of(value));
}
