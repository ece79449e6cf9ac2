import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { value } from "../../command/options.js";
import type { Reader } from "../../io/reader.js";
import type { Writer } from "../../io/writer.js";
import { lastUnits } from "./last-units.js";
import { countUnits, Headers, lengthOfUnits, modernize, parsePortion } from "./portion.js";
import { portionOptions, portionWording, type Portion } from "./portion.js";

export const head = command({
  name: "head",
  summary: "print the first lines of files",
  operands: "[FILE]...",
  description: `It prints ten lines unless told otherwise; -5 is short for -n 5. NUM may end in b (512), K, M or G.

If standard input is a file, the next command to read it starts just after what was printed.`,
  options: {
    bytes: value("c", "[-]NUM", "print the first NUM bytes, or all but the last NUM"),
    lines: value("n", "[-]NUM", "print the first NUM lines, or all but the last NUM"),
    ...portionOptions,
  },
  dashNumber: { option: "lines" },
  rewrite: (argv) => modernize(argv, /^-(\d+)([bcklm]?)([qvz]*)$/),
  example: { script: "seq 100 | head -n 2", output: "1\n2\n" },
  *run(context, _options, paths, given) {
    const portion = parsePortion(given);
    const headers = new Headers(context.stdout, given, paths);
    const copy = portion.sign === "-" ? copyAllButLast : copyFirst;
    function visit(input: Reader, path: string): Task {
      headers.put(path);
      return copy(input, context.stdout, portion);
    }
    yield* context.eachInput(paths, visit, portionWording);
  },
});

function* copyFirst(input: Reader, output: Writer, portion: Portion): Task {
  for (let left = portion.count; left > 0;) {
    // A pipe cannot take bytes back, so ask for no more of them than are wanted.
    const chunk = yield* input.read(portion.delimiter === undefined ? left : undefined);
    if (!chunk) return;
    const units = countUnits(chunk, portion);
    const length = units < left ? chunk.length : lengthOfUnits(chunk, left, portion);
    output.put(length < chunk.length ? chunk.subarray(0, length) : chunk);
    left -= units;
    yield* input.giveBack(chunk.length - length);
  }
}

function* copyAllButLast(input: Reader, output: Writer, portion: Portion): Task {
  const last = yield* lastUnits(input, portion, output);
  yield* input.giveBack(last.reduce((length, chunk) => length + chunk.length, 0));
}
