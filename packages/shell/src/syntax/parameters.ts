/* Reads `$name` and `${...}`. */
import type { Task } from "@pennos/kernel";
import type { Parser } from "./parser.js";
import { sourceText, type Source } from "./source.js";
import { plainWord, type Operation, type ParameterPart, type Part, type Word } from "./tree.js";
import { readParts, type Context } from "./words.js";

const OPERAND: Context = { stops: "}", closer: "}" };
const QUOTED_OPERAND: Context = { ...OPERAND, escapable: '$`\\"}' };
const SEARCHED: Context = { ...OPERAND, stops: "/}" };
const OFFSET: Context = { ...QUOTED_OPERAND, stops: ":}", brackets: "()" };
const SUBSCRIPT: Context = { stops: "]}", closer: "]", brackets: "[]" };

/** Returns "" if no name is next. Without braces, a positional parameter is one digit. */
export function readParameterName(source: Source, isBraced: boolean): string {
  const first = source.peek();
  if (/[A-Za-z_]/.test(first)) return readRun(source, /\w+/y);
  return isBraced && /\d/.test(first) ? readRun(source, /\d+/y) : source.take(/[\d@*#?$!-]/y);
}

/** The `${` has been consumed. */
export function* readBracedParameter(parser: Parser, isQuoted: boolean): Task<Part> {
  const { source } = parser;
  const start = source.mark();
  const part = yield* readParameter(parser, isQuoted);
  if (part && source.accept("}")) return part;

  yield* readParts(parser, isQuoted ? QUOTED_OPERAND : OPERAND);
  source.advance();
  const text = `\${${sourceText({ start, end: source.mark() })}`;
  return { kind: "invalid", reason: `${text}: ${faultIn(text)}`, isQuoted };
}

function faultIn(text: string): string {
  if (/^\$\{!\w+[@*]\}$/.test(text)) return "listing variables by prefix is not supported";
  if (/^[^}]+@[A-Za-z]\}$/.test(text)) return "parameter transformations are not supported";
  return "bad substitution";
}

function* readParameter(parser: Parser, isQuoted: boolean): Task<ParameterPart | undefined> {
  const { source, depth } = parser;
  const isLength = acceptPrefix(source, "#");
  const isIndirect = !isLength && acceptPrefix(source, "!");
  const name = readParameterName(source, true);
  if (name === "") return undefined;

  const part: ParameterPart = { kind: "parameter", name, isIndirect, depth, isQuoted };
  if (/^[A-Za-z_]/.test(name) && source.accept("[")) {
    const subscript = yield* readParts(parser, SUBSCRIPT);
    if (!source.accept("]") || subscript.length === 0) return undefined;
    const text = plainWord(subscript);
    part.subscript = text === "@" || text === "*" ? text : subscript;
  }
  if (isLength) return { ...part, operation: { kind: "length" } };
  if (source.peek() === "}") return part;
  part.operation = yield* readOperation(parser, isQuoted);
  return part.operation && part;
}

/** `#` and `!` are also parameters: `${#}`, `${#-1}` and `${##0}` have no prefix, but `${##}` has. */
function acceptPrefix(source: Source, prefix: string): boolean {
  if (source.peek() !== prefix) return false;
  const start = source.mark();
  source.advance();
  const name = readParameterName(source, true);
  const isPrefix = /\w/.test(name) || (name !== "" && source.peek() === "}");
  source.rewind(start);
  if (isPrefix) source.advance();
  return isPrefix;
}

function* readOperation(parser: Parser, isQuoted: boolean): Task<Operation | undefined> {
  const { source } = parser;
  const hasColon = source.accept(":");
  const operator = acceptOneOf(source, ["-", "=", "?", "+"]);
  if (operator) {
    const operand = yield* readParts(parser, isQuoted ? QUOTED_OPERAND : OPERAND);
    return { kind: "default", operator, hasColon, operand };
  }
  if (hasColon) return source.peek() === "}" ? undefined : yield* readSlice(parser);

  // Double quotes around the whole expansion do not quote a pattern inside it.
  const trim = acceptOneOf(source, ["##", "#", "%%", "%"]);
  if (trim) return { kind: "trim", operator: trim, pattern: yield* readParts(parser, OPERAND) };
  const change = acceptOneOf(source, ["^^", "^", ",,", ","]);
  if (change) return { kind: "case", operator: change, pattern: yield* readParts(parser, OPERAND) };
  const replace = acceptOneOf(source, ["//", "/#", "/%", "/"]);
  if (!replace) return undefined;
  const slash: Word =
    replace === "//" && source.accept("/") ? [{ kind: "text", text: "/", isQuoted: true }] : [];
  const pattern = slash.concat(yield* readParts(parser, SEARCHED));
  const replacement = source.accept("/") ? yield* readParts(parser, OPERAND) : [];
  return { kind: "replace", operator: replace, pattern, replacement };
}

function* readSlice(parser: Parser): Task<Operation> {
  const offset = yield* readParts(parser, OFFSET);
  const length = parser.source.accept(":") ? yield* readParts(parser, QUOTED_OPERAND) : undefined;
  return { kind: "slice", offset, length };
}

function acceptOneOf<const Text extends string>(source: Source, texts: Text[]): Text | undefined {
  return texts.find((text) => source.acceptAll(text));
}

/** A run may go on across line continuations. */
function readRun(source: Source, run: RegExp): string {
  let text = "";
  for (let piece; source.peek() && (piece = source.take(run));) text += piece;
  return text;
}
