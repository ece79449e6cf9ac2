import { command } from "../../../command/command.js";
import { CommandError, orQuit, UsageError } from "../../../command/errors.js";
import { flag } from "../../../command/options.js";
import { quoteInProse } from "../../../command/quote.js";
import { complementOf, parseSet, type Item } from "./sets.js";
import { translationTable } from "./translation.js";

type Step = (chunk: Uint8Array) => Uint8Array;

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
    if (options.delete) steps.push(deleting(membership(first)));
    else if (second) steps.push(translating(translationTable(first, second, options.truncateSet1)));
    if (options.squeezeRepeats) steps.push(squeezing(membership(second ?? first)));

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

/** A table with 1 for each byte of `set`. */
function membership(set: readonly Item[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const { bytes } of set) for (const byte of bytes) table[byte] = 1;
  return table;
}

/** Works on four bytes at a time, which is twice as fast as on one. */
function translate(chunk: Uint8Array, table: Uint8Array): Uint8Array {
  const words = new Int32Array(Math.ceil(chunk.length / 4));
  const bytes = new Uint8Array(words.buffer, 0, chunk.length);
  bytes.set(chunk);
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const low = table[word & 0xff]! | (table[(word >> 8) & 0xff]! << 8);
    const high = table[(word >> 16) & 0xff]! | (table[word >>> 24]! << 8);
    words[at] = low | (high << 16);
  }
  return bytes;
}

function translating(table: Uint8Array): Step {
  return (chunk) => translate(chunk, table);
}

function deleting(isDeleted: Uint8Array): Step {
  return (chunk) => {
    const result = new Uint8Array(chunk.length);
    let length = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      result[length] = byte;
      length += 1 - isDeleted[byte]!;
    }
    return result.slice(0, length);
  };
}

function squeezing(isSqueezed: Uint8Array): Step {
  let previous = -1;
  return (chunk) => {
    const result = new Uint8Array(chunk.length);
    let length = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      if (byte !== previous || !isSqueezed[byte]) result[length++] = byte;
      previous = byte;
    }
    return result.slice(0, length);
  };
}
