import type { Task } from "@pennos/kernel";
import { command } from "../../../command/command.js";
import type { CommandContext } from "../../../command/context.js";
import { CommandError } from "../../../command/errors.js";
import { parseOffset } from "../../../command/numbers.js";
import { alsoNamed, flag, value } from "../../../command/options.js";
import { caretNotation } from "../ascii.js";
import { Comparison, Side } from "./comparison.js";

/** The digits of the greatest offset, which -l leaves room for when it knows no size. */
const WIDEST_OFFSET = 19;

export const cmp = command({
  name: "cmp",
  summary: "compare two files byte by byte",
  operands: "FILE1 [FILE2 [SKIP1 [SKIP2]]]",
  description:
    "It tells where the files first differ, after skipping SKIP1 and SKIP2 bytes of them. The status is 0 if they are the same, 1 if they differ, and 2 after an error.",
  options: {
    printBytes: flag("b", "show the bytes that differ"),
    ignoreInitial: value("i", "SKIP1[:SKIP2]", "skip this many bytes first"),
    verbose: flag("l", "list every difference: its place, and the bytes in octal"),
    bytes: value("n", "NUM", "compare at most NUM bytes"),
    silent: alsoNamed("quiet", flag("s", "print nothing; tell only by the status")),
  },
  arity: [1, 4],
  failureStatus: 2,
  example: { script: "echo same > a\necho same | cmp a && echo equal", output: "equal\n" },
  *run(context, options, [firstPath, secondPath = "-", ...skipOperands]) {
    const { verbose, silent: isSilent, printBytes, bytes, ignoreInitial = "0" } = options;

    if (isSilent && verbose) throw new CommandError("options -l and -s are incompatible");
    const limit = bytes === undefined ? Infinity : parseOffset(bytes, "invalid --bytes value");
    const [firstSkip, secondSkip] = parseSkips(ignoreInitial, skipOperands);
    if (firstPath === "-" && secondPath === "-") return 0;

    let comparison;
    try {
      const first = yield* Side.open(context, firstPath!, firstSkip);
      comparison = new Comparison(first, yield* Side.open(context, secondPath, secondSkip), limit);
    } catch (error) {
      if (isSilent && error instanceof CommandError) return 2;
      throw error;
    }
    if (isSilent) return (yield* comparison.nextDifference()) || comparison.shorter ? 1 : 0;
    return yield* (verbose ? listAll : reportFirst)(context, comparison, printBytes);
  },
});

function parseSkips(option: string, operands: string[]): [number, number] {
  const [first = "", second = first] = option.split(/:(.*)/s);
  const parse = (text: string) => parseOffset(text, "invalid number of bytes to skip");
  return [parse(operands[0] ?? first), parse(operands[1] ?? second)];
}

function* reportFirst(
  context: CommandContext,
  comparison: Comparison,
  showsBytes: boolean,
): Task<number> {
  const pair = yield* comparison.nextDifference();
  const { first, second, offset, line, isInLine } = comparison;
  if (!pair) {
    return yield* reportEnd(
      context,
      comparison,
      isInLine ? `, in line ${line}` : `, line ${line - 1}`,
    );
  }
  const bytes = showsBytes ? ` is ${pair.map(octalAndCharacter).join(" ")}` : "";
  context.stdout.put(`${first.path} ${second.path} differ: byte ${offset}, line ${line}${bytes}\n`);
  return 1;
}

function* listAll(
  context: CommandContext,
  comparison: Comparison,
  showsBytes: boolean,
): Task<number> {
  const { stdout } = context;
  const most = Math.min(comparison.limit, comparison.first.size, comparison.second.size);
  const width = most === Infinity ? WIDEST_OFFSET : String(most).length;
  let status = 0;
  for (let pair; (pair = yield* comparison.nextDifference()); status = 1) {
    const [left, right] = pair.map(showsBytes ? octalAndCharacter : octal) as [string, string];
    const place = String(comparison.offset).padStart(width);
    stdout.put(`${place} ${left.padEnd(showsBytes ? 8 : 0)} ${right}\n`);
    if (stdout.isFull) yield* stdout.flush();
  }
  return (yield* reportEnd(context, comparison, "")) || status;
}

function* reportEnd(
  context: CommandContext,
  { shorter, offset }: Comparison,
  line: string,
): Task<number> {
  if (!shorter) return 0;
  const where = offset === 0 ? "which is empty" : `after byte ${offset}${line}`;
  yield* context.warn(`EOF on ${shorter.path} ${where}`);
  return 1;
}

function octal(byte: number): string {
  return byte.toString(8).padStart(3);
}

function octalAndCharacter(byte: number): string {
  return `${octal(byte)} ${caretNotation(byte)}`;
}
