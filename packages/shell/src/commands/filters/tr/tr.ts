import { command } from "../../../command/command.js";
import { CommandError, orQuit, UsageError } from "../../../command/errors.js";
import { flag } from "../../../command/options.js";
import { quoteInProse } from "../../../command/quote.js";
import { complementOf, parseSet, type Item } from "./sets.js";
import { deleting, squeezing, translating, type Step } from "./steps.js";
import { translationTable } from "./translation.js";

export const tr = command({
  name: "tr",
  summary: "replace, delete or squeeze bytes",
  operands: "SET1 [SET2]",
  description: `It copies standard input, putting each byte of SET2 for the byte at the same place in SET1. The last byte of a short SET2 is repeated.

A set may hold escapes (\\n, \\t, \\\\, \\012), ranges (a-z), classes ([:alpha:], [:digit:], [:space:], [:upper:] and the rest) and repeats: [x*5], or [x*] for as many as are needed.`,
  options: {
    complement: flag("cC", "use the bytes that are not in SET1"),
    delete: flag("d", "delete the bytes of SET1"),
    squeezeRepeats: flag("s", "print one byte for a run of the same, if it is in the last SET"),
    truncateSet1: flag("t", "cut SET1 to the length of SET2"),
  },
  optionPlace: "first",
  arity: [1, 2],
  example: { script: "echo hello | tr a-z A-Z", output: "HELLO\n" },
  *run({ stdin, stdout }, options, operands) {
    checkOperands(operands, options.delete, options.squeezeRepeats);
    const [written, second] = operands.map(parseSet) as [Item[], Item[]?];
    if (written.some(isFill) || (options.delete && second?.some(isFill))) {
      throw new CommandError("the [c*] construct may appear only in string2, when translating");
    }
    const first = options.complement ? complementOf(written) : written;

    const steps: Step[] = [];
    if (options.delete) steps.push(deleting(first));
    else if (second) steps.push(translating(translationTable(first, second, options.truncateSet1)));
    if (options.squeezeRepeats) steps.push(squeezing(second ?? first));

    for (let chunk; (chunk = yield* orQuit("read error", stdin.read()));) {
      stdout.put(steps.reduce((bytes, step) => step(bytes), chunk));
    }
  },
});

function checkOperands([first, second]: string[], deletes: boolean, squeezes: boolean): void {
  if (second === undefined && deletes === squeezes) {
    throw new UsageError(`missing operand after ${quoteInProse(first!)}`);
  }
  if (second !== undefined && deletes && !squeezes) {
    throw new UsageError(`extra operand ${quoteInProse(second)}`);
  }
}

function isFill(item: Item): boolean {
  return item.times === 0;
}
