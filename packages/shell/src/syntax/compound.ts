/* Parses compound commands and function definitions. */
import type { Task } from "@pennos/kernel";
import { parseConditional } from "./conditional.js";
import { parseList } from "./lists.js";
import type { Parser } from "./parser.js";
import { isRedirection, parseRedirection, parseSimpleCommand } from "./simple-command.js";
import { ARITHMETIC, readArithmetic } from "./substitutions.js";
import { RESERVED_WORDS } from "./tokens.js";
import { NAME, type CaseItem, type Command, type Redirection, type Word } from "./tree.js";
import { readParts } from "./words.js";

export function parseCommand(parser: Parser): Task<Command> {
  const { text } = parser.token;
  if (text === "function") return parseFunction(parser);
  // In the middle of a pipeline, `time` is the name of a program.
  const isCompound = text === "(" || (RESERVED_WORDS.has(text) && text !== "time");
  return isCompound ? parseRedirected(parser) : parseSimpleCommand(parser);
}

function* parseRedirected(parser: Parser): Task<Command> {
  const body = yield* parseCompound(parser);
  const { line } = parser.source;
  const redirections: Redirection[] = [];
  yield* parser.advance();
  while (isRedirection(parser.token)) {
    redirections.push(yield* parseRedirection(parser));
    yield* parser.advance();
  }
  return redirections.length > 0 ? { kind: "redirected", body, redirections, line } : body;
}

/** Each of these stops at the token that closes its command. */
function parseCompound(parser: Parser): Task<Command> {
  const { text, start } = parser.token;
  const { line } = start.chunk;
  switch (text) {
    case "{":
      return parseUntil(parser, "}");
    case "(":
      return parseParenthesised(parser);
    case "if":
      return parseIf(parser);
    case "while":
    case "until":
      return parseWhile(parser, text === "until");
    case "for":
      return parseFor(parser, line);
    case "case":
      return parseCase(parser, line);
    case "[[":
      return parseConditional(parser, line);
    case "select":
    case "coproc":
      throw parser.error(`'${text}' is not supported`);
    default:
      throw parser.unexpected("a command");
  }
}

function* parseUntil(parser: Parser, closer: string): Task<Command> {
  const list = yield* parseList(parser);
  parser.expect(closer);
  return list;
}

function* parseParenthesised(parser: Parser): Task<Command> {
  const { source } = parser;
  const { start } = parser.token;
  const expression = yield* readArithmetic(parser);
  if (expression) return { kind: "arithmetic", expression, line: start.chunk.line };
  const body = yield* parseUntil(parser, ")");
  return { kind: "subshell", body, span: { start, end: source.mark() } };
}

function* parseIf(parser: Parser): Task<Command> {
  const branches = [];
  do {
    const condition = yield* parseUntil(parser, "then");
    branches.push({ condition, body: yield* parseList(parser) });
  } while (parser.isAt("elif"));
  const otherwise = parser.isAt("else") ? yield* parseList(parser) : undefined;
  parser.expect("fi");
  return { kind: "if", branches, otherwise };
}

function* parseWhile(parser: Parser, isUntil: boolean): Task<Command> {
  const condition = yield* parseUntil(parser, "do");
  return { kind: "while", isUntil, condition, body: yield* parseUntil(parser, "done") };
}

function* parseFor(parser: Parser, line: number): Task<Command> {
  yield* parser.advance();
  const name = parser.token.text;
  if (name === "(" && parser.source.accept("(")) return yield* parseArithmeticFor(parser, line);
  if (!NAME.test(name)) throw parser.unexpected("the name of a variable");
  yield* parser.advance("command");
  if (parser.isAt(";")) return { kind: "for", name, body: yield* parseDo(parser), line };

  yield* parser.skipNewlines("command");
  let words: Word[] | undefined;
  if (parser.isAt("in")) {
    words = [];
    yield* parser.advance();
    while (parser.token.kind === "word") words.push(yield* parseWord(parser));
    if (!parser.isAt("\n")) parser.expect(";");
  }
  return { kind: "for", name, words, body: yield* parseDo(parser), line };
}

function* parseArithmeticFor(parser: Parser, line: number): Task<Command> {
  function* readClause(closer: string): Task<Word> {
    const clause = yield* readParts(parser, { ...ARITHMETIC, stops: ";)" });
    if (parser.source.acceptAll(closer)) return clause;
    throw parser.error(`expected '${closer}' in for ((...))`);
  }
  const clauses = [
    yield* readClause(";"),
    yield* readClause(";"),
    yield* readClause("))"),
  ] as const;
  yield* parser.advance();
  return { kind: "arithmeticFor", clauses, body: yield* parseDo(parser), line };
}

/** The body of a `for`, with any `;` and newlines before it. */
function* parseDo(parser: Parser): Task<Command> {
  if (parser.isAt(";") || parser.isAt("\n")) yield* parser.advancePastNewlines("command");
  if (parser.isAt("{")) return yield* parseUntil(parser, "}");
  parser.expect("do");
  return yield* parseUntil(parser, "done");
}

function* parseCase(parser: Parser, line: number): Task<Command> {
  yield* parser.advance();
  const subject = yield* parseWord(parser);
  yield* parser.skipNewlines();
  parser.expect("in");
  yield* parser.advancePastNewlines();
  const items: CaseItem[] = [];
  while (!parser.isAt("esac")) items.push(yield* parseCaseItem(parser));
  return { kind: "case", subject, items, line };
}

function* parseCaseItem(parser: Parser): Task<CaseItem> {
  if (parser.isAt("(")) yield* parser.advance();
  const patterns = [yield* parseWord(parser, "a pattern or 'esac'")];
  while (parser.isAt("|")) {
    yield* parser.advance();
    patterns.push(yield* parseWord(parser, "a pattern"));
  }
  parser.expect(")");
  const body = yield* parseList(parser, true);
  const { text } = parser.token;
  if (text === "esac") return { patterns, body, terminator: ";;" };
  if (text !== ";;" && text !== ";&" && text !== ";;&") throw parser.unexpected("';;' or 'esac'");
  yield* parser.advancePastNewlines();
  return { patterns, body, terminator: text };
}

function* parseFunction(parser: Parser): Task<Command> {
  yield* parser.advance();
  const { kind, text } = parser.token;
  if (kind !== "word" || text === "") throw parser.unexpected("the name of a function");
  yield* parser.advance();
  return yield* parseFunctionBody(parser, text);
}

/** Parses what follows a function's name. */
export function* parseFunctionBody(parser: Parser, name: string): Task<Command> {
  if (parser.isAt("(")) {
    yield* parser.advance();
    parser.expect(")");
    yield* parser.advance("command");
  }
  yield* parser.skipNewlines("command");
  const { start } = parser.token;
  const items = [yield* parser.nested(parseCommand(parser))];
  const body: Command = { kind: "list", items, depth: parser.depth + 1 };
  return { kind: "function", name, body, span: parser.spanFrom(start) };
}

function* parseWord(parser: Parser, expected = "a word"): Task<Word> {
  const { kind, word } = parser.token;
  if (kind !== "word") throw parser.unexpected(expected);
  yield* parser.advance();
  return word;
}
