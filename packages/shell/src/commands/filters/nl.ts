import { decodeText, encodeText, type Sys } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError, UsageError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { flag, value, type OptionValues } from "../../command/options.js";
import { quoteInProse } from "../../command/quote.js";
import { NEWLINE } from "../../io/chunks.js";
import { Lines } from "../../io/lines.js";
import { bytesOf, compareSpans, spanOf, type Span } from "../../io/span.js";
import { Regex } from "../../regex/regex.js";

const WIDEST_NUMBER = 65536;

const options = {
  bodyNumbering: value("b", "STYLE", "which lines of the body to number (t)"),
  headerNumbering: value("h", "STYLE", "which lines of a header to number (n)"),
  footerNumbering: value("f", "STYLE", "which lines of a footer to number (n)"),
  sectionDelimiter: value("d", "CC", "the two characters that mark a section (\\:)"),
  startingLineNumber: value("v", "NUM", "the first number of each section (1)"),
  lineIncrement: value("i", "NUM", "the step from one number to the next (1)"),
  joinBlankLines: value("l", "NUM", "with style a, count NUM empty lines as one"),
  noRenumber: flag("p", "do not start again at each section"),
  numberFormat: value("n", "FORMAT", "ln (left), rn (right) or rz (right, with zeros)"),
  numberSeparator: value("s", "TEXT", "put TEXT after the number, not a tab"),
  numberWidth: value("w", "NUM", "the width of the number (6)"),
};
type Options = OptionValues<typeof options>;

/** Which lines get a number: all, those with text, none, or those that match. */
type Style = "a" | "t" | "n" | Regex;

export const nl = command({
  name: "nl",
  summary: "number lines",
  operands: "[FILE]...",
  description: `A STYLE is a (all lines), t (those that are not empty), n (none) or pREGEX (those that match).

A line of \\:\\:\\: starts a header, one of \\:\\: a body, and one of \\: a footer.`,
  options,
  example: { script: "printf 'a\\nb\\n' | nl -w1 -s'. '", output: "1. a\n2. b\n" },
  *run(context, options, paths) {
    const { sys, stdout } = context;
    const numberer = new Numberer(sys, options);
    yield* context.eachInput(paths, function* (input) {
      const lines = new Lines(input);
      for (let line; (line = lines.take() ?? (yield* lines.read()));) {
        if (!numberer.startsSection(line)) {
          const { style } = numberer;
          const isNumbered =
            style instanceof Regex
              ? yield* style.test(decodeText(bytesOf(line)))
              : numberer.counts(style, line.start === line.end);
          stdout.put(isNumbered ? numberer.takeNumber() : numberer.noNumber);
          stdout.putSpan(line);
        }
        stdout.putByte(NEWLINE);
        if (stdout.isFull) yield* stdout.flush();
      }
    });
  },
});

class Numberer {
  /** That of the present section. */
  style: Style;
  /** The margin of a line that gets no number. */
  readonly noNumber: string;
  readonly #sections: { mark: Span; style: Style }[];
  readonly #first: bigint;
  readonly #step: bigint;
  readonly #emptiesPerNumber: number;
  readonly #show: (number: bigint) => string;
  #number: bigint;
  #empties = 0;

  constructor(
    sys: Sys,
    readonly options: Options,
  ) {
    const { sectionDelimiter = "\\:", numberSeparator = "\t" } = options;
    const mark = sectionDelimiter.length === 1 ? `${sectionDelimiter}:` : sectionDelimiter;
    const styles = [
      parseStyle(sys, options.footerNumbering ?? "n", "footer"),
      (this.style = parseStyle(sys, options.bodyNumbering ?? "t", "body")),
      parseStyle(sys, options.headerNumbering ?? "n", "header"),
    ];
    this.#sections = (mark ? styles : []).map((style, index) => {
      return { mark: spanOf(encodeText(mark.repeat(index + 1))), style };
    });
    this.#first = parseInteger(options.startingLineNumber ?? "1", "invalid starting line number");
    this.#number = this.#first;
    this.#step = parseInteger(options.lineIncrement ?? "1", "invalid line number increment");
    this.#emptiesPerNumber = parseCount(
      options.joinBlankLines ?? "1",
      "invalid number of lines",
      1,
    );
    const width = parseCount(
      options.numberWidth ?? "6",
      "invalid line number field width",
      1,
      WIDEST_NUMBER,
    );
    const pad = parseFormat(options.numberFormat ?? "rn", width);
    this.#show = (number) => pad(String(number)) + numberSeparator;
    this.noNumber = " ".repeat(width + encodeText(numberSeparator).length);
  }

  /** If `line` is the mark of a section, moves to that section. */
  startsSection(line: Span): boolean {
    const section = this.#sections.find(({ mark }) => compareSpans(mark, line) === 0);
    if (!section) return false;
    this.style = section.style;
    if (!this.options.noRenumber) this.#number = this.#first;
    return true;
  }

  takeNumber(): string {
    const margin = this.#show(this.#number);
    this.#number += this.#step;
    return margin;
  }

  counts(style: "a" | "t" | "n", isEmpty: boolean): boolean {
    if (style !== "a") return style === "t" && !isEmpty;
    this.#empties = isEmpty ? (this.#empties + 1) % this.#emptiesPerNumber : 0;
    return this.#empties === 0;
  }
}

function parseStyle(sys: Sys, text: string, section: string): Style {
  if (text === "a" || text === "t" || text === "n") return text;
  if (text[0] === "p") return new Regex(sys, text.slice(1));
  throw new UsageError(`invalid ${section} numbering style: ${quoteInProse(text)}`);
}

function parseInteger(text: string, problem: string): bigint {
  if (/^[-+]?\d+$/.test(text)) return BigInt(text);
  throw new CommandError(`${problem}: ${quoteInProse(text)}`);
}

function parseFormat(format: string, width: number): (digits: string) => string {
  switch (format) {
    case "ln":
      return (digits) => digits.padEnd(width);
    case "rn":
      return (digits) => digits.padStart(width);
    case "rz":
      return (digits) =>
        digits[0] === "-"
          ? `-${digits.slice(1).padStart(width - 1, "0")}`
          : digits.padStart(width, "0");
    default:
      throw new UsageError(`invalid line numbering format: ${quoteInProse(format)}`);
  }
}
