/* Where a terminal of some width puts each character of a prompt and the text after it. */
import { characterWidth } from "@pennos/kernel";
import { visible } from "../text/visible.js";

const TAB_STOP = 8;
/** What a prompt may hold besides text: a control sequence, a window title, or a bell. */
const PROMPT_ESCAPE = /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\(B|\x07)/;

/** Rows count from the prompt's first. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A character with the marks that combine with it, a newline, or one of the prompt's escapes. */
export interface Cell extends Position {
  text: string;
  /** It starts a row because the one above had no more room. */
  readonly isWrapped: boolean;
}

export class Layout {
  readonly cells: Cell[] = [];
  /** How many of the cells are the prompt's. */
  readonly promptLength: number;
  readonly cursor: Position;
  /** An empty cell that follows the last. */
  readonly end: Cell;
  readonly #columns: number;
  #row = 0;
  /** Equal to `#columns` when the row is full: a terminal wraps only at the next character. */
  #column = 0;

  constructor(prompt: string, before: string, after: string, columns: number) {
    this.#columns = columns;
    prompt.split(PROMPT_ESCAPE).forEach((part, index) => {
      if (index % 2 === 0) this.#addText(part);
      else this.#place(part, 0);
    });
    this.promptLength = this.cells.length;
    this.#addText(before);
    const cursorIndex = this.cells.length;
    this.#addText(after);
    this.#place("", 1);
    this.cursor = this.cells[cursorIndex]!;
    this.end = this.cells.pop()!;
  }

  #addText(text: string): void {
    for (const character of text) {
      if (character >= " " && character <= "~") this.#place(character, 1);
      else if (character === "\n") this.#addNewline();
      else if (character === "\t") this.#addText(" ".repeat(TAB_STOP - (this.#column % TAB_STOP)));
      else for (const shown of visible(character)) this.#addCharacter(shown);
    }
  }

  #addCharacter(character: string): void {
    const width = characterWidth(character);
    if (width > 0) this.#place(character, width);
    else if (this.#column > 0) this.cells.at(-1)!.text += character;
    else this.#place(` ${character}`, 1);
  }

  /** The cursor can stand on a newline, so after a full row it gets a row of its own. */
  #addNewline(): void {
    this.#place(this.#column >= this.#columns ? " \n" : "\n", 1);
    this.#row++;
    this.#column = 0;
  }

  #place(text: string, width: number): void {
    const isWrapped = this.#column > 0 && width > 0 && this.#column + width > this.#columns;
    if (isWrapped) {
      this.#row++;
      this.#column = 0;
    }
    this.cells.push({ text, row: this.#row, column: this.#column, isWrapped });
    this.#column += width;
  }
}
