/* Reads the parts of a word: text, quotes, backslashes, and the start of each expansion. */
import type { Task } from "@pennos/kernel";
import { quote } from "../command/quote.js";
import { readParameterName } from "./parameters.js";
import { BYTES_PER_TOKEN, ParseError, type Parser } from "./parser.js";
import { readBackquotes, readDollar, readProcessSubstitution } from "./substitutions.js";
import { isAtProcessSubstitution } from "./tokens.js";
import { textPart, type Part } from "./tree.js";

/** The rules for one kind of place where a word may stand. */
export interface Context {
  /** The characters that end the word. They are not consumed. */
  readonly stops: string;
  /** If the place counts as quoted: the characters that a backslash escapes. */
  readonly escapable?: string;
  /** What must come before the end of the file, if anything. */
  readonly closer?: string;
  /** An opening and a closing bracket, between which nothing ends the word. */
  readonly brackets?: string;
}

export const UNQUOTED: Context = { stops: " \t\n&|;()<>" };
export const HERE_DOCUMENT: Context = { stops: "", escapable: "$`\\" };
const DOUBLE_QUOTED: Context = { stops: '"', escapable: '$`\\"', closer: '"' };

/** A run of characters that mean nothing in any context. */
const ORDINARY = /[^\\'"`$ \t\r\n&|;()<>[\]}/:]+/y;
const SINGLE_QUOTED = /[^']+/y;

export function* readParts(parser: Parser, context: Context): Task<Part[]> {
  const { source } = parser;
  const { stops, brackets, closer } = context;
  const isQuoted = context.escapable !== undefined;
  const firstLine = source.line;
  const parts: Part[] = [];
  for (let depth = 0; ;) {
    if (parser.host.sys.isDue()) yield* parser.host.sys.checkpoint();
    if (source.isDrained) yield* parser.fill();
    const character = source.peek();
    if (character === "") {
      if (closer === undefined) return parts;
      throw unclosed(closer, firstLine);
    }
    if (context === UNQUOTED && isAtProcessSubstitution(source)) {
      parts.push(yield* readProcessSubstitution(parser));
    } else if (depth === 0 && stops.includes(character)) {
      return parts;
    } else if (isSpecial(character, context)) {
      source.advance();
      parser.reserve(BYTES_PER_TOKEN);
      const name = character === "$" ? readParameterName(source, false) : "";
      if (name) parts.push({ kind: "parameter", name, isQuoted });
      else if (character === "\\") addPart(parts, readEscaped(parser, context));
      else for (const part of yield* readSpecial(parser, character, context)) addPart(parts, part);
    } else if (closer === undefined && !isQuoted && source.isAtCrlf()) {
      source.advance();
    } else {
      if (character === brackets?.[0]) depth++;
      else if (character === brackets?.[1]) depth--;
      const run = source.take(ORDINARY);
      if (run === "") source.advance();
      addPart(parts, textPart(run || character, isQuoted));
    }
  }
}

/** Reads up to the closing quote, the opening one having been consumed. */
export function* readDoubleQuotes(parser: Parser): Task<Part[]> {
  const parts = yield* readParts(parser, DOUBLE_QUOTED);
  parser.source.advance();
  return parts.length > 0 ? parts : [textPart("", true)];
}

/** Reads raw text up to `closer`, and consumes that. `body` matches a run of what is not it. */
export function* readRawUntil(parser: Parser, closer: string, body: RegExp): Task<string> {
  const { source } = parser;
  const firstLine = source.line;
  for (let text = ""; ; text += source.take(body)) {
    if (parser.host.sys.isDue()) yield* parser.host.sys.checkpoint();
    if (source.isDrained) yield* parser.fill();
    if (source.peekRaw() === "") throw unclosed(closer, firstLine);
    if (source.peekRaw() !== closer) continue;
    source.advance();
    return text;
  }
}

function isSpecial(character: string, context: Context): boolean {
  if (character === "'") return context.escapable === undefined;
  if (character === '"') return context !== HERE_DOCUMENT;
  return character === "\\" || character === "$" || character === "`";
}

function* readSpecial(parser: Parser, character: string, context: Context): Task<Part[]> {
  switch (character) {
    case "'":
      return [textPart(yield* readRawUntil(parser, "'", SINGLE_QUOTED), true)];
    case '"':
      return yield* readDoubleQuotes(parser);
    case "`":
      return [yield* readBackquotes(parser, context)];
    default:
      return yield* readDollar(parser, context);
  }
}

function readEscaped({ source }: Parser, { escapable }: Context): Part {
  const next = source.peekRaw();
  if (next === "" || escapable?.includes(next) === false) return textPart("\\", true);
  return textPart(source.take(/./suy), true);
}

/** Adjacent pieces of text with the same quoting become one. */
function addPart(parts: Part[], part: Part): void {
  const last = parts.at(-1);
  if (last?.kind === "text" && part.kind === "text" && last.isQuoted === part.isQuoted) {
    last.text += part.text;
  } else {
    parts.push(part);
  }
}

/** Blames the line where the construct opened: the end of the file tells nobody anything. */
function unclosed(closer: string, line: number): ParseError {
  return new ParseError(`unexpected end of file, expected a closing ${quote(closer)}`, line);
}
