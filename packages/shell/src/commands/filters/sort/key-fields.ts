/* The argument of -k: which part of a line is compared, and how. */
import { CommandError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { findByte, spanOf, type Span } from "../../../io/span.js";
import { skipBlanks, skipFields } from "../fields.js";

const SPECIFICATION = /^(\d+)(?:\.(\d+))?([bdfghiMnRrV]*)(?:,(\d+)(?:\.(\d+))?([bdfghiMnRrV]*))?$/;

/** A place in a line: `offset` bytes into a field. The first field is 0. */
interface Position {
  readonly field: number;
  readonly offset: number;
  readonly skipsBlanks: boolean;
}

export interface SortField {
  readonly start: Position;
  /** Without one, the end of the line. An `offset` of 0 stands for the end of the field. */
  readonly end?: Position;
  /** The letters of the options that say how it is compared. */
  readonly letters: string;
}

/** A field with no letters of its own takes those of the `global` options. */
export function parseField(text: string, global: string): SortField {
  const [, field, character = 1, first = "", endField, endOffset = 0, second = ""] =
    SPECIFICATION.exec(text) ?? [];
  if (!field || [field, character, endField].some((number) => Number(number) === 0)) {
    throw new CommandError(`invalid field specification ${quoteInProse(text)}`);
  }
  const position = (field: string, offset: number, own: string): Position => ({
    field: Number(field) - 1,
    offset,
    skipsBlanks: (first + second ? own : global).includes("b"),
  });
  return {
    start: position(field, Number(character) - 1, first),
    end: endField ? position(endField, Number(endOffset), second) : undefined,
    letters: first + second || global,
  };
}

/** The part of `line` that `field` means. Without a `separator`, blanks begin each field. */
export function locate(line: Span, { start, end }: SortField, separator?: number): Span {
  const from = indexOf(line, start, separator);
  let to = line.end;
  if (end?.offset) to = indexOf(line, end, separator);
  else if (end) to = endOfField(line, end.field, separator);
  return spanOf(line.bytes, from, Math.max(from, to));
}

function indexOf(line: Span, { field, offset, skipsBlanks }: Position, separator?: number): number {
  const start = startOfField(line, field, separator);
  return Math.min(line.end, (skipsBlanks ? skipBlanks(line, start) : start) + offset);
}

function startOfField(line: Span, field: number, separator?: number): number {
  if (separator === undefined) return skipFields(line, field);
  let at = line.start;
  for (let passed = 0; passed < field && at < line.end; passed++) {
    at = findByte(line.bytes, separator, at, line.end) + 1;
  }
  return Math.min(at, line.end);
}

function endOfField(line: Span, field: number, separator?: number): number {
  if (separator === undefined) return skipFields(line, field + 1);
  return findByte(line.bytes, separator, startOfField(line, field, separator), line.end);
}
