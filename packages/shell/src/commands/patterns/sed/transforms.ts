/* The commands that go through the pattern space a character at a time: y and l. */
import { encodeText, type Sys, type Task } from "@pennos/kernel";
import { nextIndex } from "../../../text/characters.js";
import type { Output } from "./output.js";
import type { Space } from "./space.js";

/** Characters between preemption points, and how many of the kernel's steps they take. */
const SLICE = 1024;
const STEPS_PER_SLICE = 32;
const LETTER_ESCAPES = "abtnvfr";

export function* transliterate(sys: Sys, mapping: ReadonlyMap<number, number>, space: Space): Task {
  const { text } = space;
  space.text = "";
  for (let at = 0; at < text.length;) {
    const codes: number[] = [];
    for (; at < text.length && codes.length < SLICE; at = nextIndex(text, at)) {
      const code = text.codePointAt(at)!;
      codes.push(mapping.get(code) ?? code);
    }
    space.append(String.fromCodePoint(...codes));
    if (at < text.length) yield* sys.checkpoint(STEPS_PER_SLICE);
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
