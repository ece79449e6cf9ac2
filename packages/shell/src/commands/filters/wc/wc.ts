import type { Environment, Task } from "@pennos/kernel";
import { command } from "../../../command/command.js";
import type { CommandContext } from "../../../command/context.js";
import { unlessError } from "../../../command/errors.js";
import { flag } from "../../../command/options.js";
import { quote, quoteIfNeeded } from "../../../command/quote.js";
import { countByte, NEWLINE } from "../../../io/chunks.js";
import type { Reader } from "../../../io/reader.js";
import { localeOf } from "../../../text/locale.js";
import { TextCounter } from "./text-counter.js";

const COLUMNS = ["lines", "words", "chars", "bytes", "maxLineLength"] as const;
type Column = (typeof COLUMNS)[number];
type Counts = Record<Column, number>;

interface Table {
  readonly columns: Column[];
  readonly width: number;
  readonly total: Counts;
}

/** The width of a column when the size of some input cannot be known beforehand. */
const STREAM_WIDTH = 7;

export const wc = command({
  name: "wc",
  summary: "count lines, words and bytes",
  operands: "[FILE]...",
  description:
    "The counts come in the order of the options below, and by default are -lwc. A last line with no newline is not counted as a line.",
  options: {
    lines: flag("l", "count newlines"),
    words: flag("w", "count words"),
    chars: flag("m", "count characters"),
    bytes: flag("c", "count bytes"),
    maxLineLength: flag("L", "print the width of the widest line"),
  },
  example: { script: "echo one two three | wc -w", output: "3\n" },
  *run(context, options, paths) {
    const chosen = COLUMNS.filter((column) => options[column]);
    const columns: Column[] = chosen.length > 0 ? chosen : ["lines", "words", "bytes"];
    const isOneNumber = columns.length === 1 && paths.length <= 1;
    const width = isOneNumber ? 1 : yield* columnWidth(context, paths);
    const table = { columns, width, total: noCounts() };
    yield* context.eachInput(paths, (input, path) =>
      report(context, table, input, paths.length > 0 ? path : undefined),
    );
    if (paths.length > 1) context.stdout.put(row(table, table.total, "total"));
  },
});

/** Prints the row of one input, even if it could not be read to its end. */
function* report(context: CommandContext, table: Table, input: Reader, path?: string): Task {
  const counts = noCounts();
  yield* context.attempt(
    () => quoteIfNeeded(path ?? "standard input"),
    count(input, table.columns, counts, context.env),
  );
  context.stdout.put(row(table, counts, path));
  addTo(table.total, counts);
}

function row({ columns, width }: Table, counts: Counts, name: string | undefined): string {
  const cells = columns.map((column) => String(counts[column]).padStart(width));
  if (name !== undefined) cells.push(name.includes("\n") ? quote(name) : name);
  return `${cells.join(" ")}\n`;
}

function noCounts(): Counts {
  return { lines: 0, words: 0, chars: 0, bytes: 0, maxLineLength: 0 };
}

function addTo(total: Counts, counts: Counts): void {
  total.lines += counts.lines;
  total.words += counts.words;
  total.chars += counts.chars;
  total.bytes += counts.bytes;
  total.maxLineLength = Math.max(total.maxLineLength, counts.maxLineLength);
}

/** Fills in `counts` for `columns`, and spares the work for the others. */
function* count(input: Reader, columns: Column[], counts: Counts, env: Environment): Task {
  const countsLines = columns.includes("lines");
  const countsText = columns.some((column) => column !== "lines" && column !== "bytes");
  const text = countsText ? new TextCounter(counts, localeOf(env)) : undefined;
  for (let chunk; (chunk = yield* input.read());) {
    counts.bytes += chunk.length;
    if (countsLines) counts.lines += countByte(chunk, NEWLINE);
    text?.add(chunk);
  }
}

/** Wide enough for any count, since none exceeds the files' total size. */
function* columnWidth({ sys }: CommandContext, paths: string[]): Task<number> {
  let size = 0;
  let least = 1;
  for (const path of paths.length > 0 ? paths : ["-"]) {
    const stat = yield* unlessError(path === "-" ? sys.fstat(0) : sys.stat(path));
    if (stat?.type === "file") size += stat.size;
    else if (stat) least = STREAM_WIDTH;
  }
  return Math.max(least, String(size).length);
}
