/* Collects the fields that words expand to, splitting at IFS and noting which fields are globs. */
import type { Sys, Task } from "@pennos/kernel";
import type { Eventually } from "../interpreter/eventually.js";
import { BYTES_PER_FIELD } from "../state/memory.js";
import type { Shell } from "../state/shell.js";
import { widthAt } from "../text/characters.js";
import { detach } from "../text/compact.js";
import { escapePattern } from "../text/pattern.js";

export const DEFAULT_IFS = " \t\n";

const WILDCARD = /[*?[]/;
const STAR = 0x2a;
const QUESTION = 0x3f;
const BRACKET = 0x5b;
/** Characters to split between preemption points. */
const STRETCH = 16384;

export function separators(shell: Shell): string {
  return shell.variables.get("IFS") ?? DEFAULT_IFS;
}

/** Whether `text` is short, and makes one field as it is: it has no separator and no wildcard. */
export function staysWhole(text: string, ifs: string): boolean {
  if (text.length === 0 || text.length > STRETCH) return false;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code === STAR || code === QUESTION || code === BRACKET || isSeparator(ifs, code)) {
      return false;
    }
  }
  return true;
}

export function isSeparator(ifs: string, code: number): boolean {
  for (let i = 0; i < ifs.length; i++) if (ifs.codePointAt(i) === code) return true;
  return false;
}

/** A space, a tab or a newline. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0a;
}

export class Fields {
  readonly list: string[] = [];
  /** The pattern of each field that has an unquoted wildcard, by its place in the list. */
  globs: Map<number, string> | undefined;
  #size = 0;
  /** The field being built, if one has begun. Empty quotes begin one. */
  #text: string | undefined;
  /** Where its quoted pieces start and end, in pairs. */
  #quoted: number[] | undefined;
  #hasWildcard = false;
  /** White space ended the last field, so another separator next to it makes no empty field. */
  #isAfterSpace = false;

  constructor(readonly shell: Shell) {}

  get sys(): Sys {
    return this.shell.sys;
  }

  /** Adds a whole field. */
  push(text: string): void {
    this.shell.memory.checkSize((this.#size += BYTES_PER_FIELD + text.length));
    this.list.push(text);
  }

  addQuoted(text: string): void {
    const start = this.#text?.length ?? 0;
    (this.#quoted ??= []).push(start, start + text.length);
    this.#add(text);
  }

  addUnquoted(text: string): void {
    this.#hasWildcard ||= WILDCARD.test(text);
    if (text !== "") this.#add(text);
  }

  /** Adds the result of an unquoted expansion. */
  addSplit(text: string): Eventually {
    const ifs = separators(this.shell);
    if (text.length > STRETCH) return this.#splitLong(text, ifs);
    this.#split(text, ifs);
  }

  /** Ends the current field, if one has begun. */
  end(): void {
    this.#isAfterSpace = false;
    if (this.#text === undefined) return;
    if (this.#hasWildcard && !this.shell.options.noglob) {
      (this.globs ??= new Map()).set(this.list.length, this.#pattern(this.#text));
    }
    this.push(this.#text);
    this.#text = this.#quoted = undefined;
    this.#hasWildcard = false;
  }

  #add(text: string): void {
    this.#text = (this.#text ?? "") + text;
    this.shell.memory.checkSize(this.#text.length);
  }

  #split(text: string, ifs: string): void {
    let start = 0;
    for (let at = 0, width; at < text.length; at += width) {
      const code = text.codePointAt(at)!;
      width = code > 0xffff ? 2 : 1;
      if (!isSeparator(ifs, code)) continue;
      this.addUnquoted(text.slice(start, at));
      start = at + width;
      if (this.#text === undefined && isSpace(code)) continue;
      if (!this.#isAfterSpace) this.#text ??= "";
      this.end();
      this.#isAfterSpace = isSpace(code);
    }
    this.addUnquoted(text.slice(start));
  }

  *#splitLong(text: string, ifs: string): Task {
    for (let start = 0, end; start < text.length; start = end) {
      end = start + STRETCH + widthAt(text, start + STRETCH);
      this.#split(detach(text.slice(start, end), text), ifs);
      yield* this.sys.checkpoint(STRETCH / 32);
    }
  }

  #pattern(text: string): string {
    const quoted = this.#quoted ?? [];
    let pattern = text.slice(0, quoted[0]);
    for (let i = 0; i < quoted.length; i += 2) {
      pattern += escapePattern(text.slice(quoted[i], quoted[i + 1]));
      pattern += text.slice(quoted[i + 1], quoted[i + 2]);
    }
    return pattern;
  }
}
