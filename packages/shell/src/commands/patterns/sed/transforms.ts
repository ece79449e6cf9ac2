/* The commands that work through the whole pattern space: s, y and l. */
import { encodeText, type Sys, type Task } from "@pennos/kernel";
import { nextIndex } from "../../../regex/matcher.js";
import type { Regex } from "../../../regex/regex.js";
import type { Output } from "./output.js";
import type { Substitution } from "./script.js";
import type { Space } from "./space.js";

/** Characters between preemption points, and how many of the kernel's steps they take. */
const SLICE = 1024;
const STEPS_PER_SLICE = 32;
const LETTER_ESCAPES = "abtnvfr";

/** Builds the new text in `result`. Returns whether it replaced anything. */
export function* substitute(
  { replacement, occurrence, isGlobal }: Substitution,
  regex: Regex,
  text: string,
  result: Space,
): Task<boolean> {
  let count = 0;
  let copied = 0;
  result.text = "";
  for (let from = 0, lastEnd = -1; from <= text.length;) {
    const match = yield* regex.search(text, from);
    if (!match) break;
    const end = match.index + match[0].length;
    from = end > match.index ? end : nextIndex(text, end);
    // An empty match right after another match does not count.
    if (end === lastEnd) continue;
    lastEnd = end;
    if (++count < occurrence) continue;
    if (match.index > copied) result.append(text.slice(copied, match.index));
    replacement.appendTo(result, match);
    copied = end;
    if (!isGlobal) break;
  }
  if (count < occurrence) return false;
  if (copied < text.length) result.append(text.slice(copied));
  return true;
}

export function* transliterate(sys: Sys, mapping: ReadonlyMap<string, string>, space: Space): Task {
  const { text } = space;
  let count = 0;
  space.text = "";
  for (const character of text) {
    space.append(mapping.get(character) ?? character);
    if (++count % SLICE === 0) yield* sys.checkpoint(STEPS_PER_SLICE);
  }
}

/** Prints `text` with every byte visible, folded to `width` unless that is 0. */
export function* list(text: string, width: number, output: Output): Task {
  let column = 0;
  for (const byte of encodeText(text)) {
    const shown = showByte(byte);
    if (width > 0 && column + shown.length >= width) {
      output.line("\\");
      column = 0;
    }
    output.put(shown);
    column += shown.length;
    if (output.writer.isFull) yield* output.writer.flush();
  }
  output.line("$");
}

function showByte(byte: number): string {
  if (byte === 0x5c) return "\\\\";
  if (byte >= 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  return `\\${LETTER_ESCAPES[byte - 7] ?? byte.toString(8).padStart(3, "0")}`;
}
