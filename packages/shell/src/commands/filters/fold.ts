import { command } from "../../command/command.js";
import { parseCount } from "../../command/numbers.js";
import { flag, value } from "../../command/options.js";
import { NEWLINE } from "../../io/chunks.js";
import { isTerminated, Lines } from "../../io/lines.js";
import { spanOf, type Span } from "../../io/span.js";
import { CARRIAGE_RETURN, isBlank, TAB } from "./ascii.js";

const BACKSPACE = 0x08;
const TAB_WIDTH = 8;

export const fold = command({
  name: "fold",
  summary: "break long lines",
  operands: "[FILE]...",
  description: "Each byte takes one column, except for tabs, backspaces and carriage returns.",
  options: {
    bytes: flag("b", "count those as one column too"),
    spaces: flag("s", "break after the last blank that fits, if there is one"),
    width: value("w", "WIDTH", "break at WIDTH columns, not 80"),
  },
  dashNumber: { option: "width" },
  example: { script: "echo abcdefgh | fold -w 3", output: "abc\ndef\ngh\n" },
  *run(context, { bytes, spaces, width = "80" }, paths) {
    const { sys, stdout } = context;
    const rules = { width: parseCount(width, "invalid number of columns", 1), bytes, spaces };
    yield* context.eachInput(paths, function* (input) {
      const lines = new Lines(input);
      for (let line; (line = lines.take() ?? (yield* lines.read()));) {
        for (let start = line.start, end; start < line.end; start = end) {
          if (start > line.start) stdout.putByte(NEWLINE);
          end = endOfRow(spanOf(line.bytes, start, line.end), rules);
          stdout.putSpan(spanOf(line.bytes, start, end));
          if (stdout.isFull) yield* stdout.flush();
          if (sys.isDue()) yield* sys.checkpoint();
        }
        if (isTerminated(line)) stdout.putByte(NEWLINE);
      }
    });
  },
});

/** Where the first row of `text` ends. It has at least one byte. */
function endOfRow(
  text: Span,
  { width, bytes, spaces }: { width: number; bytes: boolean; spaces: boolean },
): number {
  let afterBlank: number | undefined;
  for (let at = text.start, column = 0; at < text.end; at++) {
    const byte = text.bytes[at]!;
    column = bytes ? column + 1 : columnAfter(column, byte);
    if (column > width && at > text.start) return afterBlank ?? at;
    if (spaces && isBlank(byte)) afterBlank = at + 1;
  }
  return text.end;
}

function columnAfter(column: number, byte: number): number {
  if (byte === TAB) return column + TAB_WIDTH - (column % TAB_WIDTH);
  if (byte === BACKSPACE) return Math.max(0, column - 1);
  return byte === CARRIAGE_RETURN ? 0 : column + 1;
}
