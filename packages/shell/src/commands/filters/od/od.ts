import type { GivenOption } from "../../../command/arguments.js";
import { choose } from "../../../command/choice.js";
import { command } from "../../../command/command.js";
import { CommandError } from "../../../command/errors.js";
import { parseCount, parseOffset } from "../../../command/numbers.js";
import { flag, optionalValue, value, values, type OptionValues } from "../../../command/options.js";
import { quote } from "../../../command/quote.js";
import { parseFormats } from "./formats.js";
import { RowPrinter, type Layout } from "./rows.js";

const LONGEST_ROW = 65536;

/** The options that each stand for one argument of -t. */
const SHORTHANDS = new Map(
  Object.entries({
    namedCharacters: "a",
    octalBytes: "o1",
    characters: "c",
    unsignedShorts: "u2",
    floats: "fF",
    integers: "dI",
    longs: "dL",
    octalShorts: "o2",
    signedShorts: "d2",
    hexadecimalShorts: "x2",
  }),
);

const options = {
  addressRadix: value("A", "RADIX", "show addresses in d, o (the default), x, or n for none"),
  skipBytes: value("j", "NUM", "skip NUM bytes first"),
  readBytes: value("N", "NUM", "show no more than NUM bytes"),
  format: values("t", "TYPE", "show the bytes as TYPE; may be repeated"),
  outputDuplicates: flag("v", "show rows that repeat, not a *"),
  width: optionalValue("w", "NUM", "show NUM bytes in a row, not 16; alone, 32"),
  endian: value("", "ORDER", "the byte order of numbers: big, or little (the default)"),
  namedCharacters: flag("a", "the same as -t a"),
  octalBytes: flag("b", "the same as -t o1"),
  characters: flag("c", "the same as -t c"),
  unsignedShorts: flag("d", "the same as -t u2"),
  floats: flag("f", "the same as -t f4"),
  integers: flag("i", "the same as -t d4"),
  longs: flag("l", "the same as -t d8"),
  octalShorts: flag("o", "the same as -t o2, which is the default"),
  signedShorts: flag("s", "the same as -t d2"),
  hexadecimalShorts: flag("xh", "the same as -t x2"),
};

export const od = command({
  name: "od",
  summary: "show the bytes of files as numbers or characters",
  operands: "[FILE]... [+OFFSET]",
  description: `A TYPE is a (named characters) or c (characters and escapes), or else a letter and a size in bytes: d (signed), u (unsigned), o (octal) or x (hexadecimal) with 1, 2, 4 or 8, and f (floating point) with 4 or 8. A z after it adds the printable bytes to each row.

NUM may be octal (010) or hexadecimal (0x10), and may end in b (512), K, M or G. +OFFSET is an old way to write -j: it is octal, or decimal if a dot follows it.`,
  options,
  rewrite: offsetAsOption,
  example: { script: "echo hi | od -An -tx1", output: " 68 69 0a\n" },
  *run(context, options, paths, given) {
    const { stdout } = context;
    const { skipBytes = "0", readBytes } = options;
    let toSkip = parseOffset(skipBytes, "invalid -j argument");
    let left = readBytes === undefined ? Infinity : parseOffset(readBytes, "invalid -N argument");
    const rows = new RowPrinter(parseLayout(options, given), stdout, toSkip);
    let hasInput = false;

    yield* context.eachInput(paths, function* (input) {
      hasInput = true;
      toSkip = yield* input.skip(toSkip);
      for (let chunk; toSkip === 0 && left > 0 && (chunk = yield* input.read(left));) {
        left -= chunk.length;
        for (let at = 0; at < chunk.length; at++) {
          rows.add(chunk[at]!);
          if (stdout.isFull) yield* stdout.flush();
        }
      }
    });
    if (!hasInput) return;
    if (toSkip > 0) throw new CommandError("cannot skip past end of combined input");
    rows.finish();
  },
});

function offsetAsOption(argv: readonly string[]): readonly string[] {
  const [, plus, digits, dot, blocks] = /^(\+?)(\d+)(\.?)(b?)$/.exec(argv.at(-1)!) ?? [];
  if (!digits || argv.some((argument) => /^-[-AjNtvw]/.test(argument))) return argv;
  // With no +, a number is an offset only as the second of two operands.
  if (!plus && argv.slice(1).filter((argument) => !/^-./.test(argument)).length !== 2) return argv;
  return [argv[0]!, `-j${dot ? Number(digits) : `0${digits}`}${blocks}`, ...argv.slice(1, -1)];
}

function parseLayout(values: OptionValues<typeof options>, given: readonly GivenOption[]): Layout {
  const isLittleEndian =
    choose("--endian", values.endian ?? "little", ["big", "little"]) === "little";
  const types = given.flatMap(({ key, value }) =>
    key === "format" ? value : (SHORTHANDS.get(key) ?? []),
  );
  const formats = (types.length > 0 ? types : ["o2"]).flatMap((type) =>
    parseFormats(type, isLittleEndian),
  );
  const rowSize = parseCount((values.width ?? "16") || "32", "invalid width", 1, LONGEST_ROW);
  const misfit = formats.find(({ size }) => rowSize % size !== 0);
  if (misfit) throw new CommandError(`invalid width ${rowSize}: not a multiple of ${misfit.size}`);
  const showAddress = addressFormat(values.addressRadix ?? "o");
  return { formats, rowSize, showAddress, showsRepeats: values.outputDuplicates };
}

function addressFormat(radix: string): (address: number) => string {
  switch (radix[0]) {
    case "d":
      return (address) => String(address).padStart(7, "0");
    case "o":
      return (address) => address.toString(8).padStart(7, "0");
    case "x":
      return (address) => address.toString(16).padStart(6, "0");
    case "n":
      return () => "";
    default:
      throw new CommandError(
        `invalid output address radix ${quote(radix)}; it must be d, o, x or n`,
      );
  }
}
