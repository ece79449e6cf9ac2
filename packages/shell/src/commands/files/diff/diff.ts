import { command } from "../../../command/command.js";
import { parseCount } from "../../../command/numbers.js";
import { quoteIfNeeded } from "../../../command/quote.js";
import { compilePattern } from "../../../text/pattern.js";
import { Comparer } from "./comparer.js";
import { diffOptions, type DiffOptions } from "./settings.js";

const DIFFERENT = 1;
const TROUBLE = 2;
const USUAL_CONTEXT = "3";

export const diff = command({
  name: "diff",
  summary: "compare files line by line",
  operands: "OLD NEW",
  description:
    "Prints the lines to take from OLD (<) and to add (>) to make NEW. Either may be - for " +
    "standard input. Of two directories, it compares the files that have the same name. A file " +
    "with a NUL byte in it is binary, and is only said to differ.\n\n" +
    "The status is 0 if there is no difference, 1 if there is one, and 2 after an error.",
  options: diffOptions,
  arity: [2, 2],
  failureStatus: TROUBLE,
  example: {
    script: "seq 3 > old\nseq 2 4 > new\ndiff old new || echo different",
    output: "1d0\n< 1\n3a3\n> 4\ndifferent\n",
  },
  *run(context, options, operands) {
    const { argv } = yield* context.sys.processInfo();
    const comparer = new Comparer(context, {
      options,
      contextLines: contextLinesOf(options),
      excluded: options.exclude.map((pattern) => compilePattern(pattern)),
      heading: headingOf(argv, operands),
    });
    yield* comparer.compare(operands[0]!, operands[1]!);
    if (context.hasFailed) return TROUBLE;
    return comparer.hasDifference ? DIFFERENT : 0;
  },
});

function contextLinesOf({ unified, contextLines }: DiffOptions): number | undefined {
  const text = contextLines ?? (unified === "" ? USUAL_CONTEXT : unified);
  return text === undefined ? undefined : parseCount(text, "invalid context length");
}

/** The command line as it was written, without its operands. */
function headingOf(argv: readonly string[], operands: readonly string[]): string {
  const words = argv.slice(1);
  for (const operand of operands) words.splice(words.lastIndexOf(operand), 1);
  return ["diff", ...words.map(quoteIfNeeded)].join(" ");
}
