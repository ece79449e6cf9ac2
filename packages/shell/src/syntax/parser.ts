/* What the parsing functions share: the source, one token of lookahead, and the limits. */
import type { Sys, Task } from "@pennos/kernel";
import { quote } from "../command/quote.js";
import type { HereDocument } from "./here-document.js";
import { Source, sourceText, type Input, type Mark, type Span } from "./source.js";
import { readToken, RESERVED_WORDS, type Token } from "./tokens.js";

/** Levels of nesting that may share one host stack. */
export const LEVELS_PER_STACK = 16;

/** About what a token comes to, once it is parsed and compiled. */
export const BYTES_PER_TOKEN = 400;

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
  readonly notArithmetic: Mark[] = [];
  /** Whether any of the current command has been read. */
  isInCommand = false;
  /** The end of the last token that was consumed. */
  lastEnd: Mark;
  depth = 0;
  #reserved = 0;
  #token: Token | undefined;

  /** `outer` is the parser of the text that this one's was cut from. */
  constructor(
    readonly host: ParserHost,
    input: Input,
    readonly outer?: Parser,
  ) {
    this.source = new Source(input);
    this.lastEnd = this.source.mark();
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

  /** The next token. After an alias that ends in a blank, it may be an alias too. */
  *peek(): Task<Token> {
    if (this.#token) return this.#token;
    this.#token = yield* readToken(this, false);
    return this.#token.followsBlankAlias ? yield* this.peekCommand() : this.#token;
  }

  /** The next token, in a place where a command's name may stand and aliases are expanded. */
  *peekCommand(allowsReserved = true): Task<Token> {
    for (; ; this.#token = undefined) {
      const token = (this.#token ??= yield* readToken(this, true));
      const { kind, text, start } = token;
      const alias = kind === "word" ? this.host.aliases.get(text) : undefined;
      if (alias === undefined || start.chunk.aliases.includes(text)) return token;
      if (allowsReserved && RESERVED_WORDS.has(text)) return token;
      this.reserve(alias.length + 8 * start.chunk.aliases.length);
      this.source.substituteAlias(start, text, alias);
    }
  }

  /** Consumes the token just peeked at. */
  advance(): void {
    this.lastEnd = this.#token!.end;
    this.#token = undefined;
  }

  /** Consumes the operator or reserved word `text` if it is next. */
  *accept(text: string): Task<boolean> {
    const isNext = (yield* this.peek()).text === text;
    if (isNext) this.advance();
    return isNext;
  }

  *expect(text: string): Task {
    if (!(yield* this.accept(text))) throw this.unexpected(quote(text));
  }

  *skipNewlines(): Task {
    while ((yield* this.peek()).text === "\n") this.advance();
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

  spanFrom(start: Mark): Span {
    return { start, end: this.lastEnd };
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
    this.#reserved = this.depth = this.notArithmetic.length = this.hereDocuments.length = 0;
    this.#token = undefined;
    this.isInCommand = false;
    this.source.forgetConsumed();
  }

  error(message: string): ParseError {
    return new ParseError(message, this.source.line);
  }

  /** The error for the token just peeked at. */
  unexpected(expected: string): ParseError {
    const token = this.#token!;
    const { chunk, position } = token.start;
    const before = chunk.text.charAt(position - 1);
    const message =
      token.text === "(" && /[?*+@!]/.test(before)
        ? `extended patterns such as ${before}(...) are not supported`
        : `unexpected ${describe(token)}, expected ${expected}`;
    return new ParseError(message, chunk.line);
  }
}

function describe(token: Token): string {
  if (token.kind === "end") return "end of file";
  return token.text === "\n" ? "newline" : quote(sourceText(token).slice(0, 40));
}
