import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { flag, flagOrValue, value } from "../../command/options.js";
import { BackwardReader } from "../../io/backward-reader.js";
import type { Reader } from "../../io/reader.js";
import type { Writer } from "../../io/writer.js";
import { Follower, parseFollowing } from "./follow.js";
import { lastUnits } from "./last-units.js";
import { countUnits, Headers, lengthOfUnits, modernize, parsePortion } from "./portion.js";
import { portionOptions, portionWording, type Portion } from "./portion.js";

export const tail = command({
  name: "tail",
  summary: "print the last lines of files",
  operands: "[FILE]...",
  description: `It prints ten lines unless told otherwise; -5 is short for -n 5, and +5 for -n +5. NUM may end in b (512), K, M or G.

With -f it stays with the file that it opened, even if that is renamed. With -F it stays with the name, which suits a log that is replaced from time to time.`,
  options: {
    bytes: value("c", "[+]NUM", "print the last NUM bytes, or from byte NUM on"),
    lines: value("n", "[+]NUM", "print the last NUM lines, or from line NUM on"),
    follow: flagOrValue("f", "HOW", "go on printing what is added; HOW is descriptor or name"),
    followName: flag("F", "the same as --follow=name --retry"),
    retry: flag("", "when following, wait for a file that cannot be opened"),
    pid: value("", "PID", "when following, end once process PID has ended"),
    sleepInterval: value("s", "SECONDS", "when following, look this often (0.1)"),
    ...portionOptions,
  },
  dashNumber: { option: "lines" },
  rewrite: (argv) => modernize(argv, /^(?:-(?=\d)|(?=\+))(\+?\d+)([bcl]?)(f?)$/),
  example: { script: "seq 100 | tail -n 2", output: "99\n100\n" },
  *run(context, options, paths, given) {
    const portion = parsePortion(given);
    const headers = new Headers(context.stdout, given, paths);
    const following = parseFollowing(options);
    if (portion.count === 0 && portion.sign !== "+" && !following) return;
    const follower = following && new Follower(context, headers, following, paths);
    const copy = portion.sign === "+" ? copyFrom : copyLast;
    function visit(input: Reader, path: string): Task {
      headers.put(path);
      const copying = copy(input, context.stdout, portion);
      return follower ? follower.adopt(input, path, copying) : copying;
    }
    yield* context.eachInput(paths, visit, portionWording);
    if (follower) yield* follower.run();
  },
});

function* copyFrom(input: Reader, output: Writer, portion: Portion): Task {
  let left = portion.count - 1;
  for (let chunk; (chunk = yield* input.read());) {
    output.put(chunk.subarray(left > 0 ? lengthOfUnits(chunk, left, portion) : 0));
    if (left > 0) left -= countUnits(chunk, portion);
  }
}

function* copyLast(input: Reader, output: Writer, portion: Portion): Task {
  const file = yield* BackwardReader.over(input);
  if (file) {
    yield* input.sys.seek(input.fd, yield* startOfLast(file, portion), "start");
    yield* input.copyTo(output);
  } else {
    for (const chunk of yield* lastUnits(input, portion)) yield* output.write(chunk);
  }
}

/** The offset of the last lines or bytes of `file`. It reads nothing that lies far before them. */
function* startOfLast(file: BackwardReader, { count, delimiter }: Portion): Task<number> {
  if (delimiter === undefined || count === 0) return Math.max(file.start, file.end - count);
  // A delimiter in the last byte ends the last line, and starts none.
  file.end--;
  let left = count;
  for (let chunk; (chunk = yield* file.read());) {
    for (let at = chunk.length - 1; at >= 0; at--) {
      if (chunk[at] === delimiter && --left === 0) return file.end + at + 1;
    }
  }
  return file.start;
}
