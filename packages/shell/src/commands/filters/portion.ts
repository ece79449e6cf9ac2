/* What head and tail share: how much of a file is meant, and the headers between files. */
import type { GivenOption } from "../../command/arguments.js";
import { lastChoice } from "../../command/choice.js";
import type { Wording } from "../../command/context.js";
import { parseSize } from "../../command/numbers.js";
import { alsoNamed, flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { countByte, NEWLINE } from "../../io/chunks.js";
import type { Writer } from "../../io/writer.js";
import { zeroTerminated } from "./line-delimiter.js";

/** An amount of input, as it was given to -n or -c. */
export interface Portion {
  readonly count: number;
  readonly sign: "+" | "-" | "";
  /** What ends each unit that is counted. Without one, the units are bytes. */
  readonly delimiter: number | undefined;
}

export const portionOptions = {
  quiet: alsoNamed("silent", flag("q", "never print the names of the files")),
  verbose: flag("v", "always print the names of the files"),
  zeroTerminated,
};

export const portionWording: Wording = {
  open: (path) => `cannot open ${quote(path)} for reading`,
  read: (path) => `error reading ${quote(displayName(path))}`,
};

export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** The last of -n and -c, or ten lines. */
export function parsePortion(given: readonly GivenOption[]): Portion {
  const delimiter = given.some(({ key }) => key === "zeroTerminated") ? 0 : NEWLINE;
  let portion: Portion = { count: 10, sign: "", delimiter };
  for (const { key, value } of given) {
    if (key !== "lines" && key !== "bytes") continue;
    const sign = value[0] === "+" || value[0] === "-" ? value[0] : "";
    const count = parseSize(value.slice(sign.length), `invalid number of ${key}`);
    portion = { count, sign, delimiter: key === "lines" ? delimiter : undefined };
  }
  return portion;
}

/** Turns a first argument in the old style, such as `-5`, `-5c` or `+5f`, into options. */
export function modernize(argv: readonly string[], oldStyle: RegExp): readonly string[] {
  const [, count, unit, letters] = oldStyle.exec(argv[1] ?? "") ?? [];
  if (count === undefined) return argv;
  const portion =
    unit === "" || unit === "l" ? `-n${count}` : `-c${count}${unit!.replace("c", "")}`;
  return [argv[0]!, portion, ...(letters ? [`-${letters}`] : []), ...argv.slice(2)];
}

/** How many units end in `chunk`. */
export function countUnits(chunk: Uint8Array, { delimiter }: Portion): number {
  return delimiter === undefined ? chunk.length : countByte(chunk, delimiter);
}

/** The length of the first `count` units of `chunk`, or all of it if it has fewer. */
export function lengthOfUnits(chunk: Uint8Array, count: number, { delimiter }: Portion): number {
  if (delimiter === undefined) return Math.min(count, chunk.length);
  let length = 0;
  for (let left = count; left > 0 && length < chunk.length;) {
    if (chunk[length++] === delimiter) left--;
  }
  return length;
}

/** Prints `==> name <==` before each file's output, when there are several or -v asks for it. */
export class Headers {
  readonly #output: Writer | undefined;
  #gap = "";

  constructor(output: Writer, given: readonly GivenOption[], paths: readonly string[]) {
    if (lastChoice(given, { quiet: false, verbose: true }) ?? paths.length > 1) {
      this.#output = output;
    }
  }

  put(path: string): void {
    this.#output?.put(`${this.#gap}==> ${displayName(path)} <==\n`);
    this.#gap = "\n";
  }
}
