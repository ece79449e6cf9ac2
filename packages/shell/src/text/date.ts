/* strftime, with GNU's additions, in the C locale. date-input.ts reads dates. */
import { DAY, MONTHS, SECOND, startOfDay, WEEKDAYS } from "./calendar.js";
import { formatOffset, UTC, type ClockSetting, type TimeZone } from "./time-zone.js";

/** A wider field is not a directive, so that a format cannot ask for any amount of memory. */
const DIRECTIVE = /%([-_0^#+]*)(\d{0,4})[EO]?(:{1,3}(?=z))?([A-Za-z%])/g;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

interface Moment {
  readonly time: number;
  readonly setting: ClockSetting;
  /** Its UTC fields are what the zone's clocks show. */
  readonly local: Date;
}

/** Text, or a number with its usual width and padding. */
type Field = string | [value: number, width: number, padding?: " "];

const FIELDS: Readonly<Record<string, (local: Date, moment: Moment) => Field>> = {
  "%": () => "%",
  a: (local) => WEEKDAYS[local.getUTCDay()]!.slice(0, 3),
  A: (local) => WEEKDAYS[local.getUTCDay()]!,
  b: (local) => MONTHS[local.getUTCMonth()]!.slice(0, 3),
  B: (local) => MONTHS[local.getUTCMonth()]!,
  C: (local) => [Math.floor(local.getUTCFullYear() / 100), 2],
  d: (local) => [local.getUTCDate(), 2],
  e: (local) => [local.getUTCDate(), 2, " "],
  g: (local) => [thursdayOfWeek(local).getUTCFullYear() % 100, 2],
  G: (local) => [thursdayOfWeek(local).getUTCFullYear(), 4],
  h: (local) => MONTHS[local.getUTCMonth()]!.slice(0, 3),
  H: (local) => [local.getUTCHours(), 2],
  I: (local) => [local.getUTCHours() % 12 || 12, 2],
  j: (local) => [daysIntoYear(local) + 1, 3],
  k: (local) => [local.getUTCHours(), 2, " "],
  l: (local) => [local.getUTCHours() % 12 || 12, 2, " "],
  m: (local) => [local.getUTCMonth() + 1, 2],
  M: (local) => [local.getUTCMinutes(), 2],
  n: () => "\n",
  p: (local) => (local.getUTCHours() < 12 ? "AM" : "PM"),
  P: (local) => (local.getUTCHours() < 12 ? "am" : "pm"),
  q: (local) => [Math.floor(local.getUTCMonth() / 3) + 1, 1],
  s: (_, { time }) => [Math.floor(time / SECOND), 1],
  S: (local) => [local.getUTCSeconds(), 2],
  t: () => "\t",
  u: (local) => [daysSinceMonday(local) + 1, 1],
  U: (local) => [Math.floor((daysIntoYear(local) + 7 - local.getUTCDay()) / 7), 2],
  V: (local) => [Math.floor(daysIntoYear(thursdayOfWeek(local)) / 7) + 1, 2],
  w: (local) => [local.getUTCDay(), 1],
  W: (local) => [Math.floor((daysIntoYear(local) + 7 - daysSinceMonday(local)) / 7), 2],
  y: (local) => [local.getUTCFullYear() % 100, 2],
  Y: (local) => [local.getUTCFullYear(), 4],
  Z: (_, { setting }) => setting.name,
};

/** Writes `time`, in milliseconds since 1970, by `format`. An unknown directive stays as it is. */
export function formatDate(format: string, time: number, zone: TimeZone = UTC): string {
  const setting = zone(time);
  return expand(format, { time, setting, local: new Date(Math.floor(time) + setting.offset) });
}

function expand(format: string, moment: Moment): string {
  const replace = (all: string, flags: string, width: string, colons = "", letter: string) => {
    if (letter === "N") return fraction(moment.time, Number(width) || 9);
    if (letter === "z") return formatOffset(moment.setting.offset, colons.length);
    const shorthand = SHORTHANDS[letter];
    const field = shorthand ? expand(shorthand, moment) : FIELDS[letter]?.(moment.local, moment);
    return field === undefined ? all : pad(field, flags, Number(width));
  };
  return format.replace(DIRECTIVE, replace);
}

function pad(field: Field, flags: string, width: number): string {
  const style = flags.replace(/[#^]/g, "").at(-1);
  const chosen = style && (style === "-" ? "" : style === "_" ? " " : "0");
  if (typeof field === "string") return changeCase(field, flags).padStart(width, chosen ?? " ");
  const [value, usualWidth, usual = "0"] = field;
  const padding = chosen ?? usual;
  if (value < 0 && padding === "0") return `-${pad([-value, 1], "", (width || usualWidth) - 1)}`;
  return String(value).padStart(width || usualWidth, padding);
}

function changeCase(text: string, flags: string): string {
  if (flags.includes("#") && text === text.toUpperCase()) return text.toLowerCase();
  return /[#^]/.test(flags) ? text.toUpperCase() : text;
}

/** A double holds today's date to a quarter of a microsecond, so later digits would be noise. */
function fraction(time: number, digits: number): string {
  const microseconds = Math.round((time - Math.floor(time / SECOND) * SECOND) * 1000);
  const known = String(Math.min(microseconds, 999_999)).padStart(6, "0");
  return known.padEnd(digits, "0").slice(0, digits);
}

function daysIntoYear(local: Date): number {
  return Math.floor((local.getTime() - startOfDay(local.getUTCFullYear(), 1, 1)) / DAY);
}

function daysSinceMonday(local: Date): number {
  return (local.getUTCDay() + 6) % 7;
}

/** An ISO week belongs to the year that its Thursday is in. */
function thursdayOfWeek(local: Date): Date {
  return new Date(local.getTime() + (3 - daysSinceMonday(local)) * DAY);
}
