/* Parses compound commands and function definitions. */
import type { Task } from "@pennos/kernel";
import { parseConditional } from "./conditional.js";
import { parseList, peekAfterNewlines } from "./lists.js";
import type { Parser } from "./parser.js";
import { isRedirection, parseRedirection, parseSimpleCommand } from "./simple-command.js";
import { ARITHMETIC, readArithmetic } from "./substitutions.js";
import { RESERVED_WORDS, type Token } from "./tokens.js";
import { NAME, type CaseItem, type Command, type Redirection, type Word } from "./tree.js";
import { readParts } from "./words.js";

export function* parseCommand(parser: Parser): Task<Command> {
  const token = yield* parser.peekCommand();
  const { text } = token;
  // In the middle of a pipeline, `time` is the name of a program.
  if (text === "time" || (text !== "(" && !RESERVED_WORDS.has(text))) {
    return yield* parseSimpleCommand(parser);
  }
  const compound = parseCompound(parser, token);
  parser.advance();
  const body = yield* compound;
  const redirections: Redirection[] = [];
  const { line } = parser.source;
  while (isRedirection(yield* parser.peek())) redirections.push(yield* parseRedirection(parser));
  return redirections.length > 0 ? { kind: "redirected", body, redirections, line } : body;
}

/** Chooses how to parse what follows `token`. */
function parseCompound(parser: Parser, token: Token): Task<Command> {
  const { line } = token.start.chunk;
  switch (token.text) {
    case "{":
      return parseUntil(parser, "}");
    case "(":
      return parseParenthesised(parser, token);
    case "if":
      return parseIf(parser);
    case "while":
    case "until":
      return parseWhile(parser, token.text === "until");
    case "for":
      return parseFor(parser, line);
    case "case":
      return parseCase(parser, line);
    case "[[":
      return parseConditional(parser, line);
    case "function":
      return parseFunction(parser);
    case "select":
    case "coproc":
      throw parser.error(`'${token.text}' is not supported`);
    default:
      throw parser.unexpected("a command");
  }
}

function* parseUntil(parser: Parser, closer: string): Task<Command> {
  const list = yield* parseList(parser);
  yield* parser.expect(closer);
  return list;
}

function* parseParenthesised(parser: Parser, { start }: Token): Task<Command> {
  const expression = yield* readArithmetic(parser);
  if (expression) {
    parser.lastEnd = parser.source.mark();
    return { kind: "arithmetic", expression, line: start.chunk.line };
  }
  return { kind: "subshell", body: yield* parseUntil(parser, ")"), span: parser.spanFrom(start) };
}

function* parseIf(parser: Parser): Task<Command> {
  const branches = [];
  do
    branches.push({ condition: yield* parseUntil(parser, "then"), body: yield* parseList(parser) });
  while (yield* parser.accept("elif"));
  const otherwise = (yield* parser.accept("else")) ? yield* parseList(parser) : undefined;
  yield* parser.expect("fi");
  return { kind: "if", branches, otherwise };
}

function* parseWhile(parser: Parser, isUntil: boolean): Task<Command> {
  const condition = yield* parseUntil(parser, "do");
  return { kind: "while", isUntil, condition, body: yield* parseUntil(parser, "done") };
}

function* parseFor(parser: Parser, line: number): Task<Command> {
  const { text: name } = yield* parser.peek();
  if (name === "(" && parser.source.accept("(")) return yield* parseArithmeticFor(parser, line);
  if (!NAME.test(name)) throw parser.unexpected("the name of a variable");
  parser.advance();
  if (yield* parser.accept(";")) return { kind: "for", name, body: yield* parseDo(parser), line };

  yield* parser.skipNewlines();
  let words: Word[] | undefined;
  if (yield* parser.accept("in")) {
    words = [];
    while ((yield* parser.peek()).kind === "word") words.push(yield* parseWord(parser));
    if (!(yield* parser.accept("\n"))) yield* parser.expect(";");
  }
  return { kind: "for", name, words, body: yield* parseDo(parser), line };
}

function* parseArithmeticFor(parser: Parser, line: number): Task<Command> {
  function* parseClause(closer: string): Task<Word> {
    const clause = yield* readParts(parser, { ...ARITHMETIC, stops: ";)" });
    if (Array.from(closer).every((character) => parser.source.accept(character))) return clause;
    throw parser.error(`expected '${closer}' in for ((...))`);
  }
  parser.advance();
  const start = yield* parseClause(";");
  const clauses = [start, yield* parseClause(";"), yield* parseClause("))")] as const;
  yield* parser.accept(";");
  return { kind: "arithmeticFor", clauses, body: yield* parseDo(parser), line };
}

function* parseDo(parser: Parser): Task<Command> {
  yield* parser.skipNewlines();
  if (yield* parser.accept("{")) return yield* parseUntil(parser, "}");
  yield* parser.expect("do");
  return yield* parseUntil(parser, "done");
}

function* parseCase(parser: Parser, line: number): Task<Command> {
  const subject = yield* parseWord(parser);
  yield* parser.skipNewlines();
  yield* parser.expect("in");
  const items: CaseItem[] = [];
  for (;;) {
    yield* parser.skipNewlines();
    if (yield* parser.accept("esac")) return { kind: "case", subject, items, line };
    items.push(yield* parseCaseItem(parser));
  }
}

function* parseCaseItem(parser: Parser): Task<CaseItem> {
  yield* parser.accept("(");
  const patterns = [yield* parseWord(parser, "a pattern or 'esac'")];
  while (yield* parser.accept("|")) patterns.push(yield* parseWord(parser, "a pattern"));
  yield* parser.expect(")");
  const body = yield* parseList(parser, true);
  const { text } = yield* parser.peek();
  if (text === "esac") return { patterns, body, terminator: ";;" };
  if (text !== ";;" && text !== ";&" && text !== ";;&") throw parser.unexpected("';;' or 'esac'");
  parser.advance();
  return { patterns, body, terminator: text };
}

function* parseFunction(parser: Parser): Task<Command> {
  const { kind, text } = yield* parser.peek();
  if (kind !== "word" || text === "") throw parser.unexpected("the name of a function");
  parser.advance();
  return yield* parseFunctionBody(parser, text);
}

/** Parses what follows a function's name. */
export function* parseFunctionBody(parser: Parser, name: string): Task<Command> {
  if (yield* parser.accept("(")) yield* parser.expect(")");
  const { start } = yield* peekAfterNewlines(parser);
  const items = [yield* parser.nested(parseCommand(parser))];
  const body: Command = { kind: "list", items, depth: parser.depth + 1 };
  return { kind: "function", name, body, span: parser.spanFrom(start) };
}

export function* parseWord(parser: Parser, expected = "a word"): Task<Word> {
  const { kind, word } = yield* parser.peek();
  if (kind !== "word") throw parser.unexpected(expected);
  parser.advance();
  return word;
}
