/* Parses `[[ ... ]]`. */
import type { Task } from "@pennos/kernel";
import type { Parser } from "./parser.js";
import { skipBlanks } from "./tokens.js";
import { plainWord, type Command, type Condition, type Word } from "./tree.js";
import { readParts, type Context } from "./words.js";

const UNARY_LETTERS = "abcdefghknoprstuvwxzGLOS";
const BINARY_OPERATORS: ReadonlySet<string> = new Set(
  "= == != < > -eq -ne -lt -le -gt -ge -nt -ot -ef".split(" "),
);

const REGULAR_EXPRESSION: Context = { stops: " \t\n&;)<>", brackets: "()" };

/** `test` has the same operators. */
export function isUnary(word: string): boolean {
  return word.length === 2 && word[0] === "-" && UNARY_LETTERS.includes(word[1]!);
}

export function isBinary(word: string): boolean {
  return BINARY_OPERATORS.has(word);
}

export function* parseConditional(parser: Parser, line: number): Task<Command> {
  const condition = yield* parseAny(parser);
  parser.expect("]]");
  return { kind: "conditional", condition, line };
}

/** This and the next two start at the token before their own: `[[`, `||`, `&&`, `(` or `!`. */
function* parseAny(parser: Parser): Task<Condition> {
  const conditions: Condition[] = [];
  do conditions.push(yield* parseAll(parser));
  while (parser.isAt("||"));
  return conditions.length > 1 ? { kind: "any", conditions } : conditions[0]!;
}

function* parseAll(parser: Parser): Task<Condition> {
  const conditions: Condition[] = [];
  do {
    conditions.push(yield* parsePrimary(parser));
    yield* parser.skipNewlines();
  } while (parser.isAt("&&"));
  return conditions.length > 1 ? { kind: "all", conditions } : conditions[0]!;
}

function* parsePrimary(parser: Parser): Task<Condition> {
  yield* parser.advancePastNewlines();
  const isNegated = parser.isAt("!");
  if (!isNegated && !parser.isAt("(")) return yield* parseTest(parser);
  const condition = yield* parser.nested(isNegated ? parsePrimary(parser) : parseAny(parser));
  if (!isNegated) {
    parser.expect(")");
    yield* parser.advance();
  }
  return { kind: "group", isNegated, condition, depth: parser.depth + 1 };
}

function* parseTest(parser: Parser): Task<Condition> {
  const left = yield* parseOperand(parser);
  const first = plainWord(left) ?? "";
  if (isUnary(first)) {
    return { kind: "unary", operator: first, operand: yield* parseOperand(parser) };
  }
  const operator = parser.token.text;
  if (operator === "=~") {
    return { kind: "binary", operator, left, right: yield* parseRegularExpression(parser) };
  }
  if (!isBinary(operator)) return { kind: "unary", operator: "-n", operand: left };
  yield* parser.advance();
  return { kind: "binary", operator, left, right: yield* parseOperand(parser) };
}

function* parseOperand(parser: Parser): Task<Word> {
  const { kind, text, word } = parser.token;
  if ((kind !== "word" && kind !== "number") || text === "]]") throw parser.unexpected("a word");
  yield* parser.advance();
  return word;
}

/** It is not a token: parentheses and `|` are part of it. */
function* parseRegularExpression(parser: Parser): Task<Word> {
  skipBlanks(parser.source);
  const word = yield* readParts(parser, REGULAR_EXPRESSION);
  if (word.length === 0 || plainWord(word) === "]]") {
    throw parser.error("expected a regular expression after '=~'");
  }
  yield* parser.advance();
  return word;
}
