/*
 * The characters of a script, taken in one line at a time, so that nothing past the command being
 * parsed is ever read.
 *
 * Invariant: what has been taken in ends with a newline that no backslash escapes, or with the
 * script. So only code that has just consumed a newline needs to ask for more.
 */
import type { Task } from "@pennos/kernel";

/** Supplies one or more whole lines, or null at the end. */
export type LineReader = (isContinuation: boolean) => Task<string | null>;

export interface Input {
  /** What is at hand from the start. */
  readonly text?: string;
  readonly read?: LineReader;
  readonly firstLine?: number;
  /** Whether CRLF may be the line end. If so, the first one that ends a command settles it. */
  readonly allowsCrlf?: boolean;
}

/** A line, or the text of an alias, or what is left of a line after an alias. */
interface Chunk {
  text: string;
  readonly line: number;
  /** The aliases whose expansion this is. They are not expanded again inside it. */
  readonly aliases: readonly string[];
  readonly followsBlankAlias: boolean;
  next: Chunk | undefined;
}

export interface Mark {
  readonly chunk: Chunk;
  readonly position: number;
}

export interface Span {
  readonly start: Mark;
  readonly end: Mark;
}

const NO_ALIASES: readonly string[] = [];

export class Source {
  readonly #read: LineReader | undefined;
  readonly #allowsCrlf: boolean;
  #chunk: Chunk;
  #position = 0;
  #unread: string;
  #nextLine: number;
  #isEnded = false;
  #isCrlf = false;
  #isAfterBlankAlias = false;

  constructor({ text = "", read, firstLine = 1, allowsCrlf = false }: Input) {
    this.#read = read;
    this.#allowsCrlf = allowsCrlf;
    this.#unread = text;
    this.#nextLine = firstLine;
    this.#chunk = lineChunk("", firstLine);
  }

  get line(): number {
    return this.#chunk.line;
  }

  /** Whether `refill` must come before the next `peek`. */
  get isDrained(): boolean {
    return this.peekRaw() === "" && !this.#isEnded;
  }

  /** Whether it is already known that nothing remains. */
  get isAtEnd(): boolean {
    return this.#isEnded && this.peekRaw() === "";
  }

  /** Whether it is already known that only blank lines remain. */
  get isExhausted(): boolean {
    return !this.#read && this.peekRaw() === "" && !/\S/.test(this.#unread);
  }

  /** Takes in the next line, with those that backslashes join to it, and returns them. */
  *refill(isContinuation: boolean): Task<string> {
    const read = this.#read;
    let taken = "";
    for (let last = this.#chunk; ; isContinuation = true) {
      if (this.#unread === "" && read) this.#unread = (yield* read(isContinuation)) ?? "";
      const line = this.#takeLine();
      this.#isEnded = read ? line === "" : this.#unread === "";
      if (line !== "") last = last.next = lineChunk(line, this.#nextLine++);
      taken += line;
      if (!isContinued(line)) return taken;
    }
  }

  /** The next character, or "" if none has been taken in. */
  peekRaw(): string {
    while (this.#position >= this.#chunk.text.length) {
      if (!this.#chunk.next) return "";
      this.#chunk = this.#chunk.next;
      this.#position = 0;
      if (this.#chunk.followsBlankAlias) this.#isAfterBlankAlias = true;
    }
    return this.#chunk.text[this.#position]!;
  }

  /** Like `peekRaw`, after skipping any line continuations. */
  peek(): string {
    let character;
    while ((character = this.peekRaw()) === "\\" && this.peekSecond() === "\n") this.#position += 2;
    return character;
  }

  /** The character after the one just peeked at, on the same line. */
  peekSecond(): string {
    return this.#chunk.text.charAt(this.#position + 1);
  }

  /** Consumes the character just peeked at. */
  advance(): void {
    this.#position++;
  }

  /** Consumes `character` if it is next. */
  accept(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.#position++;
    return isNext;
  }

  /** Consumes all of `text` if it is next, and otherwise nothing. */
  acceptAll(text: string): boolean {
    if (this.peek() !== text[0]) return false;
    const start = this.mark();
    const isNext = Array.from(text).every((character) => this.accept(character));
    if (!isNext) this.rewind(start);
    return isNext;
  }

  /** Consumes what a sticky expression matches here, within one line. */
  take(expression: RegExp): string {
    this.peekRaw();
    const start = (expression.lastIndex = this.#position);
    if (!expression.test(this.#chunk.text)) return "";
    return this.#chunk.text.slice(start, (this.#position = expression.lastIndex));
  }

  /** Whether a sticky expression matches here, within one line. */
  isAt(expression: RegExp): boolean {
    expression.lastIndex = this.#position;
    return expression.test(this.#chunk.text);
  }

  /** Whether the CR of a CRLF line end is next. If it is, later lines lose theirs. */
  isAtCrlf(): boolean {
    const isNext = this.peekRaw() === "\r" && this.peekSecond() === "\n";
    if (!isNext || !this.#allowsCrlf) return false;
    return (this.#isCrlf = true);
  }

  /** Whether the end of an alias whose text ends in a blank has gone by, since this was last asked. */
  hasPassedBlankAlias(): boolean {
    const hasPassed = this.#isAfterBlankAlias;
    this.#isAfterBlankAlias = false;
    return hasPassed;
  }

  mark(): Mark {
    return { chunk: this.#chunk, position: this.#position };
  }

  rewind({ chunk, position }: Mark): void {
    this.#chunk = chunk;
    this.#position = position;
  }

  /** Replaces everything from `start` to here, the alias's name, with its text. */
  substituteAlias(start: Mark, name: string, text: string): void {
    const rest = this.#remainder(/[ \t]$/.test(text));
    const aliases = [...start.chunk.aliases, name];
    start.chunk.text = start.chunk.text.slice(0, start.position);
    start.chunk.next = { text, line: rest.line, aliases, followsBlankAlias: false, next: rest };
    this.rewind(start);
  }

  /** Cuts loose what has been consumed, so that a span into it does not keep later lines alive. */
  forgetConsumed(): void {
    const rest = this.#remainder(false);
    this.#chunk.next = undefined;
    this.#chunk = rest;
    this.#position = 0;
  }

  /** Drops all that has been read and not yet parsed. */
  discard(): void {
    this.rewind({ chunk: lineChunk("", this.line), position: 0 });
    this.#unread = "";
    this.#isEnded = false;
  }

  #remainder(followsBlankAlias: boolean): Chunk {
    const { text, line, aliases, next } = this.#chunk;
    return { text: text.slice(this.#position), line, aliases, followsBlankAlias, next };
  }

  #takeLine(): string {
    const end = this.#unread.indexOf("\n") + 1 || this.#unread.length;
    const line = this.#unread.slice(0, end);
    this.#unread = this.#unread.slice(end);
    return this.#isCrlf && line.endsWith("\r\n") ? `${line.slice(0, -2)}\n` : line;
  }
}

/** The text of a span as it was written, with aliases expanded. */
export function sourceText({ start, end }: Span): string {
  let text = "";
  let { chunk, position } = start;
  for (; chunk !== end.chunk && chunk.next; chunk = chunk.next, position = 0) {
    text += chunk.text.slice(position);
  }
  return text + chunk.text.slice(position, end.position);
}

/** Whether `line` ends with a newline that a backslash escapes. */
export function isContinued(line: string): boolean {
  if (!line.endsWith("\\\n")) return false;
  let backslashes = 1;
  while (line[line.length - 2 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 1;
}

function lineChunk(text: string, line: number): Chunk {
  return { text, line, aliases: NO_ALIASES, followsBlankAlias: false, next: undefined };
}
