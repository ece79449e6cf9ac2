/* Cuts the source into operators and words. */
import type { Task } from "@pennos/kernel";
import { BYTES_PER_TOKEN, type Parser } from "./parser.js";
import type { Mark, Source, Span } from "./source.js";
import { plainWord, textPart, type Part, type Word } from "./tree.js";
import { readParts, UNQUOTED, type Context } from "./words.js";

export interface Token extends Span {
  /** A newline is an operator. A number is the one that a redirection follows directly. */
  readonly kind: "operator" | "word" | "number" | "end";
  /** Empty for a word that has quotes or expansions, so such a word is never reserved. */
  readonly text: string;
  readonly word: Word;
}

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  "! [[ case coproc do done elif else esac fi for function if in select then time until while { }".split(
    " ",
  ),
);

/** Every prefix of an operator is an operator too. */
const OPERATORS: ReadonlySet<string> = new Set(
  "& && &> &>> | || |& ; ;; ;& ;;& ( ) < << <<- <<< <& <> > >> >& >|".split(" "),
);

const COMMENT = /(?:[^\r\n]+|\r(?!\n))/y;
const PLAIN_RUN = /[^\\'"`$ \t\r\n&|;()<>]+/y;
/** What ends a word and leaves it an ordinary one. Before `(`, `<` or `>`, it may be more. */
const PLAIN_ENDS = " \t\n&|;)";
/** The start of `name[i + 1]=value`. The subscript may have a few of its own, as in `a[b[0]]=`. */
const ELEMENT_ASSIGNMENT = /[A-Za-z_]\w*\[(?:[^[\];\n]*\[[^[\];\n]*\]){0,9}[^[\];\n]*\]\+?=/y;
/** The start of `[a key]=value`, in an array. */
const KEYED_ELEMENT = /\[[^[\];\n]*\]\+?=/y;
const SUBSCRIPT: Context = { stops: "]", closer: "]", brackets: "[]" };
const ARRAY_START = /^[A-Za-z_]\w*\+?=$/;
const NO_WORD: Word = [];

/** The token from `start` to where the source stands. */
export function tokenFrom(
  source: Source,
  start: Mark,
  kind: Token["kind"],
  text: string,
  word = NO_WORD,
): Token {
  return { kind, text, word, start, end: source.mark() };
}

/**
 * Most tokens are operators, or words with no quotes or expansions, and can be read without a
 * task. Any other is left for `readWord`. `mayAssign` says that a word here could be an assignment.
 */
export function readPlainToken(parser: Parser, mayAssign: boolean): Token | undefined {
  const { source } = parser;
  const first = source.peek();
  const start = source.mark();
  if (first === "") return tokenFrom(source, start, "end", "");
  if (source.accept("\n")) return tokenFrom(source, start, "operator", "\n");
  parser.isInCommand = true;
  if (OPERATORS.has(first) && !isAtProcessSubstitution(source)) {
    return tokenFrom(source, start, "operator", readOperator(source));
  }
  const text = source.take(PLAIN_RUN);
  if (text !== "" && PLAIN_ENDS.includes(source.peek()) && !(mayAssign && text.includes("[", 1))) {
    return tokenFrom(source, start, "word", text, [textPart(text, false)]);
  }
  source.rewind(start);
  return undefined;
}

export function* readWord(parser: Parser, mayAssign: boolean): Task<Token> {
  const { source } = parser;
  const start = source.mark();
  const isElement = mayAssign && source.isAt(ELEMENT_ASSIGNMENT);
  const word = yield* isElement ? readSubscripted(parser) : readParts(parser, UNQUOTED);
  const text = plainWord(word) ?? "";
  const next = source.peek();
  if (next === "(" && ARRAY_START.test(text)) {
    const array = yield* parser.nested(readArray(parser));
    return tokenFrom(source, start, "word", "", [...word, array]);
  }
  if (next === "<" || next === ">") {
    if (/^\d+$/.test(text)) return tokenFrom(source, start, "number", text, word);
    if (/^\{[A-Za-z_]\w*\}$/.test(text)) {
      throw parser.error(`named descriptors such as ${text}${next} are not supported`);
    }
  }
  return tokenFrom(source, start, "word", text, word);
}

/** Skips blanks and a comment. */
export function skipBlanks(source: Source): void {
  let next;
  while ((next = source.peek()) === " " || next === "\t") source.advance();
  if (next === "#") while (source.take(COMMENT));
  if (source.isAtCrlf()) source.advance();
}

export function isAtProcessSubstitution(source: Source): boolean {
  const first = source.peek();
  return (first === "<" || first === ">") && source.peekSecond() === "(";
}

function readOperator(source: Source): string {
  let operator = source.peek();
  source.advance();
  for (let next; (next = source.peek()) > " " && OPERATORS.has(operator + next); source.advance()) {
    operator += next;
  }
  return operator;
}

/** Blanks and operators may stand between the brackets of `name[i + 1]=value` or `[a key]=value`. */
function* readSubscripted(parser: Parser): Task<Word> {
  const name = textPart(parser.source.take(/\w*\[/y), false);
  const subscript = yield* readParts(parser, SUBSCRIPT);
  return [name, ...subscript, ...(yield* readParts(parser, UNQUOTED))];
}

/** Reads the `(...)` of `name=(...)`, in the middle of a token. */
function* readArray(parser: Parser): Task<Part> {
  const { source } = parser;
  const elements: Word[] = [];
  source.advance();
  for (;;) {
    yield* parser.fill();
    skipBlanks(source);
    if (source.isAt(KEYED_ELEMENT)) {
      parser.reserve(BYTES_PER_TOKEN);
      elements.push(yield* readSubscripted(parser));
      continue;
    }
    yield* parser.advance();
    if (parser.token.kind === "word") elements.push(parser.token.word);
    else if (!parser.isAt("\n")) break;
  }
  parser.expect(")");
  if (!source.isAtCrlf() && !UNQUOTED.stops.includes(source.peek())) {
    throw parser.error("expected a blank after the ')' of an array");
  }
  return { kind: "array", elements, isQuoted: true };
}
