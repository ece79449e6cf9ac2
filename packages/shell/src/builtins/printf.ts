import { decodeText, encodeText, type Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { quote } from "../command/quote.js";
import { assignPlace } from "../interpreter/assignment.js";
import { warn } from "../interpreter/report.js";
import type { Shell } from "../state/shell.js";
import { formatDate } from "../text/date.js";
import { expandEscapes } from "../text/escapes.js";
import { formatFloat, formatInteger, type NumberFormat } from "../text/number-format.js";
import { timeZoneOf } from "../text/time-zone.js";
import { print, usageError, withoutDashes, type Builtin } from "./builtin.js";
import { PrintfArguments } from "./printf-arguments.js";
import { placeOf } from "./read.js";

const PIECE =
  /((?:[^%\\]+|\\[^%]?)+)|%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hlLjzt]*(\([^)]*\)T|.?)/sy;
const FLUSH_SIZE = 32768;
const LATEST_SECOND = 8e12;

export const printf: Builtin = {
  name: "printf",
  summary: "print arguments in a format",
  operands: "[-v NAME] FORMAT [ARGUMENT]...",
  description:
    "FORMAT is text with backslash escapes and conversions: %s, %c, %d, %i, %u, %o, %x, %X, %f, " +
    "%e, %g and %a as in C, with flags, width and precision; %b for text with escapes; %q for text " +
    "quoted for the shell; %(FORMAT)T for a time, as date writes it; and %% for a percent sign. " +
    "It is used again while ARGUMENTs remain. With -v, the result goes in the variable NAME.",
  example: { script: "printf '%-5s %3d\\n' fig 7 pear 12", output: "fig     7\npear   12\n" },
  *run(shell, args) {
    const place = args[0] === "-v" && args.length > 1 ? placeOf(args[1]!) : undefined;
    const operands = place ? args.slice(2) : args;
    if (/^-(?!-$)./s.test(operands[0] ?? ""))
      throw usageError(`invalid option ${quote(operands[0]!)}`);
    const [format, ...rest] = withoutDashes(operands);
    if (format === undefined) throw usageError("missing format");

    const printer = new Printer(shell, new PrintfArguments(rest));
    try {
      yield* printer.run(format, !place);
    } finally {
      if (place) assignPlace(shell, place, printer.output.split("\0", 1)[0]!);
      else yield* print(shell, printer.output);
    }
    for (const fault of printer.values.faults) yield* warn(shell, `printf: ${fault}`);
    return Number(printer.values.faults.length > 0);
  },
};

class Printer {
  output = "";
  /** `\c` has ended all output. */
  #isCut = false;

  constructor(
    readonly shell: Shell,
    readonly values: PrintfArguments,
  ) {}

  *run(format: string, mayFlush: boolean): Task {
    const { shell, values } = this;
    do {
      for (let at = 0; at < format.length && !this.#isCut;) {
        PIECE.lastIndex = at;
        const piece = PIECE.exec(format)!;
        at += piece[0].length;
        this.output += piece[1] ? expandEscapes(piece[1], "format").text : this.#convert(piece);
        shell.memory.checkSize(this.output.length);
        if (mayFlush && this.output.length >= FLUSH_SIZE) yield* print(shell, this.#takeOutput());
        if (shell.sys.isDue()) yield* shell.sys.checkpoint();
      }
    } while (values.used > 0 && values.hasMore && !this.#isCut);
  }

  #takeOutput(): string {
    const { output } = this;
    this.output = "";
    return output;
  }

  #convert([written, , givenFlags, widthText, precisionText, letter]: RegExpExecArray): string {
    if (written === "%%") return "%";
    const { values } = this;
    const signedWidth = this.#amount(widthText) ?? 0;
    const precision = this.#amount(precisionText) ?? -1;
    const format: NumberFormat = {
      letter: letter!,
      flags: signedWidth < 0 ? `${givenFlags}-` : givenFlags!,
      width: Math.abs(signedWidth),
      precision: precision < 0 ? undefined : precision,
    };
    if (letter === "s") return formatText(values.text(), format);
    if (letter === "c") return formatText(values.text() || "\0", { ...format, precision: 1 });
    if (letter === "q") return formatText(backslashQuoted(values.text()), format);
    if (letter === "b") {
      const { text, isCut } = expandEscapes(values.text(), "argument");
      this.#isCut = isCut;
      return formatText(text, format);
    }
    if (letter!.length > 1) return formatText(this.#date(letter!.slice(1, -2) || "%X"), format);
    if (/[diouxX]/.test(letter!))
      return formatInteger(values.integer("di".includes(letter!)), format);
    if (/[aAeEfFgG]/.test(letter!)) return formatFloat(values.float(), format);
    throw new CommandError(`${quote(written)} is not a supported conversion`);
  }

  /** The argument is in seconds since 1970. With none, or -1, the time is now. */
  #date(format: string): string {
    const { shell, values } = this;
    const seconds = values.hasMore ? Number(values.integer(true)) : -1;
    if (Math.abs(seconds) > LATEST_SECOND) throw new CommandError("the time is out of range");
    const zone = timeZoneOf(shell.variables.environment());
    return formatDate(format, seconds === -1 ? shell.now : seconds * 1000, zone);
  }

  #amount(text: string | undefined): number | undefined {
    if (text === undefined) return undefined;
    const amount = Number(text === "*" ? this.values.integer(true) : text);
    this.shell.memory.checkSize(Math.abs(amount));
    return amount;
  }
}

/** As in C, the width and the precision count bytes. */
function formatText(text: string, { flags, width, precision }: NumberFormat): string {
  if (width === 0 && precision === undefined) return text;
  const bytes = encodeText(text).subarray(0, precision);
  const shown = precision === undefined ? text : decodeText(bytes);
  const padding = " ".repeat(Math.max(0, width - bytes.length));
  return flags.includes("-") ? shown + padding : padding + shown;
}

function backslashQuoted(text: string): string {
  if (text === "") return "''";
  if (!/[\p{Cc}\udc80-\udcff]/u.test(text))
    return text.replace(/[ !"$&'()*,;<>?[\\\]^`{|}]|^[#~]/g, "\\$&");
  const escaped = text.replace(/['\\]|[\p{Cc}\udc80-\udcff]+/gu, (special) => {
    if (special === "'" || special === "\\") return `\\${special}`;
    // `quote` writes such a run as ''$'...'.
    return quote(special).slice(4, -1);
  });
  return `$'${escaped}'`;
}
