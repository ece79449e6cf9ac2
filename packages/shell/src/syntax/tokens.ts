/* Cuts the source into operators and words. */
import type { Task } from "@pennos/kernel";
import { readHereDocuments } from "./here-document.js";
import { BYTES_PER_TOKEN, type Parser } from "./parser.js";
import type { Source, Span } from "./source.js";
import { plainWord, textPart, type Part, type Word } from "./tree.js";
import { readParts, UNQUOTED } from "./words.js";

export interface Token extends Span {
  /** A newline is an operator. A number is the one that a redirection follows directly. */
  readonly kind: "operator" | "word" | "number" | "end";
  /** Empty for a word that has quotes or expansions, so such a word is never reserved. */
  readonly text: string;
  readonly word: Word;
  readonly followsBlankAlias: boolean;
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

const BLANKS = /[ \t]+/y;
const COMMENT = /(?:[^\r\n]+|\r(?!\n))/y;
const ELEMENT_ASSIGNMENT = /[A-Za-z_]\w*\[[^\];\n]*\]\+?=/y;
const ARRAY_START = /^[A-Za-z_]\w*\+?=$/;

/** `mayAssign` says that a word here could be an assignment. */
export function* readToken(parser: Parser, mayAssign: boolean): Task<Token> {
  const { source } = parser;
  const { sys } = parser.host;
  if (sys.isDue()) yield* sys.checkpoint();
  if (source.isDrained) yield* parser.fill();
  skipBlanks(source);
  parser.reserve(BYTES_PER_TOKEN);

  const first = source.peek();
  const start = source.mark();
  const followsBlankAlias = source.isAfterBlankAlias;
  source.isAfterBlankAlias = false;
  const token = (kind: Token["kind"], text: string, word: Word = []): Token => {
    return { kind, text, word, start, end: source.mark(), followsBlankAlias };
  };

  if (first === "") return token("end", "");
  if (first === "\n") {
    source.advance();
    const newline = token("operator", first);
    if (parser.hereDocuments.length > 0) yield* readHereDocuments(parser);
    return newline;
  }
  parser.isInCommand = true;
  if (OPERATORS.has(first) && !isAtProcessSubstitution(source)) {
    return token("operator", readOperator(source));
  }
  const isElement = mayAssign && source.isAt(ELEMENT_ASSIGNMENT);
  const word = yield* isElement ? readElementAssignment(parser) : readParts(parser, UNQUOTED);
  const text = plainWord(word) ?? "";
  const next = source.peek();
  if (next === "(" && ARRAY_START.test(text)) {
    return token("word", "", [...word, yield* parser.nested(readArray(parser))]);
  }
  if (next === "<" || next === ">") {
    if (/^\d+$/.test(text)) return token("number", text, word);
    if (/^\{[A-Za-z_]\w*\}$/.test(text)) {
      throw parser.error(`named descriptors such as ${text}${next} are not supported`);
    }
  }
  return token("word", text, word);
}

/** Skips blanks and a comment. */
export function skipBlanks(source: Source): void {
  while (source.peek() === " " || source.peek() === "\t") source.take(BLANKS);
  if (source.peek() === "#") while (source.take(COMMENT));
  if (source.isAtCrlf()) source.advance();
}

export function isAtProcessSubstitution(source: Source): boolean {
  const first = source.peek();
  return (first === "<" || first === ">") && source.peekSecond() === "(";
}

function readOperator(source: Source): string {
  let operator = "";
  for (let next; (next = source.peek()) !== "" && OPERATORS.has(operator + next);) {
    operator += next;
    source.advance();
  }
  return operator;
}

/** Blanks and operators may stand between the brackets of `name[i + 1]=value`. */
function* readElementAssignment(parser: Parser): Task<Word> {
  const name = textPart(parser.source.take(/\w+\[/y), false);
  const subscript = yield* readParts(parser, { stops: "]", closer: "]", brackets: "[]" });
  return [name, ...subscript, ...(yield* readParts(parser, UNQUOTED))];
}

function* readArray(parser: Parser): Task<Part> {
  const { lastEnd } = parser;
  const elements: Word[] = [];
  parser.source.advance();
  for (;;) {
    yield* parser.skipNewlines();
    const token = yield* parser.peek();
    if (token.kind !== "word") break;
    elements.push(token.word);
    parser.advance();
  }
  yield* parser.expect(")");
  parser.lastEnd = lastEnd;
  return { kind: "array", elements, isQuoted: true };
}
