/* Numbers as C's printf writes them. */

export interface NumberFormat {
  /** One of `diouxX` or `aAeEfFgG`. */
  readonly letter: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
}

/** A double has no more digits than this after its point. */
const MOST_PLACES = 1100;

export function formatInteger(value: number | bigint, format: NumberFormat): string {
  const { letter, flags, precision } = format;
  const base = letter === "o" ? 8 : letter === "x" || letter === "X" ? 16 : 10;
  const written = (value < 0 ? -value : value).toString(base);
  let digits = precision === 0 && written === "0" ? "" : written.padStart(precision ?? 0, "0");
  let prefix = letter === "d" || letter === "i" ? signOf(value < 0, flags) : "";
  if (flags.includes("#") && base === 8 && !digits.startsWith("0")) digits = `0${digits}`;
  if (flags.includes("#") && base === 16 && written !== "0") prefix = "0x";
  return pad(prefix, digits, format, precision === undefined);
}

export function formatFloat(value: number, format: NumberFormat): string {
  const sign = signOf(value < 0 || Object.is(value, -0), format.flags);
  if (!Number.isFinite(value)) return pad(sign, Number.isNaN(value) ? "nan" : "inf", format, false);
  const isHexadecimal = format.letter === "a" || format.letter === "A";
  if (isHexadecimal) return pad(`${sign}0x`, hexDigits(Math.abs(value), format), format, true);
  return pad(sign, floatDigits(Math.abs(value), format), format, true);
}

/** The bits of a double: its first digit, 13 more after the point, and a power of two. */
function hexDigits(value: number, { flags, precision }: NumberFormat): string {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0]!;
  const exponent = value === 0 ? 0 : Math.max(1, Number(bits >> 52n)) - 1023;
  const places = Math.min(precision ?? 13, 13);
  const whole = BigInt(scale((value / 2 ** exponent) * 16 ** places, 0));
  const digits = whole.toString(16).padStart(places + 1, "0");
  const rest = digits.slice(1);
  const fraction = precision === undefined ? rest.replace(/0+$/, "") : rest.padEnd(precision, "0");
  const point = fraction || flags.includes("#") ? "." : "";
  return `${digits[0]}${point}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

function floatDigits(value: number, { letter, flags, precision = 6 }: NumberFormat): string {
  const isAlternate = flags.includes("#");
  const isGeneral = letter === "g" || letter === "G";
  let places = isGeneral ? Math.max(0, precision - 1) : precision;
  let exponent = letter === "f" || letter === "F" ? undefined : exponentOf(value, places);
  if (isGeneral && exponent !== undefined && exponent >= -4 && exponent <= places) {
    places -= exponent;
    exponent = undefined;
  }
  const digits = scale(value, places - (exponent ?? 0)).padStart(places + 1, "0");
  let end = digits.length;
  const point = end - places;
  while (isGeneral && !isAlternate && end > point && digits[end - 1] === "0") end--;
  const fraction = end > point || isAlternate ? `.${digits.slice(point, end)}` : "";
  const number = digits.slice(0, point) + fraction;
  if (exponent === undefined) return number;
  return `${number}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** The power of ten of the first digit, once there are `places` more after it. */
function exponentOf(value: number, places: number): number {
  if (value === 0) return 0;
  const exponent = Number(value.toExponential(30).split("e")[1]);
  return scale(value, places - exponent).length > places + 1 ? exponent + 1 : exponent;
}

/** The digits of `value * 10 ** power`, exactly, with a tie rounded to even. */
function scale(value: number, power: number): string {
  if (power > MOST_PLACES) return scale(value, MOST_PLACES) + "0".repeat(power - MOST_PLACES);
  let whole = value;
  let denominator = 10n ** BigInt(Math.max(0, -power));
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(0, power));
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(quotient + BigInt(excess > 0n || (excess === 0n && quotient % 2n === 1n)));
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function pad(prefix: string, digits: string, format: NumberFormat, mayZeroFill: boolean): string {
  const { letter, flags, width } = format;
  let text = prefix + digits;
  if (flags.includes("-")) text = text.padEnd(width);
  else if (flags.includes("0") && mayZeroFill) {
    text = prefix + digits.padStart(width - prefix.length, "0");
  } else text = text.padStart(width);
  return letter < "a" ? text.toUpperCase() : text;
}
