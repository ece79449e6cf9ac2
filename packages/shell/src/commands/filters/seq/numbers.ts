/* Exact decimal numbers for seq, so that adding 0.1 ten times gives 1. */
import { UsageError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";

const DECIMAL = /^\s*([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d{1,4}))?$/i;

/** An operand: the number `digits / 10 ** places`. */
interface Operand {
  readonly digits: bigint;
  readonly places: number;
  /** How many characters were written before its point. */
  readonly wholeWidth: number;
}

export function parseDecimal(text: string): Operand {
  const match = DECIMAL.exec(text.replace(/(?<=^[-+]?)0x[\da-f]+$/i, (hex) => String(BigInt(hex))));
  if (!match) throw new UsageError(`invalid floating point argument: ${quoteInProse(text)}`);
  const [, sign = "", whole = "", fraction = "", exponent = 0] = match;
  const places = fraction.length - Number(exponent);
  return {
    digits: BigInt(sign + whole + fraction + "0".repeat(Math.max(0, -places))),
    places: Math.max(0, places),
    wholeWidth: Math.max(1, whole.length + Number(exponent)) + (sign === "-" ? 1 : 0),
  };
}

/** `number * 10 ** places`, as a whole number. */
export function scaleOf(number: Operand, places: number, rounding?: "up" | "down"): bigint {
  const extra = places - number.places;
  if (extra >= 0) return number.digits * 10n ** BigInt(extra);
  const divisor = 10n ** BigInt(-extra);
  const remainder = number.digits % divisor;
  const quotient = number.digits / divisor;
  if (rounding === "up") return remainder > 0 ? quotient + 1n : quotient;
  return remainder < 0 ? quotient - 1n : quotient;
}

/** The text of `scaled / 10 ** places`, with zeros that fill `wholeWidth` before the point. */
export function showScaled(scaled: bigint, places: number, wholeWidth: number): string {
  const sign = scaled < 0 ? "-" : "";
  const length = Math.max(1, wholeWidth - sign.length) + places;
  const digits = String(sign ? -scaled : scaled).padStart(length, "0");
  return sign + (places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`);
}
