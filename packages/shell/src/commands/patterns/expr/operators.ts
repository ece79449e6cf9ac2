/* expr's operators and functions. Every value is a string, and some strings are integers. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import type { Regex } from "../../../regex/regex.js";
import { countCharacters, skipCharacters } from "../../../text/characters.js";
import { compareBytewise } from "../../../text/collate.js";

/** Arithmetic cannot be interrupted, so its operands are bounded. */
const MAX_DIGITS = 100_000;
const INTEGER = /^-?\d+$/;

export function isNull(value: string): boolean {
  return /^(-?0+)?$/.test(value);
}

export function operate(left: string, operator: string, right: string): string {
  if (operator === "|") return !isNull(left) ? left : !isNull(right) ? right : "0";
  if (operator === "&") return isNull(left) || isNull(right) ? "0" : left;
  if ("+-*/%".includes(operator)) return String(calculate(integer(left), operator, integer(right)));
  const areNumbers = INTEGER.test(left) && INTEGER.test(right);
  const order = areNumbers ? Number(integer(left) - integer(right)) : compareBytewise(left, right);
  if (operator === "!=") return order === 0 ? "0" : "1";
  return operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=") ? "1" : "0";
}

export function* match(text: string, regex: Regex): Task<string> {
  const found = yield* regex.search(text);
  const groups = found?.index === 0 ? found : [];
  return regex.groupCount > 0 ? (groups[1] ?? "") : String(countCharacters(groups[0] ?? ""));
}

/** Where the first of any of `wanted` is, counted from 1; or 0. */
export function position(text: string, wanted: string): number {
  const set = new Set(wanted);
  let count = 1;
  for (const character of text) {
    if (set.has(character)) return count;
    count++;
  }
  return 0;
}

export function substring(text: string, position: string, length: string): string {
  if (!INTEGER.test(position) || !INTEGER.test(length) || Number(position) < 1) return "";
  const start = skipCharacters(text, 0, Number(position) - 1);
  return text.slice(start, skipCharacters(text, start, Number(length)));
}

function calculate(left: bigint, operator: string, right: bigint): bigint {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  if (right === 0n) throw new CommandError("division by zero");
  return operator === "/" ? left / right : left % right;
}

function integer(value: string): bigint {
  if (!INTEGER.test(value)) throw new CommandError("non-integer argument");
  if (value.length <= MAX_DIGITS) return BigInt(value);
  throw new CommandError(`integer too large: the limit is ${MAX_DIGITS} digits`);
}
