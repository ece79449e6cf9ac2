/* Splits what `read` has read. It differs from field splitting in what the last field gets. */
import type { Task } from "@pennos/kernel";
import { isSeparator, isSpace } from "../expansion/fields.js";
import { BYTES_PER_FIELD } from "../state/memory.js";
import type { Shell } from "../state/shell.js";
import { widthAt } from "../text/characters.js";

/** At most `most` fields. Unless `isRaw`, a backslash makes the next character an ordinary one. */
export function* splitRecord(
  { sys, memory }: Shell,
  record: string,
  ifs: string,
  isRaw: boolean,
  most: number,
): Task<string[]> {
  const hasEscapes = !isRaw && record.includes("\\");
  const text = hasEscapes ? record.replace(/(\\[^\n])|\\\n/g, "$1") : record;
  const scanner = new Scanner(text, ifs, hasEscapes);
  const fields: string[] = [];
  for (let start = scanner.skipSpace(0); start < text.length;) {
    const end = scanner.fieldEnd(start);
    const next = scanner.skipSeparator(end);
    const isRest = fields.length + 1 === most && next < text.length;
    const field = text.slice(start, isRest ? scanner.trimmedEnd() : end);
    memory.checkSize(
      BYTES_PER_FIELD * fields.push(hasEscapes ? field.replace(/\\(.?)/gs, "$1") : field),
    );
    start = isRest ? text.length : next;
    if (sys.isDue()) yield* sys.checkpoint();
  }
  return fields;
}

class Scanner {
  constructor(
    readonly text: string,
    readonly ifs: string,
    readonly hasEscapes: boolean,
  ) {}

  fieldEnd(start: number): number {
    const { text } = this;
    let at = this.ifs === "" ? text.length : start;
    while (at < text.length) {
      if (this.hasEscapes && text[at] === "\\") at++;
      else if (this.#isSeparator(at)) return at;
      at += widthAt(text, at);
    }
    return text.length;
  }

  skipSpace(start: number): number {
    let at = start;
    while (at < this.text.length && this.#isSpace(at)) at++;
    return at;
  }

  /** White space, with at most one other separator in it. */
  skipSeparator(start: number): number {
    const at = this.skipSpace(start);
    const isEscape = this.hasEscapes && this.text[at] === "\\";
    if (at === this.text.length || isEscape || !this.#isSeparator(at)) return at;
    return this.skipSpace(at + widthAt(this.text, at));
  }

  /** The end of the text, less any white space that is not escaped. */
  trimmedEnd(): number {
    let end = this.text.length;
    while (end > 0 && this.#isSpace(end - 1)) end--;
    let backslashes = 0;
    while (this.hasEscapes && this.text[end - 1 - backslashes] === "\\") backslashes++;
    return end + (backslashes % 2);
  }

  #isSeparator(at: number): boolean {
    return isSeparator(this.ifs, this.text.codePointAt(at)!);
  }

  #isSpace(at: number): boolean {
    return isSpace(this.text.charCodeAt(at)) && this.#isSeparator(at);
  }
}
