import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { Wording } from "../../command/context.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { NEWLINE } from "../../io/chunks.js";
import { isTerminated, Lines } from "../../io/lines.js";
import type { Reader } from "../../io/reader.js";
import type { Span } from "../../io/span.js";

const wording: Wording = {
  open: (path) => `cannot open ${quoteIfNeeded(path)}`,
  read: quoteIfNeeded,
};

export const rev = command({
  name: "rev",
  summary: "reverse the characters of each line",
  operands: "[FILE]...",
  description: "A byte that is not UTF-8 counts as one character.",
  example: { script: "echo stressed | rev", output: "desserts\n" },
  *run(context, _options, paths) {
    const { stdout } = context;
    function* visit(input: Reader): Task {
      const lines = new Lines(input);
      for (let line; (line = lines.take() ?? (yield* lines.read()));) {
        for (let end = line.end; end > line.start;) {
          const start = startOfCharacter(line, end);
          for (let at = start; at < end; at++) stdout.putByte(line.bytes[at]!);
          if (stdout.isFull) yield* stdout.flush();
          end = start;
        }
        if (isTerminated(line)) stdout.putByte(NEWLINE);
      }
    }
    yield* context.eachInput(paths, visit, wording);
  },
});

/** Where the character that ends at `end` starts. */
function startOfCharacter({ bytes, start }: Span, end: number): number {
  let lead = end - 1;
  while (lead > start && lead > end - 4 && (bytes[lead]! & 0xc0) === 0x80) lead--;
  // The leading ones of a first byte give the length of its character.
  return Math.clz32(~(bytes[lead]! << 24)) === end - lead ? lead : end - 1;
}
