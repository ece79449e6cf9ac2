/* Reads dates as GNU's `date -d` and `touch -d` do: a sequence of items, in any order. */
import {
  DAY,
  daysInMonth,
  findName,
  HOUR,
  MINUTE,
  MONTHS,
  SECOND,
  startOfDay,
  weekdayOf,
  WEEKDAYS,
} from "./calendar.js";
import { timeAtLocal, timeZoneOf, UTC, type TimeZone } from "./time-zone.js";

/** What the items have said. The rest comes from the present time. */
interface Said {
  year?: number;
  date?: { month: number; day: number };
  /** Milliseconds since midnight. */
  clock?: number;
  offset?: number;
  weekday?: { index: number; ordinal: number };
  shift?: Shift;
}

type Shift = Record<"months" | "days" | "time", number>;

/** A pattern, and what it says. It returns nothing if the match makes no sense. */
type Item = [pattern: string, read: (groups: string[], said: Said) => Said | undefined];

const UNITS = new Map<string, [keyof Shift, number]>([
  ["year", ["months", 12]],
  ["month", ["months", 1]],
  ["fortnight", ["days", 14]],
  ["week", ["days", 7]],
  ["day", ["days", 1]],
  ["hour", ["time", HOUR]],
  ["minute", ["time", MINUTE]],
  ["min", ["time", MINUTE]],
  ["second", ["time", SECOND]],
  ["sec", ["time", SECOND]],
]);
const UNIT = `(${[...UNITS.keys()].join("|")})s?\\b`;
const MONTH = "((?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)\\.?";
const OFFSET = String.raw`([+-])(\d\d?)(?::?(\d\d))?(?!\d|\s*${UNIT})`;
const YEAR = String.raw`(\d+)(?![\d:]|\s*(?:[ap]\.?m|${UNIT}))`;
const ORDINALS: Readonly<Record<string, number>> = { last: -1, this: 0, next: 1, first: 1 };
const NEAR_DAYS: Readonly<Record<string, number>> = { yesterday: -1, tomorrow: 1 };
const ZONE_HOURS: Readonly<Record<string, number>> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, ist: 5.5, jst: 9 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};

const ITEMS: readonly Item[] = [
  [String.raw`(\d+)-(\d\d?)-(\d\d?)(?:t(?=\d))?`, ([y, m, d]) => onDate(y, Number(m), d)],
  [String.raw`(\d{4})/(\d\d?)/(\d\d?)`, ([y, m, d]) => onDate(y, Number(m), d)],
  [String.raw`(\d\d?)/(\d\d?)(?:/(\d+))?`, ([m, d, y]) => onDate(y, Number(m), d)],
  [String.raw`(\d\d?)[-\s]*${MONTH}(?:[-\s]*${YEAR})?`, ([d, m, y]) => onDate(y, monthOf(m), d)],
  [String.raw`${MONTH}\s*(\d\d?)\b(?:,\s*${YEAR})?`, ([m, d, y]) => onDate(y, monthOf(m), d)],
  [String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?(?:[.,]\d+)?))?)?\s*([ap])\.?m\b\.?`, atClock],
  [String.raw`(\d\d?):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))?`, atClock],
  [String.raw`(?:([+-]?\s*\d+|last|this|next)\s*)?${UNIT}(?:(\s+ago\b)|\s+hence\b)?`, byUnits],
  [String.raw`(yesterday|tomorrow|today|now)\b`, ([word], said) => byDays(NEAR_DAYS[word!], said)],
  [String.raw`(?:(last|this|next|first)\s+)?((?:sun|mon|tue|wed|thu|fri|sat)[a-z]*)\.?`, onWeekday],
  [String.raw`(?:utc|gmt)?\s*${OFFSET}`, inOffset],
  [
    `(${Object.keys(ZONE_HOURS).join("|")})\\b`,
    ([name]) => ({ offset: ZONE_HOURS[name!]! * HOUR }),
  ],
  [String.raw`(\d+)(?:t(?=\d))?`, bareNumber],
];

/** The time that `text` names, in milliseconds since 1970, or undefined if it names none. */
export function parseDate(text: string, now: number, zone: TimeZone = UTC): number | undefined {
  const seconds = /^\s*@\s*([+-]?\d+(?:[.,]\d+)?)\s*$/.exec(text)?.[1];
  if (seconds) return inRange(Number(seconds.replace(",", ".")) * SECOND);
  const [prefix = "", ownZone] = /^\s*TZ="([^"]{0,100})"/.exec(text) ?? [];
  const said = readItems(text.slice(prefix.length).toLowerCase().replace(/\s+/g, " "));
  return (
    said &&
    resolve(said, now, ownZone === undefined ? zone : timeZoneOf(new Map([["TZ", ownZone]])))
  );
}

/** Reads `[[CC]YY]MMDDhhmm[.ss]`, as `touch -t` takes it. */
export function parseTimestamp(text: string, now: number, zone = UTC): number | undefined {
  const match = /^((?:\d\d){0,2})(\d\d)(\d\d)(\d\d)(\d\d)(?:\.(\d\d))?$/.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second] = match;
  const clock = atClock([hour!, minute!, second ?? "0"]);
  return clock && resolve({ ...onDate(year, Number(month), day), ...clock }, now, zone);
}

/** No date is this long, and reading is not preempted. */
const LONGEST_TEXT = 1000;

function readItems(text: string): Said | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const said: Said = {};
  for (let rest = text; (rest = rest.replace(/^[ ,]+/, ""));) {
    const item = ITEMS.find(([pattern]) => new RegExp(`^${pattern}`).test(rest));
    if (!item) return undefined;
    const [all, ...groups] = new RegExp(`^${item[0]}`).exec(rest)!;
    const news = item[1](groups, said);
    if (!news || Object.keys(news).some((key) => key !== "shift" && key in said)) return undefined;
    Object.assign(said, news);
    rest = rest.slice(all.length);
  }
  return said;
}

function resolve(said: Said, now: number, localZone: TimeZone): number | undefined {
  const { offset, date, weekday, shift } = said;
  const zone: TimeZone = offset === undefined ? localZone : () => ({ offset, name: "" });
  const localNow = now + localZone(now).offset;
  const today = new Date(localNow);
  const year = said.year ?? today.getUTCFullYear();
  const { month, day } = date ?? { month: today.getUTCMonth() + 1, day: today.getUTCDate() };
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month))) return undefined;

  const keepsClock = shift && !date && !weekday;
  const clock = said.clock ?? (keepsClock ? localNow - Math.floor(localNow / DAY) * DAY : 0);
  const start = startOfDay(year, month, day);
  const days = (shift?.days ?? 0) + (weekday && !date ? daysUntil(weekday, weekdayOf(start)) : 0);
  const local = startOfDay(year, month + (shift?.months ?? 0), day + days) + clock;
  return inRange(timeAtLocal(local, zone) + (shift?.time ?? 0));
}

function daysUntil({ index, ordinal }: NonNullable<Said["weekday"]>, today: number): number {
  return ((index - today + 7) % 7) + 7 * (ordinal > 0 && index !== today ? ordinal - 1 : ordinal);
}

/** Two days are kept clear of the ends of what a `Date` holds, for the zone's offset. */
function inRange(time: number): number | undefined {
  return Number.isNaN(new Date(Math.abs(time) + 2 * DAY).getTime()) ? undefined : time;
}

function onDate(year: string | undefined, month: number, day: string | undefined): Said {
  return { date: { month, day: Number(day) }, ...(year && inYear(year)) };
}

function inYear(digits: string): Said {
  const year = Number(digits);
  return { year: digits.length === 2 ? year + (year < 69 ? 2000 : 1900) : year };
}

function monthOf(word = ""): number {
  return findName(MONTHS, word) + 1;
}

function atClock([hours, minutes = "0", seconds = "0", half]: string[]): Said | undefined {
  const [hour, minute, second] = [+hours!, +minutes, +seconds.replace(",", ".")];
  if (minute > 59 || second >= 60 || (half ? hour < 1 || hour > 12 : hour > 23)) return undefined;
  const hourOfDay = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return { clock: hourOfDay * HOUR + minute * MINUTE + second * SECOND };
}

function byUnits([count = "1", unit, ago]: string[], said: Said): Said {
  const [key, size] = UNITS.get(unit!)!;
  const amount = (ORDINALS[count] ?? Number(count.replace(" ", ""))) * size * (ago ? -1 : 1);
  const shift = said.shift ?? { months: 0, days: 0, time: 0 };
  return { shift: { ...shift, [key]: shift[key] + amount } };
}

function byDays(days: number | undefined, said: Said): Said {
  return byUnits([String(days ?? 0), "day"], said);
}

function onWeekday([ordinal = "this", name]: string[]): Said | undefined {
  const index = findName(WEEKDAYS, name!);
  return index < 0 ? undefined : { weekday: { index, ordinal: ORDINALS[ordinal]! } };
}

function inOffset([sign, hours, minutes = "0"]: string[]): Said | undefined {
  const offset = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return offset > DAY ? undefined : { offset: sign === "-" ? -offset : offset };
}

/** A year after a date that lacks one; otherwise `YYYYMMDD`, `hhmm` or `hh`. */
function bareNumber([digits = ""]: string[], { date, year, clock }: Said): Said | undefined {
  if (date && year === undefined && (clock !== undefined || digits.length > 2)) {
    return inYear(digits);
  }
  if (digits.length > 4) {
    return onDate(digits.slice(0, -4), +digits.slice(-4, -2), digits.slice(-2));
  }
  return atClock(digits.length > 2 ? [digits.slice(0, -2), digits.slice(-2)] : [digits]);
}
