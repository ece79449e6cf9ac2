import { encodeText, type Task } from "@pennos/kernel";
import { command } from "../../../command/command.js";
import { UsageError } from "../../../command/errors.js";
import { flag, value } from "../../../command/options.js";
import { quoteInProse } from "../../../command/quote.js";
import type { Writer } from "../../../io/writer.js";
import { parseFormat } from "./format.js";
import { parseDecimal, scaleOf, showScaled } from "./numbers.js";

/** Consecutive whole numbers are written in blocks of this many, which differ in three digits. */
const BLOCK = 1000n;
const LONGEST_BLOCK_SEPARATOR = 64;

export const seq = command({
  name: "seq",
  summary: "print a sequence of numbers",
  operands: "[FIRST [STEP]] LAST",
  description:
    "FIRST and STEP are 1 unless given. Numbers may have any length and a fraction, and the arithmetic is exact. LAST may be inf.",
  options: {
    format: value("f", "FORMAT", "print each number by a printf format with one %e, %f or %g"),
    separator: value("s", "TEXT", "put TEXT between the numbers, not a newline"),
    equalWidth: flag("w", "pad with zeros to equal width"),
  },
  optionPlace: "first",
  dashNumber: "operand",
  arity: [1, 3],
  example: { script: "seq -s ' ' 0 0.5 2", output: "0.0 0.5 1.0 1.5 2.0\n" },
  *run({ stdout }, { format, separator = "\n", equalWidth }, operands) {
    if (format !== undefined && equalWidth) {
      throw new UsageError("format string may not be specified when printing equal width strings");
    }
    const { first, step, last, places, width } = parseSequence(operands);
    const text =
      format === undefined
        ? (number: bigint) => showScaled(number, places, equalWidth ? width : 0)
        : parseFormat(format, places);
    const isWithin = (number: bigint) => (step > 0 ? number <= last : number >= last);
    const isCounting = step === 1n && places === 0 && !equalWidth && format === undefined;
    const usesBlocks = isCounting && separator.length <= LONGEST_BLOCK_SEPARATOR;

    for (let number = first; isWithin(number);) {
      if (usesBlocks && number > 0 && number % BLOCK === 0n) {
        number = yield* writeBlocks(stdout, number, last, separator);
      }
      stdout.put(text(number));
      number += step;
      stdout.put(isWithin(number) ? separator : "\n");
      if (stdout.isFull) yield* stdout.flush();
    }
  },
});

/** The operands as whole numbers, in units of the last decimal place that is printed. */
function parseSequence(operands: string[]) {
  const first = parseDecimal(operands.length > 1 ? operands[0]! : "1");
  const step = parseDecimal(operands.length > 2 ? operands[1]! : "1");
  if (step.digits === 0n)
    throw new UsageError(`invalid Zero increment value: ${quoteInProse(operands[1]!)}`);
  const places = Math.max(first.places, step.places);
  const start = { first: scaleOf(first, places), step: scaleOf(step, places), places };

  const infinity = /^([-+]?)inf(inity)?$/i.exec(operands.at(-1)!);
  if (infinity) return { ...start, last: infinity[1] === "-" ? -Infinity : Infinity, width: 0 };
  const last = parseDecimal(operands.at(-1)!);
  const rounding = step.digits > 0 ? "down" : "up";
  const width = Math.max(first.wholeWidth, last.wholeWidth);
  return { ...start, last: scaleOf(last, places, rounding), width };
}

/**
 * Writes whole blocks from `first` on, while they end before `last`, and returns the next number.
 * Each block is a copy of the one before with a digit or so changed in every number.
 */
function* writeBlocks(
  output: Writer,
  first: bigint,
  last: bigint | number,
  separator: string,
): Task<bigint> {
  let block: Uint8Array = new Uint8Array(0);
  let previous = "";
  let number = first;
  for (; number + BLOCK <= last; number += BLOCK) {
    const prefix = String(number / BLOCK);
    block =
      prefix.length === previous.length
        ? withPrefix(block, previous, prefix)
        : newBlock(prefix, separator);
    previous = prefix;
    output.put(block);
    if (output.isFull) yield* output.flush();
  }
  return number;
}

function newBlock(prefix: string, separator: string): Uint8Array {
  let text = "";
  for (let ending = 0; ending < 1000; ending++) {
    text += prefix + String(ending).padStart(3, "0") + separator;
  }
  return encodeText(text);
}

function withPrefix(block: Uint8Array, previous: string, prefix: string): Uint8Array {
  const copy = block.slice();
  const stride = block.length / 1000;
  for (let place = 0; place < prefix.length; place++) {
    const digit = prefix.charCodeAt(place);
    if (digit === previous.charCodeAt(place)) continue;
    for (let at = place; at < copy.length; at += stride) copy[at] = digit;
  }
  return copy;
}
