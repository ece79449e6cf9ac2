/* The zone that TZ names: a POSIX rule such as `EST5EDT`, or a place such as `Asia/Tokyo`. */
import { DAY, daysInMonth, HOUR, MINUTE, SECOND, startOfDay, weekdayOf } from "./calendar.js";

/** How clocks are set at some moment. */
export interface ClockSetting {
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  readonly name: string;
}

/** Gives the setting in force at a time since 1970. */
export type TimeZone = (time: number) => ClockSetting;

export const UTC: TimeZone = () => ({ offset: 0, name: "UTC" });

const NAME = String.raw`([A-Za-z]{3,}|<[\w+-]{3,}>)`;
const OFFSET = String.raw`([+-]?\d{1,3}(?::\d\d?){0,2})`;
const CHANGE = String.raw`,(M\d\d?\.\d\.\d|J?\d{1,3})(?:/${OFFSET})?`;
const RULE = `^${NAME}${OFFSET}(?:${NAME}${OFFSET}?(?:${CHANGE}${CHANGE})?)?$`;

/** The zone of a process. As on Linux, a TZ that means nothing is UTC. */
export function timeZoneOf(env: ReadonlyMap<string, string>): TimeZone {
  const text = env.get("TZ")?.replace(/^:/, "");
  if (!text || text === "UTC") return UTC;
  const name = /^[A-Za-z]{3,}/.exec(text)?.[0] ?? "";
  return ruleZone(text) ?? placeZone(text) ?? (() => ({ offset: 0, name }));
}

/** When the zone's clocks show `local`: the first time if twice, and later if it is skipped. */
export function timeAtLocal(local: number, zone: TimeZone): number {
  const before = local - zone(local - DAY).offset;
  const after = local - zone(local + DAY).offset;
  return [before, after].find((time) => time + zone(time).offset === local) ?? before;
}

/** `+0530`, or with `colons` of 1 or 2, `+05:30` or `+05:30:00`. With 3, as short as it can be. */
export function formatOffset(offset: number, colons = 0): string {
  const size = Math.abs(offset);
  const fields = [size / HOUR, (size % HOUR) / MINUTE, (size % MINUTE) / SECOND];
  const clock = fields.map((field) => `${Math.floor(field)}`.padStart(2, "0")).join(":");
  const short = clock.slice(0, -":00".length);
  const forms = [short.replace(":", ""), short, clock, clock.replace(/(:00){1,2}$/, "")];
  return `${offset < 0 ? "-" : "+"}${forms[colons]}`;
}

function ruleZone(text: string): TimeZone | undefined {
  const match = new RegExp(RULE).exec(text);
  if (!match) return undefined;
  const [, winterName, winterOffset, summerName, summerOffset] = match;
  const [start = "M3.2.0", startTime = "2", end = "M11.1.0", endTime = "2"] = match.slice(5);
  const setting = (name: string, offset: number) => ({ name: name.replace(/[<>]/g, ""), offset });
  // POSIX counts hours west of Greenwich.
  const winter = setting(winterName!, -duration(winterOffset!));
  if (!summerName) return () => winter;
  const summer = setting(summerName, summerOffset ? -duration(summerOffset) : winter.offset + HOUR);
  return (time) => {
    const year = new Date(time + winter.offset).getUTCFullYear();
    const from = dayOfChange(start, year) + duration(startTime) - winter.offset;
    const to = dayOfChange(end, year) + duration(endTime) - summer.offset;
    const isSummer = from < to ? time >= from && time < to : time >= from || time < to;
    return isSummer ? summer : winter;
  };
}

/** `Mm.w.d` is a weekday of a month, `Jn` a day of the year without 29 February, `n` one with it. */
function dayOfChange(rule: string, year: number): number {
  if (rule.startsWith("M")) {
    const [month, week, weekday] = rule.slice(1).split(".").map(Number) as [number, number, number];
    const day = ((weekday - weekdayOf(startOfDay(year, month, 1)) + 7) % 7) + 7 * week - 6;
    return startOfDay(year, month, day > daysInMonth(year, month) ? day - 7 : day);
  }
  if (!rule.startsWith("J")) return startOfDay(year, 1, Number(rule) + 1);
  const day = Number(rule.slice(1));
  return day < 60 ? startOfDay(year, 1, day) : startOfDay(year, 3, day - 59);
}

function duration(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.replace(/^[+-]/, "").split(":").map(Number);
  return (text.startsWith("-") ? -1 : 1) * (hours * HOUR + minutes * MINUTE + seconds * SECOND);
}

/** Each locale has abbreviations for its own part of the world only. */
const NAMING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "ja-JP"];

function placeZone(timeZone: string): TimeZone | undefined {
  const reader = (locale: string, timeZoneName: "short" | "longOffset") => {
    const format = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName });
    return (time: number) =>
      format.formatToParts(time).find(({ type }) => type === "timeZoneName")!.value;
  };
  let offsetAt: (time: number) => string;
  try {
    offsetAt = reader("en-US", "longOffset");
  } catch {
    return undefined;
  }
  const names = new Map<number, string>();
  return (time) => {
    if (Number.isNaN(new Date(time).getTime())) return UTC(time);
    const offset = duration(offsetAt(time).slice("GMT".length).replace("−", "-"));
    if (!names.has(offset)) {
      const known = NAMING_LOCALES.map((locale) => reader(locale, "short")(time));
      const name = known.find((name) => /^[A-Z]+$/.test(name));
      names.set(offset, name ?? formatOffset(offset, 3).replace(":", ""));
    }
    return { offset, name: names.get(offset)! };
  };
}
