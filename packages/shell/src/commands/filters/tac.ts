import { encodeText, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { Wording } from "../../command/context.js";
import { CommandError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote, quoteIfNeeded } from "../../command/quote.js";
import { BackwardReader } from "../../io/backward-reader.js";
import { joinChunks } from "../../io/chunks.js";
import type { Reader } from "../../io/reader.js";
import { costOf, Reservation } from "../../io/reservation.js";
import { spanOf, type Span } from "../../io/span.js";
import type { Writer } from "../../io/writer.js";

/** The search tries the separator at every place, so its length bounds the work on one chunk. */
const LONGEST_SEPARATOR = 256;

const wording: Wording = {
  open: (path) => `failed to open ${quote(path)} for reading`,
  read: (path) => `${quoteIfNeeded(path)}: read error`,
};

export const tac = command({
  name: "tac",
  summary: "print the lines of each file, last first",
  operands: "[FILE]...",
  description: "A file may have any size, but all that comes from a pipe is held in memory.",
  options: {
    before: flag("b", "the separator begins a line, and does not end it"),
    separator: value("s", "TEXT", "lines are separated by TEXT, not by a newline"),
  },
  example: { script: "seq 3 | tac", output: "3\n2\n1\n" },
  *run(context, { before, separator = "\n" }, paths) {
    const { sys, stdout } = context;
    const bytes = encodeText(separator || "\0");
    if (bytes.length > LONGEST_SEPARATOR) {
      throw new CommandError(`the separator is longer than ${LONGEST_SEPARATOR} bytes`);
    }
    function* visit(input: Reader): Task {
      const memory = new Reservation(sys);
      const reverser = new Reverser(bytes, before, stdout, memory);
      try {
        yield* eachChunkBackwards(input, memory, function* (chunk) {
          reverser.add(chunk);
          yield* stdout.flush();
        });
        reverser.finish();
      } finally {
        memory.release();
      }
    }
    yield* context.eachInput(paths, visit, wording);
  },
});

function* eachChunkBackwards(
  input: Reader,
  memory: Reservation,
  visit: (chunk: Uint8Array) => Task,
): Task {
  const file = yield* BackwardReader.over(input);
  if (file) {
    const { end } = file;
    for (let chunk; (chunk = yield* file.read());) yield* visit(chunk);
    yield* input.sys.seek(input.fd, end, "start");
    return;
  }
  const chunks: Uint8Array[] = [];
  for (let chunk; (chunk = yield* input.read()); chunks.push(chunk)) memory.add(costOf(chunk));
  for (let chunk; (chunk = chunks.pop()); memory.add(-costOf(chunk))) yield* visit(chunk);
}

/** Is given a file's chunks from the last to the first, and prints each line once it is whole. */
class Reverser {
  /** The first bytes of the last chunk: a separator may begin in the next one and end in them. */
  #overlap: Uint8Array = new Uint8Array(0);
  /** What follows the overlap in the line whose start has not come yet, last piece first. */
  readonly #pieces: Uint8Array[] = [];

  constructor(
    readonly separator: Uint8Array,
    readonly isBefore: boolean,
    readonly output: Writer,
    readonly memory: Reservation,
  ) {}

  add(chunk: Uint8Array): void {
    const { length } = this.separator;
    const bytes = this.#overlap.length > 0 ? joinChunks([chunk, this.#overlap]) : chunk;
    let lineEnd = bytes.length;
    let searchEnd = bytes.length;
    for (let at; (at = this.#lastSeparator(bytes, searchEnd)) >= 0; searchEnd = at) {
      const lineStart = this.isBefore ? at : at + length;
      this.#putLine(spanOf(bytes, lineStart, lineEnd));
      lineEnd = lineStart;
    }
    this.#overlap = bytes.subarray(0, Math.min(searchEnd, length - 1));
    const piece = bytes.subarray(this.#overlap.length, lineEnd);
    this.memory.add(costOf(piece));
    this.#pieces.push(piece);
  }

  finish(): void {
    this.#putLine(spanOf(this.#overlap));
  }

  /** Where the last separator that ends by `end` starts, or a negative number. */
  #lastSeparator(bytes: Uint8Array, end: number): number {
    const { separator } = this;
    const first = separator[0];
    for (let at = end - separator.length; at >= 0; at--) {
      if (bytes[at] !== first) continue;
      let matched = 1;
      while (matched < separator.length && bytes[at + matched] === separator[matched]) matched++;
      if (matched === separator.length) return at;
    }
    return -1;
  }

  #putLine(start: Span): void {
    this.output.putSpan(start);
    while (this.#pieces.length > 0) {
      const piece = this.#pieces.pop()!;
      this.memory.add(-costOf(piece));
      this.output.put(piece);
    }
  }
}
