/* The notation for tr's sets of bytes. */
import { encodeText } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import * as ascii from "../ascii.js";

/** One item of a set: some bytes, each `times` in a row. */
export interface Item {
  readonly bytes: readonly number[];
  /** 0 stands for `[c*]`: as many times as make this set as long as the other. */
  readonly times: number;
  /** The name of the class, if it was written as one. */
  readonly className?: string;
}

/** A byte written with a backslash is moved up by this much, so that it is never taken as syntax. */
const ESCAPED = 0x100;
const ESCAPE = /\\([0-3][0-7]{2}|[0-7]{1,2}|[^])/g;
/** `[:class:]`, `[=c=]`, `[c*count]`, `first-last`, or a byte by itself. */
const ITEM = /\[:([^]*?):\]|\[=([^]*?)=\]|\[([^])\*([^\]\u0100-\u01ff]*)\]|([^])-([^])|[^]/y;

const isVisible = (byte: number) => ascii.isPrintable(byte) && byte !== ascii.SPACE;

const CLASSES = new Map<string, (byte: number) => boolean>([
  ["alnum", ascii.isAlphanumeric],
  ["alpha", ascii.isLetter],
  ["blank", (byte) => byte === ascii.SPACE || byte === ascii.TAB],
  ["cntrl", (byte) => byte < ascii.SPACE || byte === ascii.DELETE],
  ["digit", ascii.isDigit],
  ["graph", isVisible],
  ["lower", ascii.isLower],
  ["print", ascii.isPrintable],
  ["punct", (byte) => isVisible(byte) && !ascii.isAlphanumeric(byte)],
  ["space", ascii.isSpace],
  ["upper", ascii.isUpper],
  ["xdigit", (byte) => /[\da-f]/i.test(String.fromCharCode(byte))],
]);

export function parseSet(operand: string): Item[] {
  let source = "";
  for (const byte of encodeText(operand)) source += String.fromCharCode(byte);
  if (source.includes("\\")) source = source.replace(ESCAPE, unescape);
  const items: Item[] = [];
  for (ITEM.lastIndex = 0; ITEM.lastIndex < source.length;) items.push(itemOf(ITEM.exec(source)!));
  return items;
}

/** The bytes that are not in `set`, in order. */
export function complementOf(set: readonly Item[]): Item[] {
  const members = new Set(set.flatMap((item) => item.bytes));
  return [{ bytes: range(0, 0xff).filter((byte) => !members.has(byte)), times: 1 }];
}

export function lengthOf(set: readonly Item[]): number {
  return set.reduce((length, { bytes, times }) => length + bytes.length * times, 0);
}

function unescape(_escape: string, body: string): string {
  const control = "abtnvfr".indexOf(body);
  const other = control >= 0 ? 7 + control : body.charCodeAt(0);
  return String.fromCharCode(ESCAPED + (/^[0-7]/.test(body) ? parseInt(body, 8) : other));
}

function itemOf(match: RegExpExecArray): Item {
  const [text, className, equivalent, repeated, count, first, last] = match;
  if (className !== undefined) {
    const isMember = CLASSES.get(className);
    if (!isMember) throw new CommandError(`invalid character class ${quoteInProse(className)}`);
    return { bytes: range(0, ascii.DELETE).filter(isMember), times: 1, className };
  }
  if (equivalent !== undefined && equivalent.length !== 1) {
    throw new CommandError(`${equivalent}: equivalence class operand must be a single character`);
  }
  if (repeated !== undefined) return { bytes: [byteOf(repeated)], times: parseTimes(count!) };
  if (first === undefined) return { bytes: [byteOf(equivalent ?? text)], times: 1 };
  if (byteOf(first) > byteOf(last!)) {
    const ends = [first, last!].map((end) => ascii.caretNotation(byteOf(end))).join("-");
    throw new CommandError(`range-endpoints of '${ends}' are in reverse collating sequence order`);
  }
  return { bytes: range(byteOf(first), byteOf(last!)), times: 1 };
}

function parseTimes(count: string): number {
  if (/^(0[0-7]*|[1-9]\d{0,14})?$/.test(count)) {
    return parseInt(count || "0", count[0] === "0" ? 8 : 10);
  }
  throw new CommandError(`invalid repeat count ${quoteInProse(count)} in [c*n] construct`);
}

function byteOf(character: string): number {
  return character.charCodeAt(0) % ESCAPED;
}

function range(first: number, last: number): number[] {
  const bytes = [];
  for (let byte = first; byte <= last; byte++) bytes.push(byte);
  return bytes;
}
