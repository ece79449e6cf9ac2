import { CommandError } from "../../../command/errors.js";
import { nextIndex } from "../../../text/characters.js";
import { BAD_SCRIPT } from "./status.js";

/** The text of one `-e`, or of the file of one `-f`. */
export interface ScriptPart {
  readonly text: string;
  readonly path?: string;
}

/** A place in the parts of a script, which read as if joined by newlines. */
export class Cursor {
  readonly #text: string;
  #at = 0;

  constructor(readonly parts: readonly ScriptPart[]) {
    this.#text = parts.map(({ text }) => text).join("\n");
  }

  /** The next character, or "" at the end. */
  peek(): string {
    return this.#text.slice(this.#at, nextIndex(this.#text, this.#at));
  }

  next(): string {
    const character = this.peek();
    this.#at += character.length;
    return character;
  }

  take(character: string): boolean {
    return this.peek() === character && this.next() === character;
  }

  /** Reads what the sticky `form` matches here, if anything. */
  read(form: RegExp): string {
    form.lastIndex = this.#at;
    const text = form.exec(this.#text)?.[0] ?? "";
    this.#at += text.length;
    return text;
  }

  skipBlanks(): void {
    this.read(/[ \t\r]*/y);
  }

  number(): number | undefined {
    const digits = this.read(/\d+/y);
    return digits ? Number(digits) : undefined;
  }

  restOfLine(): string {
    this.skipBlanks();
    return this.read(/[^\n]*/y);
  }

  /**
   * Reads up to and past `delimiter`, or returns undefined if the line ends first. A backslash
   * makes the delimiter ordinary, and in a regular expression so does a bracket expression.
   */
  delimited(delimiter: string, isRegex: boolean): string | undefined {
    let text = "";
    for (let character; (character = this.peek()) !== "" && character !== "\n";) {
      this.next();
      if (character === delimiter) return text;
      if (character === "\\") {
        const escaped = this.next();
        const isBare = escaped === "\n" || (escaped === delimiter && (isRegex || escaped !== "&"));
        text += isBare ? escaped : `\\${escaped}`;
      } else if (character === "[" && isRegex) {
        text += `[${this.read(/\^?\]?(?:\[([:.=])[^\n\]]{0,32}\]?\1\]|[^\n\]])*/y)}`;
      } else {
        text += character;
      }
    }
    return undefined;
  }

  /** An error that says where in the script it is. */
  error(message: string): CommandError {
    let at = this.#at;
    let expression = 0;
    for (const { text, path } of this.parts) {
      if (path === undefined) expression++;
      if (at <= text.length) {
        const line = text.slice(0, at).split("\n").length;
        const place = path
          ? `file ${path} line ${line}`
          : `-e expression #${expression}, char ${at}`;
        return new CommandError(`${place}: ${message}`, BAD_SCRIPT);
      }
      at -= text.length + 1;
    }
    return new CommandError(message, BAD_SCRIPT);
  }
}
