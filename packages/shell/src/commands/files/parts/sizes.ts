/* How ls, du and df write sizes. Every form rounds up, so that a little is never shown as none. */
import type { GivenOption } from "../../../command/arguments.js";
import { CommandError } from "../../../command/errors.js";
import { parseSize } from "../../../command/numbers.js";
import { quoteInProse } from "../../../command/quote.js";

const PREFIXES = "KMGTPE";

/** The unit in which Unix counts a file's blocks. */
export const SECTOR = 512;

export type SizeUnit =
  | { readonly kind: "human"; readonly base: 1000 | 1024 }
  | { readonly kind: "fixed"; readonly bytes: number; readonly suffix: string };

export const BYTES: SizeUnit = { kind: "fixed", bytes: 1, suffix: "" };
export const KIBIBYTES: SizeUnit = { kind: "fixed", bytes: 1024, suffix: "" };

export function formatSize(bytes: number, unit: SizeUnit): string {
  return unit.kind === "human"
    ? humanSize(bytes, unit.base)
    : Math.ceil(bytes / unit.bytes) + unit.suffix;
}

/** The unit that the last of the size options asks for. */
export function chosenUnit(given: readonly GivenOption[]): SizeUnit | undefined {
  return given.reduce<SizeUnit | undefined>((last, option) => unitOf(option) ?? last, undefined);
}

function unitOf({ key, value }: GivenOption): SizeUnit | undefined {
  switch (key) {
    case "humanReadable":
      return { kind: "human", base: 1024 };
    case "si":
      return { kind: "human", base: 1000 };
    case "bytes":
      return BYTES;
    case "kilobytes":
      return KIBIBYTES;
    case "megabytes":
      return { kind: "fixed", bytes: 1024 * 1024, suffix: "" };
    case "blockSize":
      return blockUnit(value);
    default:
      return undefined;
  }
}

/** A size with no number, such as `M`, is also shown after each figure. */
function blockUnit(text: string): SizeUnit {
  const problem = "invalid --block-size argument";
  const bytes = parseSize(text, problem);
  if (bytes === 0) throw new CommandError(`${problem}: ${quoteInProse(text)}`);
  const suffix = /^\d/.test(text) ? "" : text[0]!.toUpperCase() + text.slice(1);
  return { kind: "fixed", bytes, suffix: suffix === "KB" ? "kB" : suffix };
}

function humanSize(bytes: number, base: number): string {
  let power = 0;
  while (power < PREFIXES.length && Math.ceil(bytes / base ** power) >= base) power++;
  if (power === 0) return String(bytes);
  const tenths = Math.ceil((bytes * 10) / base ** power);
  const figure = tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(bytes / base ** power);
  return figure + (power === 1 && base === 1000 ? "k" : PREFIXES[power - 1]!);
}
