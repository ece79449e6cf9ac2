import type { Task } from "@pennos/kernel";
import { chooseMeaning } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, orQuit, UsageError } from "../../command/errors.js";
import { alsoNamed, flag, optionalValue, value } from "../../command/options.js";
import { quote, quoteIfNeeded, quoteInProse } from "../../command/quote.js";
import type { Reader } from "../../io/reader.js";
import { parseDate } from "../../text/date-input.js";
import { formatDate } from "../../text/date.js";
import { timeZoneOf, UTC, type TimeZone } from "../../text/time-zone.js";

const DEFAULT_FORMAT = "%a %b %e %H:%M:%S %Z %Y";
const EMAIL_FORMAT = "%a, %d %b %Y %H:%M:%S %z";
const ISO_FORMATS = {
  date: "%F",
  hours: "%FT%H%:z",
  minutes: "%FT%R%:z",
  seconds: "%FT%T%:z",
  ns: "%FT%T,%N%:z",
};
const RFC_3339_FORMATS = { date: "%F", seconds: "%F %T%:z", ns: "%F %T.%N%:z" };

interface Style {
  readonly format: string;
  readonly zone: TimeZone;
}

export const date = command({
  name: "date",
  summary: "show the date and time",
  operands: "[+FORMAT]",
  description: `FORMAT is copied, but for these directives: %Y year, %m month, %d day, %H hour, \
%M minute, %S second, %N nanoseconds, %F for %Y-%m-%d, %T for %H:%M:%S, %a and %A weekday, \
%b and %B month's name, %j day of the year, %V week, %s seconds since 1970, %Z and %z zone, and \
the rest of strftime's. After the %, a - drops padding, _ pads with spaces and ^ gives capitals.

TEXT may be a date and time (2024-02-29 13:00, Feb 29 2024 1pm), seconds since 1970 (@86400), \
or a step from either or from now (yesterday, 3 days ago, next friday).

Times are in UTC unless TZ names a place (Asia/Tokyo) or holds a POSIX rule (EST5EDT). The clock \
is the host's, and cannot be set.`,
  options: {
    date: value("d", "TEXT", "show the time that TEXT describes"),
    file: value("f", "FILE", "like -d, for each line of FILE"),
    reference: value("r", "FILE", "show when FILE was last changed"),
    "iso-8601": optionalValue(
      "I",
      "UNIT",
      "use ISO 8601, down to date, hours, minutes, seconds or ns",
    ),
    rfcEmail: alsoNamed("rfc-2822", flag("R", "use the format of email headers")),
    "rfc-3339": value("", "UNIT", "use RFC 3339, down to date, seconds or ns"),
    utc: alsoNamed("universal", flag("u", "use UTC, whatever TZ says")),
  },
  arity: [0, 1],
  example: {
    script: "date -d '2024-02-28 + 1 day' '+%A %-d %B'",
    output: "Thursday 29 February\n",
  },
  *run(context, options, [operand]) {
    if (operand !== undefined && !operand.startsWith("+")) {
      throw new CommandError(`invalid date ${quote(operand)}: a format starts with +`);
    }
    const { "iso-8601": iso, "rfc-3339": rfc3339 } = options;
    const [format = DEFAULT_FORMAT, another] = [
      operand?.slice(1),
      iso === undefined ? iso : chooseMeaning("--iso-8601", iso || "date", ISO_FORMATS),
      rfc3339 === undefined ? rfc3339 : chooseMeaning("--rfc-3339", rfc3339, RFC_3339_FORMATS),
      options.rfcEmail ? EMAIL_FORMAT : undefined,
    ].filter((format) => format !== undefined);
    if (another !== undefined) throw new CommandError("multiple output formats specified");

    const { date: text, file, reference } = options;
    if ([text, file, reference].filter((source) => source !== undefined).length > 1) {
      throw new UsageError("only one of -d, -f and -r may be given");
    }
    const { sys } = context;
    const zone = options.utc ? UTC : timeZoneOf(context.env);
    const style = { format, zone };
    const now = yield* sys.now();
    if (text !== undefined) return yield* showDescribed(context, style, text, now);
    if (file !== undefined) {
      return yield* context.eachInput([file], (input) => showEachLine(context, style, input, now));
    }
    if (reference === undefined) return yield* show(context, style, now);
    const { mtime } = yield* orQuit(quoteIfNeeded(reference), sys.stat(reference));
    yield* show(context, style, mtime);
  },
});

function* showEachLine(context: CommandContext, style: Style, input: Reader, now: number): Task {
  for (let lines; (lines = yield* input.readLines());) {
    for (const line of lines) yield* showDescribed(context, style, line, now);
  }
}

function showDescribed(context: CommandContext, style: Style, text: string, now: number): Task {
  const time = parseDate(text, now, style.zone);
  if (time === undefined) return context.fail(`invalid date ${quoteInProse(text)}`);
  return show(context, style, time);
}

/** Writes a piece at a time, since a format may be as long as any variable. */
function* show({ sys, stdout }: CommandContext, { format, zone }: Style, time: number): Task {
  for (const [piece] of `${format}\n`.matchAll(/[^%]+|%[^A-Za-z%]*[EO]?[A-Za-z%]?/g)) {
    yield* stdout.write(formatDate(piece, time, zone));
    yield* sys.checkpoint();
  }
}
