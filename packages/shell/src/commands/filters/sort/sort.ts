import { encodeText, type Sys, type Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { choose, chooseMeaning } from "../../../command/choice.js";
import { command } from "../../../command/command.js";
import { CommandError } from "../../../command/errors.js";
import { parseCount, parseSize } from "../../../command/numbers.js";
import {
  flag,
  flagOrValue,
  value,
  values,
  type Options,
  type OptionValues,
} from "../../../command/options.js";
import { quote } from "../../../command/quote.js";
import { lineDelimiter, zeroTerminated } from "../line-delimiter.js";
import { parseField } from "./key-fields.js";
import { keyEncoder } from "./keys.js";
import { checkOrder, merge, sortFiles, type Plan } from "./modes.js";
import type { Encoder } from "./text-keys.js";

/** The options whose letters may also follow a position in -k. */
const orderings = {
  ignoreLeadingBlanks: flag("b", "skip the blanks that begin a field"),
  dictionaryOrder: flag("d", "compare only letters, digits and blanks"),
  ignoreCase: flag("f", "compare small letters as capitals"),
  generalNumericSort: flag("g", "compare floating-point numbers, such as 1e-3"),
  humanNumericSort: flag("h", "compare sizes, such as 2K and 1G"),
  ignoreNonprinting: flag("i", "compare only printable characters"),
  monthSort: flag("M", "compare the names of months"),
  numericSort: flag("n", "compare decimal numbers"),
  randomSort: flag("R", "shuffle, but keep equal keys together"),
  reverse: flag("r", "put the greatest first"),
  versionSort: flag("V", "compare version numbers, so that 1.9 is before 1.10"),
};

const ORDER_LETTERS = {
  "general-numeric": "g",
  "human-numeric": "h",
  month: "M",
  numeric: "n",
  random: "R",
  version: "V",
};

const options = {
  ...orderings,
  sort: value("", "ORDER", `compare by ${Object.keys(ORDER_LETTERS).join(", ")}`),
  key: values("k", "KEY", "compare by this part of each line; may be repeated"),
  fieldSeparator: value("t", "BYTE", "fields end at BYTE, and do not begin at blanks"),
  stable: flag("s", "keep lines with equal keys in their first order"),
  unique: flag("u", "print only the first of the lines with equal keys"),
  check: flagOrValue("c", "quiet", "do not sort; report the first line that is out of order"),
  checkQuietly: flag("C", "like -c, but tell only by the status"),
  merge: flag("m", "merge files that are sorted already"),
  output: value("o", "FILE", "write to FILE, which may be one of the inputs"),
  zeroTerminated,
  bufferSize: value("S", "SIZE", "has no effect: all of the input is held in memory"),
  temporaryDirectory: values("T", "DIRECTORY", "has no effect: no temporary file is made"),
  parallel: value("", "N", "has no effect: there is one CPU"),
};

export const sort = command({
  name: "sort",
  summary: "sort lines",
  operands: "[FILE]...",
  description: `Lines are compared byte by byte unless an option says otherwise. When all keys are equal the whole lines decide, except with -s or -u.

A KEY is START[,END], where each is FIELD[.CHARACTER] and counts from 1. With no END it runs to the end of the line. Letters such as n and r after it apply to that key alone: -k2,2nr.

It sorts in memory, so its input must fit within the system's memory limit, with 16 bytes more for each line, and its keys if it has any.`,
  options,
  failureStatus: 2,
  example: { script: "printf 'fig 10\\npear 9\\n' | sort -k2n", output: "pear 9\nfig 10\n" },
  *run(context, options, operands, given) {
    if (differ(given, "output")) throw new CommandError("multiple output files specified");
    if (differ(given, "fieldSeparator")) throw new CommandError("incompatible tabs");
    const { check, checkQuietly, output, bufferSize = "0", parallel = "1" } = options;
    parseSize(bufferSize.replace(/%$/, ""), "invalid -S argument");
    parseCount(parallel, "invalid --parallel argument", 1);
    const encode = yield* encoderFor(context.sys, options, orderingLetters(given));
    const keepsTies = encode && (options.stable || options.unique);
    const plan: Plan = {
      encode,
      lastResort: keepsTies ? undefined : options.reverse ? "descending" : "ascending",
      unique: options.unique,
      delimiter: lineDelimiter(options),
      output,
    };
    const paths = operands.length > 0 ? operands : ["-"];

    if (check === undefined && !checkQuietly) {
      return yield* (options.merge ? merge : sortFiles)(context, paths, plan);
    }
    if (paths.length > 1) {
      throw new CommandError(`extra operand ${quote(paths[1]!)} not allowed with -c`);
    }
    if (output !== undefined) throw new CommandError("options '-co' are incompatible");
    const how = choose("--check", check || "diagnose", ["diagnose-first", "quiet", "silent"]);
    return yield* checkOrder(context, paths[0]!, plan, checkQuietly || how !== "diagnose-first");
  },
});

/** How to make a line's key, or undefined if the line itself will do. */
function* encoderFor(
  sys: Sys,
  { key: keys, fieldSeparator }: OptionValues<typeof options>,
  letters: string,
): Task<Encoder | undefined> {
  const separator = parseSeparator(fieldSeparator);
  const fields = keys.map((key) => parseField(key, letters));
  if (fields.length === 0) {
    if (/^r*$/.test(letters)) return undefined;
    fields.push(parseField("1", letters));
  }
  const isRandom = fields.some((field) => field.letters.includes("R"));
  return keyEncoder(fields, separator, isRandom ? yield* randomSeed(sys) : 0);
}

/** Whether an option was given twice, with different values. */
function differ(given: readonly GivenOption[], option: keyof typeof options): boolean {
  return new Set(given.filter(({ key }) => key === option).map(({ value }) => value)).size > 1;
}

function orderingLetters(given: readonly GivenOption[]): string {
  const letters = given.map(({ key, value }) => {
    if (key !== "sort") return (orderings as Options)[key]?.letters ?? "";
    return chooseMeaning("--sort", value, ORDER_LETTERS);
  });
  return letters.join("");
}

function parseSeparator(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const bytes = encodeText(text === "\\0" ? "\0" : text);
  if (bytes.length === 1) return bytes[0];
  throw new CommandError(text ? `multi-character tab ${quote(text)}` : "empty tab");
}

function* randomSeed(sys: Sys): Task<number> {
  return (yield* sys.random(4)).reduce((seed, byte) => (seed << 8) | byte, 0);
}
