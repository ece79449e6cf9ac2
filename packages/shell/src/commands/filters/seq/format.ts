import { CommandError } from "../../../command/errors.js";
import { quote } from "../../../command/quote.js";
import { formatFloat } from "../../../text/float.js";

const FORMAT = /^((?:[^%]|%%)*)%([-+ #0']*)(\d{0,6})(?:\.(\d{0,6}))?L?([efgEFG])((?:[^%]|%%)*)$/;

/** A function that shows `scaled / 10 ** places` as the argument of -f says. */
export function parseFormat(format: string, places: number): (scaled: bigint) => string {
  const [match, before = "", flags = "", width, digits, conversion = "", after = ""] =
    FORMAT.exec(format) ?? [];
  if (!match) throw new CommandError(`format ${quote(format)} must have one %e, %f or %g`);
  const [prefix, suffix] = [before, after].map((text) => text.replaceAll("%%", "%"));
  const precision = digits === undefined ? undefined : Number(digits);
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";

  function padded(sign: string, text: string): string {
    if (flags.includes("-")) return (sign + text).padEnd(Number(width));
    if (flags.includes("0")) return sign + text.padStart(Number(width) - sign.length, "0");
    return (sign + text).padStart(Number(width));
  }

  return (scaled) => {
    const magnitude = { digits: scaled < 0 ? -scaled : scaled, places };
    const text = formatFloat(magnitude, conversion, precision, flags.includes("#"));
    return `${prefix}${padded(scaled < 0 ? "-" : plus, text)}${suffix}`;
  };
}
