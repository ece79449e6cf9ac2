import { encodeText, readAll, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { UsageError } from "../../command/errors.js";
import { flag, value, type OptionValues } from "../../command/options.js";
import { quoteInProse } from "../../command/quote.js";
import { Lines } from "../../io/lines.js";
import type { Reader } from "../../io/reader.js";
import { findByte, spanOf, type Span } from "../../io/span.js";
import type { Writer } from "../../io/writer.js";
import { lineDelimiter, zeroTerminated } from "./line-delimiter.js";

const options = {
  bytes: value("b", "LIST", "print these bytes"),
  characters: value("c", "LIST", "the same as -b"),
  fields: value("f", "LIST", "print these fields"),
  delimiter: value("d", "BYTE", "fields are separated by BYTE, not by a tab"),
  onlyDelimited: flag("s", "with -f, drop the lines that have only one field"),
  complement: flag("", "print what is not in LIST"),
  outputDelimiter: value("", "TEXT", "put TEXT between the parts that are printed"),
  noSplit: flag("n", "no effect, since -c counts bytes too"),
  zeroTerminated,
};
type Options = OptionValues<typeof options>;

/** Prints the chosen parts of a line. */
type Cutter = (line: Span) => void;

/** Bytes or fields from `start` up to but not including `end`. The first is 0. */
interface Range {
  start: number;
  end: number;
}

export const cut = command({
  name: "cut",
  summary: "print chosen parts of each line",
  operands: "[FILE]...",
  description:
    "A LIST is ranges with commas between them: N, N-M, N- or -M, counting from 1. The parts are printed in the line's order, not the list's.",
  options,
  example: { script: "echo a:b:c:d | cut -d: -f1,3-", output: "a:c:d\n" },
  *run(context, options, paths, given) {
    const lists = given.filter(({ key }) => ["bytes", "characters", "fields"].includes(key));
    if (!lists[0]) throw new UsageError("you must specify a list of bytes, characters, or fields");
    if (lists[1]) throw new UsageError("only one list may be specified");
    const listed = parseList(lists[0].value);
    const ranges = options.complement ? complementOf(listed) : listed;
    const cutter = options.fields === undefined ? byteCutter : fieldCutter;
    const cutLine = cutter(ranges, options, context.stdout);
    const delimiter = lineDelimiter(options);
    const walk = options.delimiter === String.fromCharCode(delimiter) ? asOneLine : lineByLine;
    yield* context.eachInput(paths, (input) => walk(input, delimiter, cutLine));
  },
});

function lineByLine(input: Reader, delimiter: number, cutLine: Cutter): Task {
  return new Lines(input, delimiter).forEach(cutLine);
}

/** When the fields are lines, the whole input is what they are cut from. */
function* asOneLine({ sys, fd }: Reader, delimiter: number, cutLine: Cutter): Task {
  const all = yield* readAll(sys, fd);
  if (all.length > 0) cutLine(spanOf(all, 0, all.length - Number(all.at(-1) === delimiter)));
}

/** The ranges in order, with those that overlap made one. */
function parseList(list: string): Range[] {
  const ranges: Range[] = [];
  for (const range of list
    .split(/[, \t]/)
    .map(parseRange)
    .sort((a, b) => a.start - b.start)) {
    const previous = ranges.at(-1);
    if (previous && range.start < previous.end) previous.end = Math.max(previous.end, range.end);
    else ranges.push(range);
  }
  return ranges;
}

function parseRange(text: string): Range {
  const [, first, dash, last] = /^(\d{0,15})(?:(-)(\d{0,15}))?$/.exec(text) ?? [];
  if (!first && !last) throw new UsageError(`invalid range ${quoteInProse(text)}`);
  const start = Number(first || 1) - 1;
  const end = dash ? Number(last || Infinity) : start + 1;
  if (start < 0) throw new UsageError("fields and positions are numbered from 1");
  if (end <= start) throw new UsageError("invalid decreasing range");
  return { start, end };
}

function complementOf(ranges: Range[]): Range[] {
  const starts = [0, ...ranges.map(({ end }) => end)];
  const gaps = starts.map((start, index) => ({ start, end: ranges[index]?.start ?? Infinity }));
  return gaps.filter(({ start, end }) => start < end);
}

function byteCutter(ranges: Range[], options: Options, output: Writer): Cutter {
  if (options.delimiter !== undefined || options.onlyDelimited) {
    throw new UsageError("-d and -s make sense only when operating on fields");
  }
  const { outputDelimiter } = options;
  const joint = spanOf(encodeText(outputDelimiter === "" ? "\0" : (outputDelimiter ?? "")));
  const delimiter = lineDelimiter(options);
  return (line) => {
    for (const range of ranges) {
      const start = line.start + range.start;
      if (start >= line.end) break;
      if (range !== ranges[0]) output.putSpan(joint);
      output.putSpan(spanOf(line.bytes, start, Math.min(line.end, line.start + range.end)));
    }
    output.putByte(delimiter);
  };
}

function fieldCutter(ranges: Range[], options: Options, output: Writer): Cutter {
  const { delimiter: written = "\t", outputDelimiter = written, onlyDelimited } = options;
  const [separator = 0, ...extra] = encodeText(written);
  if (extra.length > 0) throw new UsageError("the delimiter must be a single character");
  const joint = spanOf(encodeText(outputDelimiter || "\0"));
  const delimiter = lineDelimiter(options);
  return (line) => {
    const { bytes, end } = line;
    if (findByte(bytes, separator, line.start, end) === end) {
      if (!onlyDelimited) output.putLine(line, delimiter);
      return;
    }
    let field = 0;
    let at = line.start;
    for (const range of ranges) {
      if (at > end) break;
      for (; field < range.end && at <= end; field++) {
        const fieldEnd = findByte(bytes, separator, at, end);
        if (field >= range.start) {
          if (field > ranges[0]!.start) output.putSpan(joint);
          output.putSpan(spanOf(bytes, at, fieldEnd));
        }
        at = fieldEnd + 1;
      }
    }
    output.putByte(delimiter);
  };
}
