/* Splits a command line into options and operands, as GNU's getopt_long does. */
import { UsageError } from "./errors.js";
import { longName, longNames, type Option, type Options } from "./options.js";
import { quote } from "./quote.js";

/** How a command reads its arguments. */
export interface Syntax {
  readonly options?: Options;
  /**
   * By default options may follow operands. With "first" the first operand ends them, as it must
   * for a command that runs another. With "none" every argument is an operand, even `--help`.
   */
  readonly optionPlace?: "first" | "none";
  /** What an argument such as `-5` is: an operand, or the value of the option with this key. */
  readonly dashNumber?: "operand" | { readonly option: string };
  /** Turns an old style of command line, such as `tail +5`, into options. */
  rewrite?(argv: readonly string[]): readonly string[];
}

/** One option as it was given. Commands whose options override each other read these in order. */
export interface GivenOption {
  readonly key: string;
  readonly value: string;
}

export interface Arguments {
  readonly given: GivenOption[];
  readonly operands: string[];
}

/** `--help` and `--version` come back as the keys `help` and `version`. */
export function splitArguments(syntax: Syntax, written: readonly string[]): Arguments {
  const argv = syntax.rewrite?.(written) ?? written;
  const { options = {}, optionPlace, dashNumber } = syntax;
  const given: GivenOption[] = [];
  if (optionPlace === "none") return { given, operands: argv.slice(1) };

  const operands: string[] = [];
  let index = 1;
  const next = () => argv[index++];
  for (let argument; (argument = next()) !== undefined && argument !== "--";) {
    const isNumber = dashNumber === "operand" && /^-\.?\d/.test(argument);
    if (argument[0] !== "-" || argument === "-" || isNumber) {
      operands.push(argument);
      if (optionPlace === "first") break;
    } else if (argument[1] === "-") {
      given.push(readLong(options, argument, next));
    } else {
      given.push(...readLetters(syntax, argument, next));
    }
  }
  return { given, operands: operands.concat(argv.slice(index)) };
}

/** Every declared option's value: as given, or false, undefined or an empty list. */
export function optionValues(options: Options, given: GivenOption[]): Record<string, unknown> {
  const result: Record<string, boolean | string | string[] | undefined> = {};
  for (const key in options) {
    const { kind } = options[key]!;
    result[key] = kind === "flag" ? false : kind === "values" ? [] : undefined;
  }
  for (const { key, value } of given) {
    const old = result[key];
    if (Array.isArray(old)) old.push(value);
    else result[key] = typeof old === "boolean" || value;
  }
  return result;
}

function readLong(options: Options, argument: string, next: () => string | undefined): GivenOption {
  const equals = argument.indexOf("=");
  const key = findLong(options, argument.slice(2, equals < 0 ? undefined : equals));
  const option = options[key];
  const label = `'--${longName(key)}'`;
  if (equals >= 0) {
    if (!option || option.kind === "flag") {
      throw new UsageError(`option ${label} doesn't allow an argument`);
    }
    return { key, value: argument.slice(equals + 1) };
  }
  const value = option && needsValue(option) ? next() : "";
  if (value === undefined) throw new UsageError(`option ${label} requires an argument`);
  return { key, value };
}

/** The key of the option with this long name, or of the only one that it is a prefix of. */
function findLong(options: Options, name: string): string {
  const keys = [...new Set([...Object.keys(options), "help", "version"])];
  const namesOf = (key: string) => longNames(key, options[key]);
  const matches = keys.filter((key) => namesOf(key).some((whole) => whole.startsWith(name)));
  const key =
    matches.length === 1 ? matches[0] : matches.find((key) => namesOf(key).includes(name));
  if (key) return key;
  const label = quote(`--${name}`);
  if (matches.length > 0) throw new UsageError(`option ${label} is ambiguous`);
  throw new UsageError(`unrecognized option ${label}`);
}

function readLetters(
  { options = {}, dashNumber }: Syntax,
  argument: string,
  next: () => string | undefined,
) {
  const given: GivenOption[] = [];
  for (let at = 1; at < argument.length; at++) {
    const letter = argument[at]!;
    if (typeof dashNumber === "object" && /\d/.test(letter)) {
      const [digits] = /\d+/.exec(argument.slice(at))!;
      given.push({ key: dashNumber.option, value: digits });
      at += digits.length - 1;
      continue;
    }
    const key = Object.keys(options).find((key) => options[key]!.letters.includes(letter));
    if (!key) throw new UsageError(`invalid option -- ${quote(letter)}`);
    const option = options[key]!;
    if (option.kind === "flag" || option.hasBareLetters) {
      given.push({ key, value: "" });
      continue;
    }
    const value = argument.slice(at + 1) || (needsValue(option) ? next() : "");
    if (value === undefined) throw new UsageError(`option requires an argument -- '${letter}'`);
    return [...given, { key, value }];
  }
  return given;
}

function needsValue({ kind }: Option): boolean {
  return kind === "value" || kind === "values";
}
