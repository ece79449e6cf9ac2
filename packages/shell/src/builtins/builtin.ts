/* How a built-in is declared and run. Unlike a program, it works on the shell that calls it. */
import { signalNumbers, writeAll, type Task } from "@pennos/kernel";
import { parsePlace, type Place } from "../arithmetic/places.js";
import { optionValues, splitArguments } from "../command/arguments.js";
import type { Arguments, GivenOption, Syntax } from "../command/arguments.js";
import { CommandError, isSystemError } from "../command/errors.js";
import { helpText, type Documentation } from "../command/help.js";
import type { Options, OptionValues } from "../command/options.js";
import { quote } from "../command/quote.js";
import { isTask, type Eventually } from "../interpreter/eventually.js";
import { report } from "../interpreter/report.js";
import type { Invocation } from "../interpreter/simple-command.js";
import { Failure } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { NAME } from "../syntax/tree.js";

export interface Builtin extends Documentation {
  /** Its errors end a script, assignments before it last, and no function can hide it. */
  readonly isSpecial?: boolean;
  /** Returns the status; nothing means 0. `args` leaves out the name. */
  run(shell: Shell, args: string[], invocation: Invocation): Eventually<number | void>;
}

interface WithOptions<Declared extends Options> extends Omit<Builtin, "run"> {
  readonly options?: Declared;
  run(
    shell: Shell,
    options: OptionValues<Declared>,
    operands: string[],
    invocation: Invocation & { readonly given: readonly GivenOption[] },
  ): Eventually<number | void>;
}

export const USAGE = 2;

const NONE_GIVEN: readonly GivenOption[] = [];

/** Fails a special built-in without ending the script. */
class WriteError extends CommandError {}

/** Declares a built-in whose options are read in the usual way, up to the first operand. */
export function withOptions<Declared extends Options>(declaration: WithOptions<Declared>): Builtin {
  const options: Options = declaration.options ?? {};
  const syntax = { options, optionPlace: "first" } as const;
  const defaults = optionValues(options, []) as OptionValues<Declared>;
  return {
    ...declaration,
    run(shell, args, { argv, span, isLast }) {
      if (!args[0]?.startsWith("-")) {
        return declaration.run(shell, defaults, args, { argv, span, isLast, given: NONE_GIVEN });
      }
      const { given, operands } = split(syntax, argv);
      if (given.some(isHelp)) return print(shell, helpText(declaration));
      const values = { ...defaults };
      for (const { key, value } of given) {
        (values as Record<string, unknown>)[key] = options[key]!.kind === "flag" || value;
      }
      return declaration.run(shell, values, operands, { argv, span, isLast, given });
    },
  };
}

function split(syntax: Syntax, argv: readonly string[]): Arguments {
  try {
    return splitArguments(syntax, argv);
  } catch (error) {
    throw error instanceof CommandError ? usageError(error.message) : error;
  }
}

function isHelp({ key }: GivenOption): boolean {
  return key === "help" || key === "version";
}

/**
 * Errors are reported here. They go further if the built-in is special, or if they come from
 * commands that it ran; but `command` shields the script from both.
 */
export function runBuiltin(
  shell: Shell,
  builtin: Builtin,
  invocation: Invocation,
  isShielded = false,
): Eventually<number> {
  try {
    const result = builtin.run(shell, invocation.argv.slice(1), invocation);
    return isTask(result) ? finish(shell, builtin, result, isShielded) : (result ?? 0);
  } catch (error) {
    return fail(shell, builtin, error, isShielded);
  }
}

function* finish(shell: Shell, builtin: Builtin, task: Task<number | void>, isShielded: boolean) {
  try {
    return (yield* task) ?? 0;
  } catch (error) {
    return yield* fail(shell, builtin, error, isShielded);
  }
}

function* fail(
  shell: Shell,
  { name, isSpecial }: Builtin,
  error: unknown,
  isShielded: boolean,
): Task<number> {
  const failure = yield* report(shell, error, `${name}: `);
  const isFatal = isSpecial && !(error instanceof WriteError) && !shell.isInteractive;
  if (!isShielded && (isFatal || error instanceof Failure)) throw failure;
  return failure.status;
}

/** Writes to standard output. */
export function* print({ sys }: Shell, text: string): Task {
  try {
    if (text !== "") yield* writeAll(sys, 1, text);
  } catch (error) {
    throw isSystemError(error) ? new WriteError(`write error: ${error.message}`) : error;
  }
}

export function printLines(shell: Shell, lines: readonly string[]): Task {
  shell.memory.checkSize(lines.reduce((length, line) => length + line.length, 0));
  return print(shell, lines.map((line) => `${line}\n`).join(""));
}

/** Does `work` for each operand. One that fails is reported, and makes the status 1. */
export function* eachOperand(
  shell: Shell,
  name: string,
  operands: readonly string[],
  work: (operand: string) => Eventually,
): Task<number> {
  let status = 0;
  for (const operand of operands) {
    try {
      const pending = work(operand);
      if (isTask(pending)) yield* pending;
    } catch (error) {
      status = (yield* report(shell, error, `${name}: `)).status;
    }
    if (shell.sys.isDue()) yield* shell.sys.checkpoint();
  }
  return status;
}

/** The status of a built-in that a signal has cut short. */
export function interrupted({ traps }: Shell): number {
  return 128 + signalNumbers[traps.pending[0] ?? "SIGINT"];
}

export function usageError(message: string): CommandError {
  return new CommandError(message, USAGE);
}

export function checkName(name: string): string {
  if (NAME.test(name)) return name;
  throw new CommandError(`${quote(name)} is not a valid name`);
}

/** Reads `name` or `name[subscript]`. */
export function placeOf(text: string): Place {
  const element = text.endsWith("]") ? parsePlace(text) : undefined;
  return element ?? { name: checkName(text) };
}

export function parseCount(text: string): number {
  if (/^\s*\+?\d+\s*$/.test(text)) return Number(text);
  throw usageError(`${quote(text)} is not a valid number`);
}

/** For a built-in with no options, which still takes `--`. */
export function withoutDashes(args: string[]): string[] {
  return args[0] === "--" ? args.slice(1) : args;
}

/** For a built-in with no options and at most one operand. */
export function onlyOperand(args: string[]): string | undefined {
  const operands = withoutDashes(args);
  if (operands.length > 1) throw new CommandError("too many arguments");
  return operands[0];
}

/** Text in single quotes, as the shell would read it back. */
export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
