/* Reads what follows `$`, a backquote, `<(` or `>(`. */
import type { Task } from "@pennos/kernel";
import { expandEscapes } from "../text/escapes.js";
import { parseList } from "./lists.js";
import { readBracedParameter } from "./parameters.js";
import { Parser } from "./parser.js";
import type { Span } from "./source.js";
import { textPart, type Command, type Part, type Word } from "./tree.js";
import { readDoubleQuotes, readParts, readRawUntil, type Context } from "./words.js";

export const ARITHMETIC: Context = { stops: ")", escapable: '$`\\"', closer: "))", brackets: "()" };

const DOLLAR_QUOTED = /\\.?|[^'\\]+/sy;
const BACKQUOTED = /\\.?|[^`\\]+/sy;

/** Reads any but a bare `$name`. The `$` has been consumed. */
export function* readDollar(parser: Parser, context: Context): Task<Part[]> {
  const { source } = parser;
  const isQuoted = context.escapable !== undefined;
  if (source.accept("{")) return [yield* parser.nested(readBracedParameter(parser, isQuoted))];
  if (source.accept("(")) {
    const expression = yield* readArithmetic(parser);
    if (expression) return [{ kind: "arithmetic", expression, depth: parser.depth + 1, isQuoted }];
    return [{ kind: "command", ...(yield* readBody(parser)), isQuoted }];
  }
  if (!isQuoted && source.accept('"')) return yield* readDoubleQuotes(parser);
  if ((!isQuoted || context.closer === "}") && source.accept("'")) {
    const { text } = expandEscapes(yield* readRawUntil(parser, "'", DOLLAR_QUOTED), "quote");
    return [textPart(text.split("\0", 1)[0]!, true)];
  }
  return [textPart("$", isQuoted)];
}

/** After one `(`, reads `(...))`. Consumes nothing if that is not what follows. */
export function* readArithmetic(parser: Parser): Task<Word | undefined> {
  const { source } = parser;
  if (source.peek() !== "(") return undefined;
  const notArithmetic = (parser.notArithmetic ??= []);
  const start = source.mark();
  if (notArithmetic.some((at) => at.chunk === start.chunk && at.position === start.position)) {
    return undefined;
  }
  source.advance();
  const expression = yield* parser.nested(readParts(parser, ARITHMETIC));
  source.advance();
  if (source.accept(")")) return expression;
  notArithmetic.push(start);
  source.rewind(start);
  return undefined;
}

export function* readProcessSubstitution(parser: Parser): Task<Part> {
  const isInput = parser.source.take(/[<>]\(/y) === "<(";
  return { kind: "process", isInput, ...(yield* readBody(parser)), isQuoted: true };
}

/** The opening backquote has been consumed. */
export function* readBackquotes(parser: Parser, { escapable }: Context): Task<Part> {
  const firstLine = parser.source.line;
  const raw = yield* readRawUntil(parser, "`", BACKQUOTED);
  const escapes = escapable?.includes('"') ? /\\([$`\\"])|\\\n/g : /\\([$`\\])|\\\n/g;
  const inner = new Parser(parser.host, { text: raw.replace(escapes, "$1"), firstLine }, parser);
  const start = inner.source.mark();
  const body = yield* parseList(inner, true);
  if (inner.token.kind !== "end") throw inner.unexpected("a closing '`'");
  return { kind: "command", body, span: inner.spanFrom(start), isQuoted: escapable !== undefined };
}

/** Reads commands and the `)` after them, in the middle of a token. */
function* readBody(parser: Parser): Task<{ body: Command; span: Span }> {
  const { hereDocuments } = parser;
  parser.hereDocuments = [];
  const start = parser.source.mark();
  const body = yield* parseList(parser, true);
  const span = parser.spanFrom(start);
  parser.expect(")");
  parser.hereDocuments = hereDocuments.concat(parser.hereDocuments);
  return { body, span };
}
