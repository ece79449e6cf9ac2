import { decodeText, encodeText } from "@pennos/kernel";
import type { Place } from "../arithmetic/places.js";
import { CommandError } from "../command/errors.js";
import { quote } from "../command/quote.js";
import { assignPlace } from "../interpreter/assignment.js";
import { warn } from "../interpreter/report.js";
import type { Shell } from "../state/shell.js";
import { formatDate } from "../text/date.js";
import { expandEscapes } from "../text/escapes.js";
import { formatFloat, formatInteger, type NumberFormat } from "../text/number-format.js";
import { timeZoneOf } from "../text/time-zone.js";
import { placeOf, print, usageError, withoutDashes, type Builtin } from "./builtin.js";
import { PrintfArguments } from "./printf-arguments.js";

const CONVERSION = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hlLjzt]*(\([^)]*\)T|.?)/sy;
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
    const { place, format, values } = readArguments(args);
    const printer = new Printer(shell, format, values);
    try {
      while (printer.addPiece()) {
        if (!place && printer.output.length >= FLUSH_SIZE) yield* print(shell, printer.take());
        if (shell.sys.isDue()) yield* shell.sys.checkpoint();
      }
    } finally {
      if (place) assignPlace(shell, place, printer.output.split("\0", 1)[0]!);
      else yield* print(shell, printer.output);
    }
    for (const fault of values.faults) yield* warn(shell, `printf: ${fault}`);
    return Number(values.faults.length > 0);
  },
};

function readArguments(args: string[]): { place?: Place; format: string; values: PrintfArguments } {
  let place: Place | undefined;
  let operands = args;
  if (args[0]?.startsWith("-v")) {
    const name = args[0].slice(2) || args[1];
    if (name === undefined) throw usageError("option requires an argument -- 'v'");
    place = placeOf(name);
    operands = args.slice(args[0] === "-v" ? 2 : 1);
  }
  const first = operands[0] ?? "";
  if (first[0] === "-" && first !== "-" && first !== "--") {
    throw usageError(`invalid option ${quote(first)}`);
  }
  operands = withoutDashes(operands);
  if (operands.length === 0) throw usageError("missing format");
  return { place, format: operands[0]!, values: new PrintfArguments(operands.slice(1)) };
}

class Printer {
  output = "";
  /** How far into the format it is. */
  #at = 0;
  /** `\c` has ended all output. */
  #isCut = false;

  constructor(
    readonly shell: Shell,
    readonly format: string,
    readonly values: PrintfArguments,
  ) {}

  /** Adds one conversion, or the text up to the next, to the output. False if there is no more. */
  addPiece(): boolean {
    const { format, values } = this;
    if (this.#at === format.length && values.used > 0 && values.hasMore) this.#at = 0;
    if (this.#at === format.length || this.#isCut) return false;
    this.output += format[this.#at] === "%" ? this.#readConversion() : this.#readText();
    this.shell.memory.checkSize(this.output.length);
    return true;
  }

  take(): string {
    const { output } = this;
    this.output = "";
    return output;
  }

  #readText(): string {
    const percent = this.format.indexOf("%", this.#at);
    const text = this.format.slice(this.#at, percent < 0 ? undefined : percent);
    this.#at += text.length;
    return text === "\\n" ? "\n" : expandEscapes(text, "format").text;
  }

  #readConversion(): string {
    const { format, values } = this;
    const next = format[this.#at + 1];
    if (next === "%" || next === "s" || next === "d") {
      this.#at += 2;
      return next === "%" ? "%" : next === "s" ? values.text() : String(values.integer(true));
    }
    CONVERSION.lastIndex = this.#at;
    const match = CONVERSION.exec(format)!;
    this.#at += match[0].length;
    const signedWidth = this.#amount(match[2]) ?? 0;
    const precision = this.#amount(match[3]) ?? -1;
    const text = this.#convert({
      letter: match[4]!,
      flags: signedWidth < 0 ? `${match[1]}-` : match[1]!,
      width: Math.abs(signedWidth),
      precision: precision < 0 ? undefined : precision,
    });
    if (text !== undefined) return text;
    throw new CommandError(`${quote(match[0])} is not a supported conversion`);
  }

  #convert(format: NumberFormat): string | undefined {
    const { values } = this;
    const { letter } = format;
    if (letter === "s") return formatText(values.text(), format);
    if (letter === "c") return formatText(values.text() || "\0", { ...format, precision: 1 });
    if (letter === "q") return formatText(backslashQuoted(values.text()), format);
    if (letter === "b") {
      const { text, isCut } = expandEscapes(values.text(), "argument");
      this.#isCut = isCut;
      return formatText(text, format);
    }
    if (letter.length > 1) return formatText(this.#date(letter.slice(1, -2) || "%X"), format);
    if (/[diouxX]/.test(letter)) {
      return formatInteger(values.integer("di".includes(letter)), format);
    }
    return /[aAeEfFgG]/.test(letter) ? formatFloat(values.float(), format) : undefined;
  }

  /** The argument is in seconds since 1970. With none, or -1, the time is now. */
  #date(format: string): string {
    const { shell, values } = this;
    const seconds = values.hasMore ? Number(values.integer(true)) : -1;
    if (Math.abs(seconds) > LATEST_SECOND) throw new CommandError("the time is out of range");
    const zone = timeZoneOf(shell.variables.environment());
    return formatDate(format, seconds === -1 ? shell.sys.date : seconds * 1000, zone);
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
  const bytes = /[^ -~]/.test(text) ? encodeText(text).subarray(0, precision) : undefined;
  const shown = bytes ? decodeText(bytes) : text.slice(0, precision);
  const padding = " ".repeat(Math.max(0, width - (bytes ?? shown).length));
  return flags.includes("-") ? shown + padding : padding + shown;
}

function backslashQuoted(text: string): string {
  if (text === "") return "''";
  if (!/[\p{Cc}\udc80-\udcff]/u.test(text)) {
    return text.replace(/[ !"$&'()*,;<>?[\\\]^`{|}]|^[#~]/g, "\\$&");
  }
  const escaped = text.replace(/['\\]|[\p{Cc}\udc80-\udcff]+/gu, (special) => {
    if (special === "'" || special === "\\") return `\\${special}`;
    // `quote` writes such a run as ''$'...'.
    return quote(special).slice(4, -1);
  });
  return `$'${escaped}'`;
}
