/* How grep's output looks: names, numbers, separators and colours. */
import { encodeText, type Task } from "@pennos/kernel";
import type { Writer } from "../../../io/writer.js";
import type { Matcher } from "../../../regex/matcher.js";
import { nextIndex } from "../../../text/characters.js";
import type { Settings } from "./settings.js";

const COLORS = { match: "01;31", name: "35", number: "32", separator: "36" };

export interface Line {
  readonly text: string;
  readonly number: number;
  readonly offset: number;
}

/** What all lines of one input have in common. */
export interface Source {
  readonly name: string;
  readonly showsName: boolean;
  /** The least width of a number. */
  readonly numberWidth: number;
}

export class Printer {
  readonly #delimiter: string;
  #hasPrintedGroup = false;

  constructor(
    readonly output: Writer,
    readonly settings: Settings,
    readonly matcher: Matcher,
    readonly isColored: boolean,
  ) {
    this.#delimiter = String.fromCharCode(settings.delimiter);
  }

  /** Whether a line that is not valid UTF-8 is printed like any other. */
  get printsAnyBytes(): boolean {
    return this.settings.binaryFiles === "text" || this.settings.locale === "C";
  }

  /** Whether the selected lines are printed just as they are, and nothing else is. */
  isVerbatim({ showsName }: Source): boolean {
    const { context, values } = this.settings;
    const hasPrefix = showsName || values.lineNumber || values.byteOffset;
    return !(hasPrefix || context || values.onlyMatching || this.isColored);
  }

  fileName({ name }: Source): void {
    this.output.put(this.#paint("name", name) + (this.settings.values.null ? "\0" : "\n"));
  }

  count(source: Source, count: number): void {
    this.output.put(`${this.#name(source, ":")}${count}\n`);
  }

  /** Comes before lines that do not follow the last ones printed. */
  startGroup(): void {
    const { groupSeparator = "--", noGroupSeparator } = this.settings.values;
    if (this.#hasPrintedGroup && !noGroupSeparator) {
      this.output.put(`${this.#paint("separator", groupSeparator)}\n`);
    }
    this.#hasPrintedGroup = true;
  }

  /** Returns false if it held something back for not being text. */
  *line(source: Source, line: Line, isSelected: boolean): Task<boolean> {
    const { onlyMatching, invertMatch } = this.settings.values;
    const separator = isSelected ? ":" : "-";
    const hasMatch = isSelected !== invertMatch;
    if (onlyMatching) return !hasMatch || (yield* this.#matchesAlone(source, line, separator));
    if (!this.#isText(line.text)) return false;
    this.output.put(this.#prefix(source, line, separator));
    if (this.isColored && hasMatch) yield* this.#highlight(line.text);
    else this.output.put(line.text);
    this.output.put(this.#delimiter);
    if (this.output.isFull) yield* this.output.flush();
    return true;
  }

  *#matchesAlone(source: Source, { text, number, offset }: Line, separator: string): Task<boolean> {
    for (let from = 0, counted = 0, match; (match = yield* this.#nextMatch(text, from));) {
      if (!this.#isText(match[0])) return false;
      if (this.settings.values.byteOffset) {
        offset += encodeText(text.slice(counted, (counted = match.index))).length;
      }
      const prefix = this.#prefix(source, { text, number, offset }, separator);
      this.output.put(prefix + this.#paint("match", match[0]) + this.#delimiter);
      if (this.output.isFull) yield* this.output.flush();
      from = match.index + match[0].length;
    }
    return true;
  }

  *#highlight(text: string): Task {
    let from = 0;
    for (let match; (match = yield* this.#nextMatch(text, from));) {
      this.output.put(text.slice(from, match.index) + this.#paint("match", match[0]));
      if (this.output.isFull) yield* this.output.flush();
      from = match.index + match[0].length;
    }
    this.output.put(text.slice(from));
  }

  /** Empty matches are passed over. */
  *#nextMatch(text: string, from: number): ReturnType<Matcher["search"]> {
    while (from < text.length) {
      const match = yield* this.matcher.search(text, from);
      if (match?.[0] !== "") return match;
      from = nextIndex(text, match.index);
    }
    return null;
  }

  #prefix(source: Source, line: Line, separator: string): string {
    const { lineNumber, byteOffset, initialTab } = this.settings.values;
    let prefix = this.#name(source, separator);
    if (lineNumber) prefix += this.#number(source, line.number, separator);
    if (byteOffset) prefix += this.#number(source, line.offset, separator);
    return initialTab && prefix && line.text ? `${prefix}\t` : prefix;
  }

  #name({ name, showsName }: Source, separator: string): string {
    if (!showsName) return "";
    const end = this.settings.values.null ? "\0" : this.#paint("separator", separator);
    return this.#paint("name", name) + end;
  }

  #number({ numberWidth }: Source, number: number, separator: string): string {
    const digits = String(number).padStart(numberWidth);
    return this.#paint("number", digits) + this.#paint("separator", separator);
  }

  #isText(text: string): boolean {
    return this.printsAnyBytes || text.isWellFormed();
  }

  #paint(part: keyof typeof COLORS, text: string): string {
    return this.isColored ? `\x1b[${COLORS[part]}m\x1b[K${text}\x1b[m\x1b[K` : text;
  }
}
