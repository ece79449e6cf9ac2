import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, orQuit } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { Lines } from "../../io/lines.js";
import { compareSpans, type Span } from "../../io/span.js";
import { lineDelimiter, zeroTerminated } from "./line-delimiter.js";

const BOTH = 2;

export const comm = command({
  name: "comm",
  summary: "compare two sorted files line by line",
  operands: "FILE1 FILE2",
  description:
    "It prints three columns: the lines only in FILE1, those only in FILE2, and those in both. Once the files have differed, a line out of order is an error.",
  options: {
    hideFirst: flag("1", "leave out the lines only in FILE1"),
    hideSecond: flag("2", "leave out the lines only in FILE2"),
    hideCommon: flag("3", "leave out the lines in both"),
    checkOrder: flag("", "stop at the first line out of order"),
    nocheckOrder: flag("", "do not check the order"),
    outputDelimiter: value("", "TEXT", "put TEXT between the columns, not a tab"),
    total: flag("", "end with the number of lines in each column"),
    zeroTerminated,
  },
  arity: [2, 2],
  example: { script: "seq 1 3 > a\nseq 2 4 > b\ncomm -12 a b", output: "2\n3\n" },
  *run(context, options, paths) {
    const { stdout } = context;
    const delimiter = lineDelimiter(options);
    const joint = (options.outputDelimiter ?? "\t") || "\0";
    const isShown = [!options.hideFirst, !options.hideSecond, !options.hideCommon];
    const indents = isShown.map((_, column) =>
      joint.repeat(isShown.slice(0, column).filter(Boolean).length),
    );
    const counts = [0, 0, 0];
    const first = yield* SortedFile.open(context, paths[0]!, 1, delimiter);
    const second = yield* SortedFile.open(context, paths[1]!, 2, delimiter);
    const filesOfColumn = [[first], [second], [first, second]];

    while (first.line || second.line) {
      const order = !first.line ? 1 : !second.line ? -1 : compareSpans(first.line, second.line);
      const column = order === 0 ? BOTH : order < 0 ? 0 : 1;
      counts[column]!++;
      if (isShown[column]) {
        stdout.put(indents[column]!);
        stdout.putLine((order > 0 ? second : first).line!, delimiter);
        if (stdout.isFull) yield* stdout.flush();
      }
      const checks = options.checkOrder || (!options.nocheckOrder && counts[0]! + counts[1]! > 0);
      for (const file of filesOfColumn[column]!) {
        file.advanceTo(file.lines.take() ?? (yield* file.read()));
        if (checks && file.isOutOfOrder) yield* file.complain(context, options.checkOrder);
      }
    }
    if (options.total) {
      stdout.put([...counts, "total"].join(joint) + String.fromCharCode(delimiter));
    }
    if (context.hasFailed) yield* context.warn("input is not in sorted order");
  },
});

class SortedFile {
  line: Span | null = null;
  /** Whether the last two lines that were read are in the wrong order. */
  isOutOfOrder = false;
  #hasComplained = false;

  private constructor(
    readonly lines: Lines,
    readonly name: string,
    readonly number: number,
  ) {}

  static *open(
    context: CommandContext,
    path: string,
    number: number,
    delimiter: number,
  ): Task<SortedFile> {
    const name = quoteIfNeeded(path);
    const input = yield* orQuit(name, context.open(path));
    const file = new SortedFile(new Lines(input, delimiter), name, number);
    file.advanceTo(yield* file.read());
    return file;
  }

  read(): Task<Span | null> {
    return orQuit(this.name, this.lines.read());
  }

  advanceTo(line: Span | null): void {
    const previous = this.line;
    this.line = line;
    if (previous && line) this.isOutOfOrder = compareSpans(previous, line) > 0;
  }

  *complain(context: CommandContext, isFatal: boolean): Task {
    const message = `file ${this.number} is not in sorted order`;
    if (isFatal) throw new CommandError(message);
    if (!this.#hasComplained) yield* context.fail(message);
    this.#hasComplained = true;
  }
}
