/* `${name:offset:length}`, which counts characters in a string and elements in a list. */
import { after, type Eventually } from "../interpreter/eventually.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import type { Operation, ParameterPart } from "../syntax/tree.js";
import { countCharacters, skipCharacters } from "../text/characters.js";
import { detach } from "../text/compact.js";
import { compileArithmetic } from "./arithmetic.js";
import { arrayOf, type Value } from "./lookup.js";

export type Change = (value: Value, shell: Shell) => Eventually<Value>;

export function compileSlice(
  part: ParameterPart,
  operation: Extract<Operation, { kind: "slice" }>,
): Change {
  const offsetOf = compileArithmetic(operation.offset);
  const lengthOf = operation.length ? compileArithmetic(operation.length) : () => Infinity;
  return (value, shell) =>
    after(offsetOf(shell), (offset) =>
      after(lengthOf(shell), (length): Eventually<Value> => {
        if (typeof value === "string") return sliceText(value, Number(offset), Number(length));
        return sliceList(shell, part, value, Number(offset), Number(length));
      }),
    );
}

function sliceText(text: string, offset: number, length: number): string {
  const count = countCharacters(text);
  const start = offset < 0 ? count + offset : offset;
  if (start < 0 || start > count) return "";
  const end = length < 0 ? count + length : start + length;
  if (end < start) throw badLength(length);
  if (count === text.length) return detach(text.slice(start, end), text);
  const from = skipCharacters(text, 0, start);
  return detach(text.slice(from, skipCharacters(text, from, end - start)), text);
}

/** The positional parameters are numbered from `$0`, and an array's elements by their indexes. */
function sliceList(
  shell: Shell,
  { name, subscript }: ParameterPart,
  values: readonly string[],
  offset: number,
  length: number,
): readonly string[] {
  if (length < 0) throw badLength(length);
  const array = subscript ? arrayOf(shell, name) : undefined;
  const list = array ? values : [shell.name, ...values];
  const hasGaps = array !== undefined && array.end > array.size;
  const index = offset < 0 ? offset + (hasGaps ? array.end : list.length) : offset;
  const start = hasGaps ? array.keys().findIndex((key) => Number(key) >= index) : index;
  return index < 0 || start < 0 ? [] : list.slice(start, start + length);
}

function badLength(length: number): ShellError {
  return new ShellError(`${length}: substring length is negative`);
}
