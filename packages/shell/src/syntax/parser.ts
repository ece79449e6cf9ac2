/*
 * What the parsing functions share: the source, the current token, and the limits.
 *
 * Invariant: the source stands just past `token`. A parsing function starts at the first token of
 * its construct and stops at the first one after it. Nothing advances past the newline that ends a
 * command, so the next line is not read until that command has run.
 */
import type { Sys, Task } from "@pennos/kernel";
import { quote } from "../command/quote.js";
import { readHereDocuments, type HereDocument } from "./here-document.js";
import { Source, sourceText, type Input, type Mark, type Span } from "./source.js";
import {
  readPlainToken,
  readWord,
  RESERVED_WORDS,
  skipBlanks,
  tokenFrom,
  type Token,
} from "./tokens.js";

/** Levels of nesting that may share one host stack. */
export const LEVELS_PER_STACK = 16;

/** About what a token comes to, once it is parsed and compiled. */
export const BYTES_PER_TOKEN = 400;

/**
 * Where a token stands: at the start of a command, where its name may yet come (after assignments
 * or redirections), or anywhere else. Only the first two have aliases and assignments.
 */
export type Position = "command" | "name" | "argument";

export class ParseError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(`syntax error: ${message}`);
  }
}

/** What a parser needs from its shell. */
export interface ParserHost {
  readonly sys: Sys;
  readonly aliases: { get(name: string): string | undefined };
  /** Is shown each line as it is read. */
  echo?(line: string): Task | undefined;
}

export class Parser {
  readonly source: Source;
  /** Those whose bodies start after the next newline. */
  hereDocuments: HereDocument[] = [];
  /** Where `((` turned out not to start arithmetic. Trying again would take exponential time. */
  notArithmetic: Mark[] | undefined;
  /** Whether any of the current command has been read. */
  isInCommand = false;
  token: Token;
  depth = 0;
  /** The end of the token before this one. */
  #lastEnd: Mark;
  #reserved = 0;

  /** `outer` is the parser of the text that this one's was cut from. */
  constructor(
    readonly host: ParserHost,
    input: Input,
    readonly outer?: Parser,
  ) {
    this.source = new Source(input);
    this.token = tokenFrom(this.source, this.source.mark(), "end", "");
    this.#lastEnd = this.token.start;
    this.depth = outer?.depth ?? 0;
  }

  /** Makes sure that the next character, if there is one, has been taken in. */
  *fill(): Task {
    if (!this.source.isDrained) return;
    const { sys } = this.host;
    const line = yield* this.source.refill(this.isInCommand);
    this.reserve(line.length + 100);
    if (sys.isDue(1 + (line.length >> 6))) yield* sys.checkpoint();
    const echoing = this.outer ? undefined : this.host.echo?.(line);
    if (echoing) yield* echoing;
  }

  /** Moves on to the next token. */
  *advance(position: Position = "argument"): Task {
    const { source } = this;
    const { sys } = this.host;
    const mayAssign = position !== "argument";
    const lastEnd = source.mark();
    do {
      if (sys.isDue()) yield* sys.checkpoint();
      if (source.isDrained) yield* this.fill();
      this.reserve(BYTES_PER_TOKEN);
      skipBlanks(source);
      if (source.hasPassedBlankAlias() && position === "argument") position = "command";
      this.token = readPlainToken(this, mayAssign) ?? (yield* readWord(this, mayAssign));
    } while (position !== "argument" && this.#substituteAlias(position));
    this.#lastEnd = lastEnd;
    if (this.hereDocuments.length > 0 && this.isAt("\n")) yield* readHereDocuments(this);
  }

  /** Moves on to the next token that is not a newline. */
  *advancePastNewlines(position?: Position): Task {
    do yield* this.advance(position);
    while (this.isAt("\n"));
  }

  *skipNewlines(position?: Position): Task {
    while (this.isAt("\n")) yield* this.advance(position);
  }

  /** Whether the token is the operator or reserved word `text`. */
  isAt(text: string): boolean {
    return this.token.text === text;
  }

  /** Throws unless the token is `text`. */
  expect(text: string): void {
    if (!this.isAt(text)) throw this.unexpected(quote(text));
  }

  /** Runs `task` one level deeper. */
  *nested<Result>(task: Task<Result>): Task<Result> {
    const { sys } = this.host;
    if (this.depth >= sys.limits.nesting) {
      throw this.error(`nested too deeply (the nesting limit is ${sys.limits.nesting})`);
    }
    const result = yield* ++this.depth % LEVELS_PER_STACK === 0 ? sys.onFreshStack(task) : task;
    this.depth--;
    return result;
  }

  /** From `start` up to, and not including, the token. */
  spanFrom(start: Mark): Span {
    return { start, end: this.#lastEnd };
  }

  /** Counts memory against the limit until `reset`. */
  reserve(bytes: number): void {
    if (this.outer) return this.outer.reserve(bytes);
    this.host.sys.reserve(bytes);
    this.#reserved += bytes;
  }

  /** Forgets the command that was being parsed. */
  reset(): void {
    this.host.sys.reserve(-this.#reserved);
    this.#reserved = this.depth = 0;
    this.notArithmetic = undefined;
    if (this.hereDocuments.length > 0) this.hereDocuments = [];
    this.isInCommand = false;
    this.source.forgetConsumed();
  }

  error(message: string): ParseError {
    return new ParseError(message, this.source.line);
  }

  /** The error for a token that does not belong where it is. */
  unexpected(expected: string): ParseError {
    const { token } = this;
    const { chunk, position } = token.start;
    const before = chunk.text.charAt(position - 1);
    const message =
      token.text === "(" && /[?*+@!]/.test(before)
        ? `extended patterns such as ${before}(...) are not supported`
        : `unexpected ${describe(token)}, expected ${expected}`;
    return new ParseError(message, chunk.line);
  }

  /** If the token is an alias, puts its text in the source to be read instead. */
  #substituteAlias(position: Position): boolean {
    const { kind, text, start } = this.token;
    const alias = kind === "word" ? this.host.aliases.get(text) : undefined;
    if (alias === undefined || start.chunk.aliases.includes(text)) return false;
    if (position === "command" && RESERVED_WORDS.has(text)) return false;
    this.reserve(alias.length + 8 * start.chunk.aliases.length);
    this.source.substituteAlias(start, text, alias);
    return true;
  }
}

function describe(token: Token): string {
  if (token.kind === "end") return "end of file";
  return token.text === "\n" ? "newline" : quote(sourceText(token).slice(0, 40));
}
