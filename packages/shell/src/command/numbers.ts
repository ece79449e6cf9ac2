/* Numbers in options and operands. */
import { CommandError } from "./errors.js";
import { quoteInProse } from "./quote.js";

/** A whole number from `least` to `most`. `problem` begins the message about any other text. */
export function parseCount(text: string, problem: string, least = 0, most = Infinity): number {
  if (/^\s*\+?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) {
    return Number(text);
  }
  throw new CommandError(`${problem}: ${quoteInProse(text)}`);
}

/** A count that may end in a multiplier: `b` (512), `K` or `KiB` (1024), `kB` (1000), `M`... */
export function parseSize(text: string, problem: string): number {
  const [, digits, blocks, prefix, base] =
    /^\s*\+?(\d*)(?:(b)|([kKmMgGtTPE])(B|iB)?)?$/.exec(text) ?? [];
  if (!digits && !blocks && !prefix) throw new CommandError(`${problem}: ${quoteInProse(text)}`);
  const power = prefix ? "KMGTPE".indexOf(prefix.toUpperCase()) + 1 : 0;
  return Number(digits || 1) * (blocks ? 512 : (base === "B" ? 1000 : 1024) ** power);
}

/** Like `parseSize`, but the number may also be octal (`010`) or hexadecimal (`0x10`). */
export function parseOffset(text: string, problem: string): number {
  const decimal = text
    .replace(/^0x[\da-f]+/i, (digits) => String(Number(digits)))
    .replace(/^0[0-7]+(?!\d)/, (digits) => String(parseInt(digits, 8)));
  return parseSize(decimal, problem);
}
