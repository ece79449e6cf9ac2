import { command } from "../../../command/command.js";
import { UsageError } from "../../../command/errors.js";
import { flag, value } from "../../../command/options.js";
import { quoteInProse } from "../../../command/quote.js";
import { BLOCK, LONGEST_SEPARATOR, writeBlocks } from "./blocks.js";
import { parseFormat } from "./format.js";
import { parseDecimal, scaleOf, showScaled } from "./numbers.js";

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
    const usesBlocks = isCounting && separator.length <= LONGEST_SEPARATOR;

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
  if (step.digits === 0n) {
    throw new UsageError(`invalid Zero increment value: ${quoteInProse(operands[1]!)}`);
  }
  const places = Math.max(first.places, step.places);
  const start = { first: scaleOf(first, places), step: scaleOf(step, places), places };

  const infinity = /^([-+]?)inf(inity)?$/i.exec(operands.at(-1)!);
  if (infinity) return { ...start, last: infinity[1] === "-" ? -Infinity : Infinity, width: 0 };
  const last = parseDecimal(operands.at(-1)!);
  const rounding = step.digits > 0 ? "down" : "up";
  const width = Math.max(first.wholeWidth, last.wholeWidth);
  return { ...start, last: scaleOf(last, places, rounding), width };
}
