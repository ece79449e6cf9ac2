/*
 * Remembers what is on the screen, and works out the output that brings it up to date: from the
 * first cell that differs, so a character typed at the end is echoed and nothing more.
 *
 * Text may be taller than the screen. Rows above `#top` have scrolled out of reach, and rows that
 * would push the cursor's off the screen are not drawn.
 */
import type { TerminalSize } from "@pennos/kernel";
import { Layout, type Cell, type Position } from "./layout.js";

const ERASE_BELOW = "\x1b[J";
const ERASE_ROW = "\x1b[K";
const ORIGIN: Cell = { text: "", row: 0, column: 0, isWrapped: false };

export class Display {
  #size: TerminalSize | undefined;
  #drawn: readonly Cell[] = [];
  /** Follows the last cell drawn. Undefined if the text goes on below the screen. */
  #end: Cell | undefined = ORIGIN;
  #cursor: Position = ORIGIN;
  #top = 0;
  #shown = { prompt: "", before: "" };

  /** The output that shows `prompt` and the text, with the cursor between its halves. */
  update(prompt: string, before: string, after: string, size: TerminalSize): string {
    const layout = new Layout(prompt, before, after, size.columns);
    const { cursor, end } = layout;
    const top = Math.max(0, Math.min(this.#top, cursor.row, end.row - size.rows + 1));
    const bottom = Math.max(cursor.row, top + size.rows - 1);
    const isCut = end.row > bottom;
    const cells = isCut ? cellsDownTo(bottom, layout.cells) : layout.cells;
    const drawFrom = (start: number) => this.#draw(cells, start, isCut ? undefined : end);

    const change = this.#firstChange(cells, layout);
    const isOutOfReach = change !== undefined && (cells[change] ?? end).row < top;
    let output = "";
    if (isOutOfReach || top < this.#top || this.#isResizedTo(size)) {
      output = this.#eraseAll(top) + drawFrom(cells.filter(({ row }) => row < top).length);
    } else if (change !== undefined) {
      output = this.#eraseFrom(change) + drawFrom(change);
    }
    this.#size = size;
    this.#shown = { prompt, before };
    this.#top = Math.max(top, Math.min(bottom, end.row) - size.rows + 1);
    return output + this.#moveTo(cursor);
  }

  /** The output that takes the cursor from the end of the text to a fresh row. */
  leave(): string {
    // Text that fills its last row already has an empty one below, but joined to it.
    return this.#end?.isWrapped ? `${ERASE_ROW}${moveDown(-1)}\n` : "\n";
  }

  /**
   * On a resize, some terminals wrap the text again and others leave its rows as they are. Says
   * whether the cursor's row now depends on which kind this is.
   */
  isInDoubt(columns: number): boolean {
    if (this.#size === undefined || this.#size.columns === columns || this.#top > 0) return false;
    return this.#rewrappedCursor(columns).row !== this.#cursor.row;
  }

  /** Tells from the column of the terminal's cursor whether the text was wrapped again. */
  resolveDoubt(columns: number, column: number): void {
    const rewrapped = this.#rewrappedCursor(columns);
    const fitsOldRows = column === Math.min(this.#cursor.column, columns - 1);
    // To go up too few rows leaves some stale text, but too many erases earlier output.
    const isRewrapped =
      !fitsOldRows || (column === rewrapped.column && rewrapped.row < this.#cursor.row);
    if (isRewrapped) this.#cursor = rewrapped;
  }

  #rewrappedCursor(columns: number): Position {
    return new Layout(this.#shown.prompt, this.#shown.before, "", columns).cursor;
  }

  #isResizedTo({ columns, rows }: TerminalSize): boolean {
    return this.#size !== undefined && (this.#size.columns !== columns || this.#size.rows !== rows);
  }

  /** The cell to draw from, or undefined if the screen has them all. */
  #firstChange(cells: readonly Cell[], { promptLength, end }: Layout): number | undefined {
    const drawn = this.#drawn;
    let index = 0;
    while (index < cells.length && cells[index]!.text === drawn[index]?.text) index++;
    const wasCut = !this.#end;
    if (index === drawn.length && index === cells.length && !wasCut) return undefined;
    if (index === drawn.length && !wasCut) return index;
    // A terminal joins two rows into one line only if it does the wrapping itself.
    const wasWrapped = drawn[index]?.isWrapped ?? true;
    if (wasWrapped || (cells[index] ?? end).isWrapped) index--;
    // The prompt's colours are right only if it is drawn from its start.
    return index < promptLength ? 0 : index;
  }

  /** Goes to a cell, and clears it and those after it, if there are any. */
  #eraseFrom(index: number): string {
    const cell = this.#drawn[index];
    return cell ? this.#moveTo(cell) + ERASE_BELOW : this.#moveTo(this.#end!);
  }

  /** Clears every row within reach, and makes the first of them row `top`. */
  #eraseAll(top: number): string {
    const output = `${moveDown(this.#top - this.#cursor.row)}\r${ERASE_BELOW}`;
    this.#cursor = { row: top, column: 0 };
    return output;
  }

  #draw(cells: readonly Cell[], start: number, end: Cell | undefined): string {
    let output = "";
    for (let index = start; index < cells.length; index++) output += cells[index]!.text;
    this.#drawn = cells;
    this.#end = end;
    this.#cursor = end ?? { row: cells.at(-1)!.row, column: 0 };
    if (!end) return `${output}\r`;
    // After a full row, the cursor waits in its last column until something more is written.
    return end.isWrapped ? `${output} \r` : output;
  }

  #moveTo(target: Position): string {
    const { row, column } = this.#cursor;
    this.#cursor = target;
    return moveDown(target.row - row) + moveRight(target.column - column);
  }
}

/** A newline at the end of row `bottom` is drawn as a blank, or it would scroll the screen. */
function cellsDownTo(bottom: number, cells: readonly Cell[]): Cell[] {
  return cells
    .filter(({ row }) => row <= bottom)
    .map((cell) =>
      cell.row === bottom && cell.text.endsWith("\n") ? { ...cell, text: " " } : cell,
    );
}

function moveDown(rows: number): string {
  return rows === 0 ? "" : `\x1b[${Math.abs(rows)}${rows < 0 ? "A" : "B"}`;
}

function moveRight(columns: number): string {
  return columns === 0 ? "" : `\x1b[${Math.abs(columns)}${columns < 0 ? "D" : "C"}`;
}
