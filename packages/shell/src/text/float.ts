/*
 * Numbers as C's printf writes them with %e, %f and %g. The digits are exact and ties round to
 * even, whereas JavaScript's own methods round ties up and stop at 100 digits.
 */

/** The number `digits / 10 ** places`, which is not negative. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

/** The exact value of a finite number, without its sign. */
export function decimalOf(number: number): Decimal {
  let scaled = Math.abs(number);
  let places = 0;
  for (; !Number.isInteger(scaled); places++) scaled *= 2;
  return { digits: BigInt(scaled) * 5n ** BigInt(places), places };
}

/** `conversion` is one of `eEfFgG`, and `alternate` is the flag `#`. The caller adds the sign. */
export function formatFloat(
  number: Decimal,
  conversion: string,
  precision = 6,
  alternate = false,
): string {
  const kind = conversion.toLowerCase();
  let [digits, exponent] =
    kind === "f"
      ? [fixed(number, precision), ""]
      : (kind === "e" ? scientific : general)(number, precision);
  if (alternate && !digits.includes(".")) digits += ".";
  if (!alternate && kind === "g" && digits.includes(".")) digits = withoutFinalZeros(digits);
  if (kind !== conversion) exponent = exponent.toUpperCase();
  return digits + exponent;
}

function fixed(number: Decimal, precision: number): string {
  return withPoint(rounded(number, precision), precision);
}

function scientific(number: Decimal, precision: number): [digits: string, exponent: string] {
  const power = powerOf(number, precision);
  const exponent = `e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
  return [withPoint(rounded(number, precision - power), precision), exponent];
}

function general(number: Decimal, significant: number): [digits: string, exponent: string] {
  const precision = Math.max(significant - 1, 0);
  const power = powerOf(number, precision);
  if (power < -4 || power > precision) return scientific(number, precision);
  return [fixed(number, precision - power), ""];
}

/** The power of ten of the first digit, once `precision` more digits are all that is kept. */
function powerOf(number: Decimal, precision: number): number {
  if (number.digits === 0n) return 0;
  const power = String(number.digits).length - 1 - number.places;
  return rounded(number, precision - power).length > precision + 1 ? power + 1 : power;
}

/** The digits of `number * 10 ** kept`, rounded to a whole number. */
function rounded({ digits, places }: Decimal, kept: number): string {
  if (digits === 0n) return "0";
  if (kept >= places) return String(digits) + "0".repeat(kept - places);
  const divisor = 10n ** BigInt(places - kept);
  const quotient = digits / divisor;
  const roundsUp = (digits % divisor) * 2n + (quotient % 2n) > divisor;
  return String(roundsUp ? quotient + 1n : quotient);
}

function withPoint(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, "0");
  return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

function withoutFinalZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, digits[end - 1] === "." ? end - 1 : end);
}
