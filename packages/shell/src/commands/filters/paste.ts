import { encodeText, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, orQuit } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { Lines } from "../../io/lines.js";
import { lineDelimiter, zeroTerminated } from "./line-delimiter.js";

/** Prints what goes after the column with this index. */
type PutJoint = (column: number) => void;

export const paste = command({
  name: "paste",
  summary: "join the lines of files side by side",
  operands: "[FILE]...",
  description: "Each - takes the next line of standard input, so `paste - -` makes two columns.",
  options: {
    delimiters: value("d", "LIST", "join with the bytes of LIST in turn, not tabs; \\0 is nothing"),
    serial: flag("s", "join all the lines of each file into one"),
    zeroTerminated,
  },
  example: { script: "seq 3 | paste -sd+", output: "1+2+3\n" },
  *run(context, options, operands) {
    const joints = parseJoints(options.delimiters ?? "\t");
    function putJoint(column: number): void {
      const joint = joints[column % joints.length];
      if (joint) context.stdout.putByte(joint);
    }
    const join = options.serial ? joinEachFile : joinSideBySide;
    yield* join(context, operands.length > 0 ? operands : ["-"], putJoint, lineDelimiter(options));
  },
});

/** One byte for each joint, where 0 is none. */
function parseJoints(list: string): Uint8Array {
  const unescaped = list.replace(/\\(.?)/gs, (_escape, letter: string) => {
    if (!letter) throw new CommandError(`delimiter list ends with an unescaped backslash: ${list}`);
    return "\0\b\f\n\r\t\v"["0bfnrtv".indexOf(letter)] ?? letter;
  });
  return encodeText(unescaped || "\0");
}

function joinEachFile(
  context: CommandContext,
  paths: string[],
  putJoint: PutJoint,
  delimiter: number,
): Task {
  return context.eachInput(paths, function* (input) {
    const lines = new Lines(input, delimiter);
    for (let column = 0, line; (line = lines.take() ?? (yield* lines.read())); column++) {
      if (column > 0) putJoint(column - 1);
      context.stdout.putSpan(line);
    }
    context.stdout.putByte(delimiter);
  });
}

function* joinSideBySide(
  context: CommandContext,
  paths: string[],
  putJoint: PutJoint,
  delimiter: number,
): Task {
  const { stdout } = context;
  const stdin = new Lines(context.stdin, delimiter);
  const inputs: { name: string; lines: Lines }[] = [];
  for (const path of paths) {
    const name = quoteIfNeeded(path);
    const input = yield* orQuit(name, context.open(path));
    inputs.push({ name, lines: path === "-" ? stdin : new Lines(input, delimiter) });
  }
  for (;;) {
    let joints = 0;
    let hasCell = false;
    for (let column = 0; column < inputs.length; column++) {
      const { name, lines } = inputs[column]!;
      const cell = lines.take() ?? (yield* context.attempt(name, lines.read()));
      if (!cell) continue;
      while (joints < column) putJoint(joints++);
      stdout.putSpan(cell);
      hasCell = true;
    }
    if (!hasCell) return;
    while (joints < inputs.length - 1) putJoint(joints++);
    stdout.putByte(delimiter);
    if (stdout.isFull) yield* stdout.flush();
  }
}
