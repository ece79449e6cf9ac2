import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { daysInMonth, findName, MONTHS, startOfDay, weekdayOf } from "../../text/calendar.js";
import { timeZoneOf } from "../../text/time-zone.js";

const WIDTH = 20;
const WEEKS = 6;
const GAP = "  ";
const HEADINGS = ["Su", "Mo", "Tu", "We", "Th", "Fr", "Sa"];
/** POSIX follows Britain, where 2 September 1752 was the last Julian day and the 14th came next. */
const REFORM = { year: 1752, month: 9, lastJulianDay: 2, firstGregorianDay: 14 };

export const cal = command({
  name: "cal",
  summary: "show a calendar",
  operands: "[[MONTH] YEAR]",
  description:
    "Shows this month, or MONTH of YEAR, or all of YEAR. MONTH is a number or a name. " +
    "Days before 14 September 1752 are in the Julian calendar.",
  options: {
    three: flag("3", "show the months before and after too"),
    year: flag("y", "show the whole year"),
    monday: flag("m", "start weeks on Monday"),
  },
  arity: [0, 2],
  example: {
    script: "cal 2 2015 | head -n 4",
    output: "   February 2015\nSu Mo Tu We Th Fr Sa\n 1  2  3  4  5  6  7\n 8  9 10 11 12 13 14\n",
  },
  *run({ sys, env, stdout }, options, operands) {
    const now = yield* sys.now();
    const today = new Date(now + timeZoneOf(env)(now).offset);
    const year = operands.length > 0 ? parseYear(operands.at(-1)!) : today.getUTCFullYear();
    const month = operands.length > 1 ? parseMonth(operands[0]!) : today.getUTCMonth() + 1;
    const weekStart = options.monday ? 1 : 0;
    const lines =
      options.year || operands.length === 1
        ? drawYear(year, weekStart)
        : drawAround(year, month, options.three ? [-1, 0, 1] : [0], weekStart);
    yield* stdout.write(lines.map((line) => `${line.trimEnd()}\n`).join(""));
  },
});

function parseYear(text: string): number {
  if (/^\d{1,4}$/.test(text) && Number(text) > 0) return Number(text);
  throw new CommandError(`year ${quote(text)} is not in the range 1 to 9999`);
}

function parseMonth(text: string): number {
  const month = /^\d+$/.test(text) ? Number(text) : findName(MONTHS, text) + 1;
  if (month >= 1 && month <= 12) return month;
  throw new CommandError(`${quote(text)} is neither a month's number (1 to 12) nor its name`);
}

function drawYear(year: number, weekStart: number): string[] {
  const months = MONTHS.map((name, index) => drawMonth(name, year, index + 1, weekStart));
  const quarters = [0, 3, 6, 9].flatMap((at) => ["", ...sideBySide(months.slice(at, at + 3))]);
  return [centered(String(year), 3 * WIDTH), ...quarters.slice(1)];
}

function drawAround(year: number, month: number, steps: number[], weekStart: number): string[] {
  const months = steps.map((step) => {
    const count = year * 12 + month - 1 + step;
    const [itsYear, index] = [Math.floor(count / 12), count % 12];
    return drawMonth(`${MONTHS[index]} ${itsYear}`, itsYear, index + 1, weekStart);
  });
  return sideBySide(months);
}

function drawMonth(title: string, year: number, month: number, weekStart: number): string[] {
  const { firstWeekday, days } = daysOf(year, month);
  const blanks = Array<string>((firstWeekday - weekStart + 7) % 7).fill("");
  const headings = [...HEADINGS.slice(weekStart), ...HEADINGS.slice(0, weekStart)];
  const cells = [...headings, ...blanks, ...days].map((cell) => String(cell).padStart(2));
  const rows = Array.from({ length: WEEKS + 1 }, (_, row) => cells.slice(7 * row, 7 * row + 7));
  return [centered(title, WIDTH), ...rows.map((row) => row.join(" "))];
}

function daysOf(year: number, month: number): { firstWeekday: number; days: number[] } {
  const sinceReform = (year - REFORM.year) * 12 + month - REFORM.month;
  // The Julian calendar repeats every 28 years, and from 1901 to 2099 the Gregorian has its leap
  // years. So the year 2016 + n looks like the Julian year 12 + n.
  const lookalike = sinceReform > 0 ? year : 2016 + ((year + 16) % 28);
  const days = Array.from({ length: daysInMonth(lookalike, month) }, (_, index) => index + 1);
  const isKept = (day: number) => day <= REFORM.lastJulianDay || day >= REFORM.firstGregorianDay;
  return {
    firstWeekday: weekdayOf(startOfDay(lookalike, month, 1)),
    days: sinceReform === 0 ? days.filter(isKept) : days,
  };
}

function sideBySide(months: string[][]): string[] {
  return months[0]!.map((_, row) => months.map((lines) => lines[row]!.padEnd(WIDTH)).join(GAP));
}

function centered(text: string, width: number): string {
  return " ".repeat(Math.floor((width - text.length) / 2)) + text;
}
