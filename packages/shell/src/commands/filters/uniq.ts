import type { Task } from "@pennos/kernel";
import { choose } from "../../command/choice.js";
import { command } from "../../command/command.js";
import { orQuit, UsageError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { flag, flagOrValue, value, type OptionValues } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { Lines } from "../../io/lines.js";
import { compareSpans, spanOf, type Span } from "../../io/span.js";
import type { Writer } from "../../io/writer.js";
import { toUpper } from "./ascii.js";
import { skipFields } from "./fields.js";
import { lineDelimiter, zeroTerminated } from "./line-delimiter.js";

const options = {
  count: flag("c", "put before each line how many times it came"),
  repeated: flag("d", "print only lines that are repeated, once each"),
  allRepeated: flagOrValue(
    "D",
    "GAP",
    "print every repeated line; GAP is none, prepend or separate",
  ),
  group: flagOrValue(
    "",
    "GAP",
    "print all, with gaps between runs: separate, prepend, append, both",
  ),
  unique: flag("u", "print only lines that are not repeated"),
  ignoreCase: flag("i", "take small letters and capitals as the same"),
  skipFields: value("f", "NUM", "do not compare the first NUM fields"),
  skipChars: value("s", "NUM", "do not compare the NUM bytes after those"),
  checkChars: value("w", "NUM", "compare no more than NUM bytes"),
  zeroTerminated,
};
type Options = OptionValues<typeof options>;

/** What is printed of each run of equal lines. `index` and `length` count lines of that run. */
interface Report {
  line?(line: Span, index: number, previous: Span | undefined): void;
  endOfRun?(first: Span, length: number, isLast: boolean): void;
}

export const uniq = command({
  name: "uniq",
  summary: "drop or count repeated lines",
  operands: "[INPUT [OUTPUT]]",
  description: "Only lines that are next to each other are compared, so sort the input first.",
  options,
  dashNumber: { option: "skipFields" },
  arity: [0, 2],
  example: { script: "printf 'a\\na\\nb\\n' | uniq -c", output: "      2 a\n      1 b\n" },
  *run(context, options, [path = "-", outputPath = "-"]) {
    const { stdout } = context;
    const isSame = comparison(options);
    const report = reportFor(options, stdout);
    yield* context.eachInput([path], function* (input) {
      if (outputPath !== "-") yield* orQuit(quoteIfNeeded(outputPath), stdout.redirect(outputPath));
      yield* findRuns(new Lines(input, lineDelimiter(options)), isSame, report);
    });
  },
});

function* findRuns(lines: Lines, isSame: (a: Span, b: Span) => boolean, report: Report): Task {
  let first: Span | undefined;
  let previous: Span | undefined;
  let length = 0;
  for (let line; (line = lines.take() ?? (yield* lines.read())); previous = line) {
    if (!first || !isSame(first, line)) {
      if (first) report.endOfRun?.(first, length, false);
      first = line;
      length = 0;
    }
    report.line?.(line, length, previous);
    length++;
  }
  if (first) report.endOfRun?.(first, length, true);
}

function comparison(options: Options): (a: Span, b: Span) => boolean {
  const { checkChars, ignoreCase } = options;
  const fields = parseCount(options.skipFields ?? "0", "invalid number of fields to skip");
  const skipped = parseCount(options.skipChars ?? "0", "invalid number of bytes to skip");
  const width =
    checkChars === undefined
      ? Infinity
      : parseCount(checkChars, "invalid number of bytes to compare");
  const isEqual = ignoreCase ? isEqualButForCase : (a: Span, b: Span) => compareSpans(a, b) === 0;
  if (fields === 0 && skipped === 0 && width === Infinity) return isEqual;

  function comparedPart(line: Span): Span {
    const start = Math.min(line.end, skipFields(line, fields) + skipped);
    return spanOf(line.bytes, start, Math.min(line.end, start + width));
  }
  return (a, b) => isEqual(comparedPart(a), comparedPart(b));
}

function isEqualButForCase(a: Span, b: Span): boolean {
  if (a.end - a.start !== b.end - b.start) return false;
  for (let at = 0; a.start + at < a.end; at++) {
    if (toUpper(a.bytes[a.start + at]!) !== toUpper(b.bytes[b.start + at]!)) return false;
  }
  return true;
}

function reportFor(options: Options, output: Writer): Report {
  const { count, repeated, unique } = options;
  const delimiter = lineDelimiter(options);
  if (options.group !== undefined) return groupReport(options, output, delimiter);
  if (options.allRepeated !== undefined) return repeatsReport(options, output, delimiter);
  if (!count && !repeated && !unique) {
    return {
      line(line, index) {
        if (index === 0) output.putLine(line, delimiter);
      },
    };
  }
  return {
    endOfRun(first, length) {
      if (length === 1 ? repeated : unique) return;
      if (count) output.put(`${String(length).padStart(7)} `);
      output.putLine(first, delimiter);
    },
  };
}

function groupReport(options: Options, output: Writer, delimiter: number): Report {
  if (options.count || options.repeated || options.unique || options.allRepeated !== undefined) {
    throw new UsageError("--group is mutually exclusive with -c/-d/-D/-u");
  }
  const gaps = ["separate", "prepend", "append", "both"] as const;
  const gap = choose("--group", options.group || "separate", gaps);
  return {
    line(line, _index, previous) {
      if (!previous && (gap === "prepend" || gap === "both")) output.putByte(delimiter);
      output.putLine(line, delimiter);
    },
    endOfRun(_first, _length, isLast) {
      if (!isLast || gap === "append" || gap === "both") output.putByte(delimiter);
    },
  };
}

function repeatsReport(options: Options, output: Writer, delimiter: number): Report {
  if (options.count || options.unique) throw new UsageError("-D cannot be used with -c or -u");
  const gaps = ["none", "prepend", "separate"] as const;
  const gap = choose("--all-repeated", options.allRepeated || "none", gaps);
  let needsGap = gap === "prepend";
  return {
    line(line, index, previous) {
      if (index === 1) {
        if (needsGap) output.putByte(delimiter);
        needsGap = gap !== "none";
        output.putLine(previous!, delimiter);
      }
      if (index > 0) output.putLine(line, delimiter);
    },
  };
}
