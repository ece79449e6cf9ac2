/* The Gregorian calendar, with no time zones. Times are milliseconds since 1970. */

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** The start of a day. January is month 1. A month or day out of range carries over. */
export function startOfDay(year: number, month: number, day: number): number {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(startOfDay(year, month + 1, 0)).getUTCDate();
}

/** Sunday is 0. */
export function weekdayOf(time: number): number {
  return new Date(time).getUTCDay();
}

/** The index of the name that `word` spells in full or by its first three letters, or -1. */
export function findName(names: readonly string[], word: string): number {
  const wanted = word.toLowerCase();
  return names.findIndex((name) => wanted.length >= 3 && name.toLowerCase().startsWith(wanted));
}
