import { DAY, HOUR, MINUTE, SECOND } from "../text/calendar.js";
import { UsageError } from "./errors.js";
import { quoteInProse } from "./quote.js";

const DURATION = /^\s*\+?((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|inf(?:inity)?)([smhd]?)$/;
const UNITS: Readonly<Record<string, number>> = {
  "": SECOND,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
  d: DAY,
};

/** Reads `1.5`, `2m` or `infinity` as milliseconds. */
export function parseDuration(text: string): number {
  const [, number, unit] = DURATION.exec(text) ?? [];
  if (number === undefined) throw new UsageError(`invalid time interval ${quoteInProse(text)}`);
  return number.startsWith("inf") ? Infinity : Number(number) * UNITS[unit!]!;
}
