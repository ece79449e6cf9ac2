/* Variables and array elements, as arithmetic and subscripts see them. */
import { ShellError } from "../state/errors.js";
import type { ArrayKey } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import { decimal, plainInteger, type Integer, type Operator } from "./integer.js";

export interface Place {
  readonly name: string;
  /** Already expanded. */
  readonly subscript?: string;
}

/** Reads `name` or `name[subscript]`. */
export function parsePlace(text: string): Place | undefined {
  const match = /^([A-Za-z_]\w*)(?:\[(.+)\])?$/s.exec(text);
  return match ? { name: match[1]!, subscript: match[2] } : undefined;
}

/** In an indexed array a subscript is arithmetic, and a negative one counts from the end. */
export function keyOf(shell: Shell, name: string, subscript: string): ArrayKey {
  const value = shell.variables.value(name);
  if (typeof value === "object" && value.isAssociative) return subscript;
  const index = Number(shell.calculator.evaluate(subscript));
  if (!Number.isSafeInteger(index + 1)) throw badSubscript(name);
  if (index >= 0) return index + 0;
  return index + (typeof value === "object" ? value.end : value === undefined ? 0 : 1);
}

export function getElement(shell: Shell, name: string, key: ArrayKey): string | undefined {
  const value = shell.variables.value(name);
  return typeof value === "object" ? value.get(key) : key === 0 ? value : undefined;
}

export function setElement(shell: Shell, name: string, key: ArrayKey, text?: string): void {
  if (key === "" || (typeof key === "number" && key < 0)) throw badSubscript(name);
  shell.variables.setElement(name, key, text);
}

export function getPlace(shell: Shell, { name, subscript }: Place): string | undefined {
  if (subscript === undefined) return shell.variables.get(name);
  return getElement(shell, name, keyOf(shell, name, subscript));
}

export function readPlace(shell: Shell, place: Place): Integer {
  return toInteger(shell, place.name, getPlace(shell, place));
}

/** Stores `operand`, or with `apply` what that makes of the old value and it. */
export function updatePlace(
  shell: Shell,
  { name, subscript }: Place,
  apply: Operator | undefined,
  operand: Integer,
): Integer {
  const key = subscript === undefined ? undefined : keyOf(shell, name, subscript);
  let value = operand;
  if (apply) {
    const old = key === undefined ? shell.variables.get(name) : getElement(shell, name, key);
    value = apply(toInteger(shell, name, old), operand);
  }
  if (key === undefined) shell.variables.set(name, decimal(value));
  else setElement(shell, name, key, decimal(value));
  return value;
}

/** A variable's text is itself an expression. */
function toInteger(shell: Shell, name: string, text: string | undefined): Integer {
  if (text !== undefined) return plainInteger(text) ?? shell.calculator.evaluate(text);
  if (shell.options.nounset) throw new ShellError(`${name}: parameter not set`);
  return 0;
}

function badSubscript(name: string): ShellError {
  return new ShellError(`${name}: bad array subscript`);
}
