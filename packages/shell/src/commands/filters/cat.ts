import type { Stat, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { unlessError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { NEWLINE } from "../../io/chunks.js";
import type { Reader } from "../../io/reader.js";
import { findByte, spanOf, type Span } from "../../io/span.js";
import type { Writer } from "../../io/writer.js";
import { caretNotation, CARRIAGE_RETURN, isPrintable, TAB } from "./ascii.js";

export const cat = command({
  name: "cat",
  summary: "copy files to standard output, one after another",
  operands: "[FILE]...",
  description: "With no FILE, or where FILE is -, it reads standard input.",
  options: {
    showAll: flag("A", "the same as -vET"),
    numberNonblank: flag("b", "number the lines that are not empty"),
    showNonprintingEnds: flag("e", "the same as -vE"),
    showEnds: flag("E", "put $ at the end of each line"),
    number: flag("n", "number all lines"),
    squeezeBlank: flag("s", "print one empty line for a run of them"),
    showNonprintingTabs: flag("t", "the same as -vT"),
    showTabs: flag("T", "show tabs as ^I"),
    unbuffered: flag("u", "write without delay, as it always does"),
    showNonprinting: flag("v", "show other unprintable bytes as ^X and M-X"),
  },
  example: {
    script: "echo one > a\necho two > b\ncat -n a b",
    output: "     1\tone\n     2\ttwo\n",
  },
  *run(context, options, paths) {
    const { sys, stdout } = context;
    const { showAll, showNonprintingEnds, showNonprintingTabs } = options;
    const marks = {
      numbers: options.number || options.numberNonblank,
      skipsEmpty: options.numberNonblank,
      squeezes: options.squeezeBlank,
      ends: showAll || showNonprintingEnds || options.showEnds,
      tabs: showAll || showNonprintingTabs || options.showTabs,
      unprintable: showAll || showNonprintingEnds || showNonprintingTabs || options.showNonprinting,
    };
    const marker = Object.values(marks).includes(true) ? new Marker(marks, stdout) : undefined;
    const output = yield* unlessError(sys.fstat(stdout.fd));

    yield* context.eachInput(paths, (input, path) =>
      output?.type === "file"
        ? copyUnlessSame(context, input, path, output, marker ?? stdout)
        : input.copyTo(marker ?? stdout),
    );
    marker?.finish();
  },
});

/** Refuses a copy that would go on reading what it writes, until the disk is full. */
function* copyUnlessSame(
  context: CommandContext,
  input: Reader,
  path: string,
  output: Stat,
  sink: Pick<Writer, "put">,
): Task {
  const { sys, fd } = input;
  const { device, inode, size } = yield* sys.fstat(fd);
  const isSame = device === output.device && inode === output.inode;
  if (isSame && (yield* sys.seek(fd, 0, "current")) < size) {
    yield* context.fail(`${quoteIfNeeded(path)}: input file is output file`);
  } else {
    yield* input.copyTo(sink);
  }
}

type Marks = Readonly<
  Record<"numbers" | "skipsEmpty" | "squeezes" | "ends" | "tabs" | "unprintable", boolean>
>;

/** Adds line numbers and marks to a stream. It holds no line, so lines may be of any length. */
class Marker {
  #lineNumber = 0;
  /** How many newlines came last. The start of the stream counts as one. */
  #newlines = 1;
  /** -E shows a carriage return as ^M only at the end of a line, so one waits for the next byte. */
  #holdsReturn = false;

  constructor(
    readonly marks: Marks,
    readonly output: Writer,
  ) {}

  put(chunk: Uint8Array): void {
    for (let start = 0, end; start < chunk.length; start = end + 1) {
      end = findByte(chunk, NEWLINE, start, chunk.length);
      if (end > start) this.#putText(spanOf(chunk, start, end));
      if (end < chunk.length) this.#endLine();
    }
  }

  finish(): void {
    if (this.#holdsReturn) this.output.putByte(CARRIAGE_RETURN);
    this.#holdsReturn = false;
  }

  #endLine(): void {
    const { marks, output } = this;
    this.#newlines++;
    if (marks.squeezes && this.#newlines > 2) return;
    if (this.#newlines > 1 && !marks.skipsEmpty) this.#number();
    if (marks.ends) output.put(this.#holdsReturn ? "^M$" : "$");
    this.#holdsReturn = false;
    output.putByte(NEWLINE);
  }

  #putText(text: Span): void {
    const { ends, tabs, unprintable } = this.marks;
    if (this.#newlines > 0) this.#number();
    this.#newlines = 0;
    if (!(ends || tabs || unprintable)) return this.output.putSpan(text);
    for (let at = text.start; at < text.end; at++) this.#putMarked(text.bytes[at]!);
  }

  #putMarked(byte: number): void {
    const { marks, output } = this;
    this.finish();
    if (isPrintable(byte)) output.putByte(byte);
    else if (byte === TAB ? marks.tabs : marks.unprintable) output.put(caretNotation(byte));
    else if (byte === CARRIAGE_RETURN && marks.ends) this.#holdsReturn = true;
    else output.putByte(byte);
  }

  #number(): void {
    if (this.marks.numbers) this.output.put(`${String(++this.#lineNumber).padStart(6)}\t`);
  }
}
