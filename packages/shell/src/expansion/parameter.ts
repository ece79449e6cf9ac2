/* Parameter expansion: `${name}` and its operators. */
import { after, type Eventually } from "../interpreter/eventually.js";
import { assignPlace } from "../interpreter/assignment.js";
import { ShellError } from "../state/errors.js";
import { weighFields } from "../state/memory.js";
import type { Shell } from "../state/shell.js";
import { NAME, type Operation, type ParameterPart, type Word } from "../syntax/tree.js";
import { countCharacters } from "../text/characters.js";
import { compileEdit } from "./edits.js";
import { separators } from "./fields.js";
import { arrayOf, compileLookup, compilePlace, listKind } from "./lookup.js";
import type { Lookup, Value } from "./lookup.js";
import { compileSlice } from "./slice.js";
import { compileText } from "./text.js";

type Default = Extract<Operation, { kind: "default" }>;

/**
 * The result is undefined where `${name-word}` or `${name+word}` chooses its word. The caller then
 * expands `operandOf(part)`, since quotes inside it matter to splitting and to patterns.
 */
export function compileParameter(part: ParameterPart): Lookup {
  const { operation } = part;
  if (operation?.kind === "default") return compileDefault(part, operation);
  const read = compileRead(part);
  if (!operation) return read;
  switch (operation.kind) {
    case "length":
      if (typeof part.subscript === "string") return (shell) => `${arrayOf(shell, part.name).size}`;
      return (shell) => after(read(shell), lengthOf);
    default: {
      const change =
        operation.kind === "slice" ? compileSlice(part, operation) : compileEdit(operation);
      return (shell) => after(read(shell), change, shell);
    }
  }
}

export function operandOf({ operation }: ParameterPart): Word {
  return operation?.kind === "default" && "-+".includes(operation.operator)
    ? operation.operand
    : [];
}

/** A list as one string: `*` puts the first character of IFS between, and `@` a space. */
export function joinValues(shell: Shell, part: ParameterPart, value: Value): string {
  if (typeof value === "string") return value;
  shell.memory.checkSize(weighFields(value) - 16 * value.length);
  const [separator = ""] = listKind(part) === "*" ? separators(shell) : " ";
  return value.join(separator);
}

function compileRead(part: ParameterPart): (shell: Shell) => Eventually<Value> {
  const { name, subscript, isIndirect } = part;
  if (!subscript && !isIndirect && NAME.test(name)) {
    return (shell) => shell.variables.get(name) ?? unset(shell, part);
  }
  const position = isIndirect ? NaN : Number(name);
  if (position > 0) return (shell) => shell.positionals.at(position - 1) ?? unset(shell, part);
  const lookup = compileLookup(part);
  const orEmpty = (value: Value | undefined, shell: Shell) => value ?? unset(shell, part);
  return (shell) => {
    const found = lookup(shell);
    return typeof found === "string" ? found : after(found, orEmpty, shell);
  };
}

function unset(shell: Shell, { name }: ParameterPart): string {
  if (shell.options.nounset) throw new ShellError(`${name}: parameter not set`);
  return "";
}

function lengthOf(value: Value): string {
  return String(typeof value === "string" ? countCharacters(value) : value.length);
}

function compileDefault(part: ParameterPart, operation: Default): Lookup {
  const { operator, hasColon } = operation;
  const lookup = compileLookup(part);
  const ifMissing = compileFallback(part, operation);

  function isMissing(shell: Shell, value: Value | undefined): boolean {
    if (typeof value !== "object") return value === undefined || (hasColon && value === "");
    return value.length === 0 || (hasColon && joinValues(shell, part, value) === "");
  }

  return (shell) =>
    after(lookup(shell), (value) => {
      if (operator !== "+") return isMissing(shell, value) ? ifMissing(shell) : value;
      if (!isMissing(shell, value)) return undefined;
      return typeof value === "object" && value.length === 0 ? value : "";
    });
}

function compileFallback(part: ParameterPart, { operator, hasColon, operand }: Default): Lookup {
  if (operator === "-" || operator === "+") return () => undefined;
  const expand = compileText(operand);
  if (operator === "?") {
    const complaint = hasColon ? "parameter not set or null" : "parameter not set";
    return (shell) =>
      after(expand(shell), (message) => {
        throw new ShellError(`${part.name}: ${message || complaint}`);
      });
  }
  const findPlace = compilePlace(part);
  return (shell) =>
    after(findPlace(shell), (place) => {
      if (!place) throw new ShellError(`${part.name}: cannot assign in this way`);
      return after(expand(shell), (text) => {
        assignPlace(shell, place, text);
        return text;
      });
    });
}
