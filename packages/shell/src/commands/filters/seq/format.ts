import { CommandError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { formatFloat } from "../../../text/number-format.js";

const FORMAT = /^((?:[^%]|%%)*)%([-+ #0']*)(\d{0,6})(?:\.(\d{0,6}))?L?([efgEFG])((?:[^%]|%%)*)$/;

/** A function that shows `scaled / 10 ** places` as the argument of -f says. */
export function parseFormat(text: string, places: number): (scaled: bigint) => string {
  const [match, before = "", flags = "", width, digits, letter = "", after = ""] =
    FORMAT.exec(text) ?? [];
  if (!match) throw new CommandError(`format ${quoteInProse(text)} must have one %e, %f or %g`);
  const [prefix, suffix] = [before, after].map((part) => part.replaceAll("%%", "%"));
  const precision = digits === undefined ? undefined : Number(digits);
  const format = { letter, flags, width: Number(width), precision };
  return (scaled) => `${prefix}${formatFloat(Number(`${scaled}e-${places}`), format)}${suffix}`;
}
