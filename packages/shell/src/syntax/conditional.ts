/* Parses `[[ ... ]]`. */
import type { Task } from "@pennos/kernel";
import type { Parser } from "./parser.js";
import { skipBlanks } from "./tokens.js";
import { plainWord, type Command, type Condition, type Word } from "./tree.js";
import { readParts, type Context } from "./words.js";

export const UNARY_OPERATOR = /^-[abcdefghknoprstuvwxzGLOS]$/;
export const BINARY_OPERATOR = /^(?:[=!]?=|[<>]|-(?:eq|ne|[lg][te]|[no]t|ef))$/;

const REGULAR_EXPRESSION: Context = { stops: " \t\n&;)<>", brackets: "()" };

export function* parseConditional(parser: Parser, line: number): Task<Command> {
  const condition = yield* parseAny(parser);
  yield* parser.expect("]]");
  return { kind: "conditional", condition, line };
}

function* parseAny(parser: Parser): Task<Condition> {
  const conditions = [yield* parseAll(parser)];
  while (yield* parser.accept("||")) conditions.push(yield* parseAll(parser));
  return conditions.length > 1 ? { kind: "any", conditions } : conditions[0]!;
}

function* parseAll(parser: Parser): Task<Condition> {
  const conditions: Condition[] = [];
  do {
    conditions.push(yield* parsePrimary(parser));
    yield* parser.skipNewlines();
  } while (yield* parser.accept("&&"));
  return conditions.length > 1 ? { kind: "all", conditions } : conditions[0]!;
}

function* parsePrimary(parser: Parser): Task<Condition> {
  yield* parser.skipNewlines();
  const isNegated = yield* parser.accept("!");
  if (!isNegated && !(yield* parser.accept("("))) return yield* parseTest(parser);
  const condition = yield* parser.nested(isNegated ? parsePrimary(parser) : parseAny(parser));
  if (!isNegated) yield* parser.expect(")");
  return { kind: "group", isNegated, condition, depth: parser.depth + 1 };
}

function* parseTest(parser: Parser): Task<Condition> {
  const left = yield* parseOperand(parser);
  const first = plainWord(left) ?? "";
  if (UNARY_OPERATOR.test(first)) {
    return { kind: "unary", operator: first, operand: yield* parseOperand(parser) };
  }
  const { text: operator } = yield* parser.peek();
  if (operator !== "=~" && !BINARY_OPERATOR.test(operator)) {
    return { kind: "unary", operator: "-n", operand: left };
  }
  parser.advance();
  const right = yield* operator === "=~" ? parseExpression(parser) : parseOperand(parser);
  return { kind: "binary", operator, left, right };
}

function* parseOperand(parser: Parser): Task<Word> {
  const { kind, text, word } = yield* parser.peek();
  if ((kind !== "word" && kind !== "number") || text === "]]") throw parser.unexpected("a word");
  parser.advance();
  return word;
}

function* parseExpression(parser: Parser): Task<Word> {
  skipBlanks(parser.source);
  const word = yield* readParts(parser, REGULAR_EXPRESSION);
  if (word.length > 0 && plainWord(word) !== "]]") return word;
  throw parser.error("expected a regular expression after '=~'");
}
