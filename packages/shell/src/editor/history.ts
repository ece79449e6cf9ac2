import type { LineBuffer } from "./line-buffer.js";

const MOST_ENTRIES = 1000;
const MOST_CHARACTERS = 1024 * 1024;

/** The commands that were entered, oldest first. Old ones go to keep it within bounds. */
export class History {
  readonly entries: string[] = [];
  #characters = 0;

  /** Returns false for one that is left out: it is empty, starts with a blank, or is a repeat. */
  add(entry: string): boolean {
    const { entries } = this;
    if (!/^\S/.test(entry) || entry === entries.at(-1)) return false;
    entries.push(entry);
    this.#characters += entry.length;
    while (entries.length > MOST_ENTRIES || this.#characters > MOST_CHARACTERS) {
      this.#characters -= entries.shift()!.length;
    }
    return true;
  }
}

/** One line's walk through the history. Edits to an entry last until the line is entered. */
export class Recall {
  /** The history, and after it the new line. */
  readonly lines: string[];
  index: number;

  constructor(
    readonly entries: readonly string[],
    readonly buffer: LineBuffer,
  ) {
    this.lines = [...entries, ""];
    this.index = entries.length;
  }

  /** Whether the buffer holds an entry just as it was recalled. */
  get isUntouched(): boolean {
    return this.buffer.after === "" && this.buffer.before === this.entries[this.index];
  }

  goTo(index: number): void {
    if (index < 0 || index >= this.lines.length) return;
    this.lines[this.index] = this.buffer.text;
    this.buffer.replace(this.lines[(this.index = index)]!);
  }
}
