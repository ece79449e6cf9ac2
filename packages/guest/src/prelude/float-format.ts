/** Writes a finite number that is not negative as C's `%f`, `%e` or `%g` does. */
export type FloatFormat = (
  value: number,
  conversion: "f" | "e" | "g",
  precision: number,
  isAlternate: boolean,
) => string;

/** `toFixed` will not do: it rounds a tie up, not to even, and gives up at 1e21. */
export function createFloatFormat(): FloatFormat {
  /** The digits of `value` times ten to the `places`, rounded exactly. */
  function scaled(value: number, places: number): string {
    let denominator = 1n;
    for (; !Number.isInteger(value); value *= 2 ** 32) denominator <<= 32n;
    let numerator = BigInt(value);
    if (places >= 0) numerator *= 10n ** BigInt(places);
    else denominator *= 10n ** BigInt(-places);
    const quotient = numerator / denominator;
    const excess = 2n * (numerator % denominator) - denominator;
    return String(
      excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient,
    );
  }

  function withPoint(digits: string, places: number): string {
    const padded = digits.padStart(places + 1, "0");
    const point = padded.length - places;
    return `${padded.slice(0, point)}.${padded.slice(point)}`;
  }

  /** The power of ten of the first digit, once `value` is rounded to `places` more. */
  function exponentOf(value: number, places: number): number {
    const exponent = Number(value.toExponential(100).split("e")[1]);
    return scaled(value, places - exponent).length > places + 1 ? exponent + 1 : exponent;
  }

  return (value, conversion, precision, isAlternate) => {
    let places = conversion === "g" ? Math.max(precision, 1) - 1 : precision;
    let exponent = conversion === "f" ? undefined : exponentOf(value, places);
    if (conversion === "g" && exponent! >= -4 && exponent! <= places) {
      places -= exponent!;
      exponent = undefined;
    }
    let text = withPoint(scaled(value, places - (exponent ?? 0)), places);
    if (!isAlternate) text = text.replace(conversion === "g" ? /\.?0*$/ : /\.$/, "");
    if (exponent === undefined) return text;
    return `${text}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  };
}
