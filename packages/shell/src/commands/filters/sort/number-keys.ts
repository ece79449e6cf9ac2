/* Keys for -n, -h, -g and -M. See keys.ts. */
import { decodeText } from "@pennos/kernel";
import type { ByteBuilder } from "../../../io/byte-builder.js";
import { bytesOf, spanOf, type Span } from "../../../io/span.js";
import { MONTHS } from "../../../text/calendar.js";
import { isDigit, toUpper, ZERO } from "../ascii.js";
import { skipBlanks } from "../fields.js";
import { encodeDigits, encodeWord, invertFrom } from "./text-keys.js";

const MINUS = 0x2d;
const POINT = 0x2e;
const UNITS = "KMGTPEZY";
const MONTH_NAMES = MONTHS.map((name) => name.slice(0, 3).toUpperCase());
const FLOAT =
  /^[ \t-\r]*([-+]?)(?:(nan)|(inf)|(0x[\da-f]{1,256})|(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?)/i;

/** The decimal number that begins a field, without the zeros at either end. */
interface Decimal {
  readonly sign: number;
  readonly whole: Span;
  readonly fraction: Span;
  /** Where it ends in the field. */
  readonly end: number;
}

/** A decimal number of any length. Text that is not one counts as zero. */
export function encodeNumber(text: Span, key: ByteBuilder): void {
  encodeDecimal(readDecimal(text), key);
}

/** A number such as 2K or 1.5G: first by its sign and unit, then by its value. */
export function encodeSize(text: Span, key: ByteBuilder): void {
  const number = readDecimal(text);
  const unit = number.end < text.end ? String.fromCharCode(text.bytes[number.end]!) : " ";
  key.push(UNITS.length + number.sign * (UNITS.indexOf(unit === "k" ? "K" : unit) + 1));
  encodeDecimal(number, key);
}

/** First what is not a number, then NaN, then floating-point numbers. */
export function encodeFloat(text: Span, key: ByteBuilder): void {
  const [match, sign, nan, infinity, hex, whole = "", fraction = "", power = 0] =
    FLOAT.exec(decodeText(bytesOf(text))) ?? [];
  if (!match || nan) return key.push(nan ? 1 : 0);
  const digits = (hex ? String(BigInt(hex)) : whole + fraction).replace(/^0+/, "");
  if (!infinity && digits === "") return key.push(3);

  // The magnitude goes by the place of its first digit, and then by its digits.
  const exponent = infinity ? Infinity : digits.length - fraction.length + Number(power);
  key.push(sign === "-" ? 2 : 4);
  const start = key.length;
  encodeWord(Math.min(Math.max(exponent + 2 ** 31, 0), 2 ** 32 - 1), key);
  key.appendText(digits);
  while (digits && key.bytes[key.length - 1] === ZERO) key.length--;
  key.push(0);
  if (sign === "-") invertFrom(start, key);
}

export function encodeMonth(text: Span, key: ByteBuilder): void {
  const start = skipBlanks(text, text.start);
  const name = text.bytes.slice(start, Math.min(start + 3, text.end)).map(toUpper);
  key.push(MONTH_NAMES.indexOf(decodeText(name)) + 1);
}

function encodeDecimal({ sign, whole, fraction }: Decimal, key: ByteBuilder): void {
  key.push(sign + 1);
  const start = key.length;
  encodeDigits(whole, key);
  key.append(fraction);
  key.push(0);
  if (sign < 0) invertFrom(start, key);
}

function readDecimal(text: Span): Decimal {
  const { bytes, end } = text;
  let at = skipBlanks(text, text.start);
  const isNegative = at < end && bytes[at] === MINUS;
  if (isNegative) at++;
  while (at < end && bytes[at] === ZERO) at++;

  const wholeStart = at;
  while (at < end && isDigit(bytes[at]!)) at++;
  const whole = spanOf(bytes, wholeStart, at);

  if (at < end && bytes[at] === POINT) at++;
  const fractionStart = at;
  let fractionEnd = at;
  while (at < end && isDigit(bytes[at]!)) if (bytes[at++] !== ZERO) fractionEnd = at;

  const isZero = whole.end === wholeStart && fractionEnd === fractionStart;
  const sign = isZero ? 0 : isNegative ? -1 : 1;
  return { sign, whole, fraction: spanOf(bytes, fractionStart, fractionEnd), end: at };
}
