import { encodeText, type Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { command } from "../../../command/command.js";
import type { CommandContext } from "../../../command/context.js";
import { CommandError, orQuit, UsageError } from "../../../command/errors.js";
import { flag, optionalValue, value, type OptionValues } from "../../../command/options.js";
import { quoteIfNeeded, quoteInProse } from "../../../command/quote.js";
import { expandEscapes } from "../../../text/escapes.js";
import { confirm } from "../parts/confirm.js";
import { Batch, lineBytes, USUAL_LINE_BYTES } from "./batch.js";
import { InputError, readItems, type Splitting } from "./items.js";
import { Pool } from "./pool.js";

const options = {
  null: flag("0", "items end with NUL, and nothing else is special"),
  delimiter: value("d", "CHARACTER", "items end with CHARACTER, and nothing else is special"),
  argFile: value("a", "FILE", "read the items from FILE"),
  endWord: value("E", "WORD", "stop reading at WORD"),
  eof: optionalValue("e", "WORD", "the same as -E"),
  maxArgs: value("n", "N", "use at most N items for each command"),
  lines: value("L", "N", "use at most N lines for each command"),
  maxLines: optionalValue("l", "N", "like -L; by default 1"),
  insert: value("I", "TEXT", "run once for each line, which takes the place of TEXT"),
  replace: optionalValue("i", "TEXT", "like -I; by default {}"),
  maxChars: value("s", "N", "make each command at most N bytes long"),
  exit: flag("x", "fail if the items of -n or -L do not fit in that"),
  maxProcs: value("P", "N", "run up to N commands at a time; 0 is no limit"),
  noRunIfEmpty: flag("r", "run nothing if there are no items"),
  verbose: flag("t", "print each command on standard error"),
  interactive: flag("p", "ask on the terminal before each command"),
  openTty: flag("o", "give the commands the terminal as their input"),
};

type Chosen = OptionValues<typeof options>;

/** What makes one command. Of -n, -L and -I, the last one given counts. */
interface Grouping {
  readonly items?: number;
  readonly lines?: number;
  readonly placeholder?: string;
}

export const xargs = command({
  name: "xargs",
  summary: "run a command with arguments from standard input",
  operands: "[COMMAND [ARGUMENT]...]",
  description:
    "Reads items that are separated by blanks or newlines, and may be quoted, and runs COMMAND, " +
    "by default echo, with as many as fit. File names are safest with find -print0 and -0.\n\n" +
    "The status is 123 if a command failed, 124 if one exited with 255, 125 if one was killed, " +
    "and 126 or 127 if it could not be run or found.",
  options,
  optionPlace: "first",
  example: { script: "echo a b c d | xargs -n 2 echo pair", output: "pair a b\npair c d\n" },
  *run(context, chosen, operands, given) {
    const size = readCount("P", chosen.maxProcs ?? "1", 0) || Infinity;
    const pool = new Pool(context, size, yield* inputForCommands(context, chosen));
    const words = operands.length > 0 ? operands : ["echo"];
    const grouping = given.reduce(groupingAfter, {});
    const start = yield* starter(context, chosen, pool);
    try {
      yield* runAll(context, chosen, grouping, words, start);
    } finally {
      yield* pool.drain();
    }
    return pool.status;
  },
});

function* runAll(
  context: CommandContext,
  chosen: Chosen,
  { items = Infinity, lines = Infinity, placeholder }: Grouping,
  words: readonly string[],
  start: (argv: readonly string[]) => Task,
): Task {
  const { argFile = "-", maxChars } = chosen;
  const input = yield* orQuit(
    `Cannot open input file ${quoteInProse(argFile)}`,
    context.open(argFile),
  );
  const bytes = Math.min(
    maxChars === undefined ? USUAL_LINE_BYTES : readCount("s", maxChars),
    context.sys.limits.expansion,
  );
  if (placeholder !== undefined) {
    return yield* readItems(input, splitting(chosen, "lines"), (item) =>
      start(substitute(words, placeholder, item, bytes)),
    );
  }
  const isStrict = lines < Infinity || (chosen.exit && items < Infinity);
  const batch = new Batch(words, { items, lines, bytes, isStrict }, start);
  try {
    yield* readItems(input, splitting(chosen, "words"), (item, endsLine) =>
      batch.add(item, endsLine),
    );
  } catch (error) {
    if (error instanceof InputError) yield* batch.flush();
    throw error;
  }
  yield* batch.isUnused && !chosen.noRunIfEmpty ? start(words) : batch.flush();
}

/** Makes the function that shows a command, asks about it, and starts it. */
function* starter(
  context: CommandContext,
  { verbose, interactive }: Chosen,
  pool: Pool,
): Task<(argv: readonly string[]) => Task> {
  const terminal = interactive ? yield* openDevice(context, "/dev/tty") : undefined;
  return function* (argv) {
    if (argv.some((word) => word.includes("\0"))) {
      throw new CommandError("an argument cannot hold a NUL character; did you mean to use -0?");
    }
    const line = () => argv.map(quoteIfNeeded).join(" ");
    if (terminal !== undefined && !(yield* confirm(context, `${line()}?...`, terminal))) return;
    if (verbose && !interactive) yield* context.printError(`${line()}\n`);
    yield* pool.start(argv);
  };
}

/** The descriptor that the commands read. They must not take the items that are still to come. */
function* inputForCommands(
  context: CommandContext,
  { openTty, argFile = "-" }: Chosen,
): Task<number> {
  if (openTty) return yield* openDevice(context, "/dev/tty");
  return argFile === "-" ? yield* openDevice(context, "/dev/null") : 0;
}

function openDevice({ sys }: CommandContext, path: string): Task<number> {
  return orQuit(path, sys.open(path, { closeOnExec: true }));
}

function substitute(
  [name, ...rest]: readonly string[],
  placeholder: string,
  item: string,
  mostBytes: number,
): string[] {
  const pieces = rest.map((word) => word.split(placeholder));
  // Measured before it is built, as many copies of a long item could be enormous.
  const copies = pieces.reduce((count, { length }) => count + length - 1, 0);
  const bytes =
    lineBytes([name!, ...pieces.map((parts) => parts.join(""))]) + copies * encodeText(item).length;
  if (bytes > mostBytes) throw new CommandError("argument line too long");
  return [name!, ...pieces.map((parts) => parts.join(item))];
}

function groupingAfter(before: Grouping, { key, value }: GivenOption): Grouping {
  if (key === "insert" || key === "replace") return { placeholder: value || "{}" };
  if (key === "lines" || key === "maxLines") return { lines: readCount("L", value || "1") };
  if (key !== "maxArgs") return before;
  const items = readCount("n", value);
  return items === 1 && before.placeholder !== undefined ? before : { items };
}

function splitting(chosen: Chosen, kind: "words" | "lines"): Splitting {
  if (chosen.delimiter === undefined) {
    return chosen.null
      ? { kind: "delimited", delimiter: 0 }
      : { kind, end: chosen.endWord || chosen.eof || undefined };
  }
  const [delimiter, extra] = encodeText(expandEscapes(chosen.delimiter, "format").text);
  if (delimiter !== undefined && delimiter < 0x80 && extra === undefined) {
    return { kind: "delimited", delimiter };
  }
  throw new CommandError(
    `the delimiter must be one ASCII character or an escape, not ${quoteInProse(chosen.delimiter)}`,
  );
}

function readCount(letter: string, text: string, least = 1): number {
  if (!/^[-+]?\d+$/.test(text)) {
    throw new UsageError(`invalid number ${quoteInProse(text)} for -${letter} option`);
  }
  if (Number(text) < least) {
    throw new UsageError(`value ${text} for -${letter} option should be >= ${least}`);
  }
  return Number(text);
}
