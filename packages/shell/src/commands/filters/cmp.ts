import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, orQuit } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { countByte, NEWLINE } from "../../io/chunks.js";
import type { Reader } from "../../io/reader.js";
import { sharedLength, spanOf } from "../../io/span.js";
import { caretNotation } from "./ascii.js";
import { parseOffset } from "./option-values.js";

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
    silent: flag("s", "print nothing; tell only by the status"),
    quiet: flag("", "the same as --silent"),
  },
  arity: [1, 4],
  failureStatus: 2,
  example: { script: "echo same > a\necho same | cmp a && echo equal", output: "equal\n" },
  *run(context, options, [firstPath, secondPath = "-", ...skipOperands]) {
    const { verbose, printBytes, bytes, ignoreInitial = "0" } = options;
    const isSilent = options.silent || options.quiet;
    if (isSilent && verbose) throw new CommandError("options -l and -s are incompatible");
    const limit = bytes === undefined ? Infinity : parseOffset(bytes, "invalid --bytes value");
    const [skip, secondSkip = skip] = ignoreInitial.split(/:(.*)/s);
    const skips = [skipOperands[0] ?? skip!, skipOperands[1] ?? secondSkip!];

    const sides: Side[] = [];
    try {
      for (const path of [firstPath!, secondPath]) {
        sides.push(yield* Side.open(context, path, skips[sides.length]!));
      }
    } catch (error) {
      if (isSilent && error instanceof CommandError) return 2;
      throw error;
    }
    if (firstPath === "-" && secondPath === "-") return 0;
    const comparison = new Comparison(sides[0]!, sides[1]!, limit);
    if (isSilent) return (yield* comparison.nextDifference()) || comparison.shorter ? 1 : 0;
    return yield* (verbose ? listAll : reportFirst)(context, comparison, printBytes);
  },
});

function* reportFirst(
  context: CommandContext,
  comparison: Comparison,
  showsBytes: boolean,
): Task<number> {
  const pair = yield* comparison.nextDifference();
  const { first, second, offset, line, isInLine } = comparison;
  if (!pair)
    return yield* reportEnd(
      context,
      comparison,
      isInLine ? `, in line ${line}` : `, line ${line - 1}`,
    );
  const bytes = showsBytes
    ? ` is ${pair.map((byte) => `${octal(byte)} ${caretNotation(byte)}`).join(" ")}`
    : "";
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
    const cells = pair.map(
      (byte) => octal(byte) + (showsBytes ? ` ${caretNotation(byte).padEnd(4)}` : ""),
    );
    stdout.put(`${String(comparison.offset).padStart(width)} ${cells.join(" ").trimEnd()}\n`);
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

class Comparison {
  /** How many bytes of each file have been compared. */
  offset = 0;
  /** The number of the line that the equal bytes have reached, and whether it has begun. */
  line = 1;
  isInLine = false;
  /** The file that ended before the other did. */
  shorter: Side | undefined;

  constructor(
    readonly first: Side,
    readonly second: Side,
    readonly limit: number,
  ) {}

  /** The next two bytes that differ, or null at the limit or the end of either file. */
  *nextDifference(): Task<[number, number] | null> {
    const { first, second } = this;
    while (this.offset < this.limit) {
      const left = (yield* first.peek()).subarray(0, this.limit - this.offset);
      const right = yield* second.peek();
      if (left.length === 0 || right.length === 0) {
        if (left.length !== right.length) this.shorter = left.length === 0 ? first : second;
        break;
      }
      const equal = sharedLength(spanOf(left), spanOf(right));
      const differs = equal < left.length && equal < right.length;
      this.line += countByte(left.subarray(0, equal), NEWLINE);
      this.isInLine = left[equal - 1] !== NEWLINE;
      this.#pass(differs ? equal + 1 : equal);
      if (differs) return [left[equal]!, right[equal]!];
    }
    return null;
  }

  #pass(count: number): void {
    this.offset += count;
    for (const side of [this.first, this.second]) side.unread = side.unread.subarray(count);
  }
}

/** One of the two files. */
class Side {
  unread: Uint8Array = new Uint8Array(0);

  /** `size` is what it has to compare, or Infinity if that cannot be known. */
  private constructor(
    readonly path: string,
    readonly input: Reader,
    readonly size: number,
  ) {}

  static *open(context: CommandContext, path: string, skipText: string): Task<Side> {
    const skip = parseOffset(skipText, "invalid number of bytes to skip");
    const name = quoteIfNeeded(path);
    const input = yield* orQuit(name, context.open(path));
    const { type, size } = yield* orQuit(name, context.sys.fstat(input.fd));
    yield* orQuit(name, input.skip(skip));
    return new Side(path, input, type === "file" ? Math.max(0, size - skip) : Infinity);
  }

  /** The next bytes, without passing them. There are none at the end. */
  *peek(): Task<Uint8Array> {
    if (this.unread.length > 0) return this.unread;
    return (this.unread =
      (yield* orQuit(quoteIfNeeded(this.path), this.input.read())) ?? this.unread);
  }
}
