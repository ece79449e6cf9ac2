/* How a built-in is declared and run. Unlike a program, it works on the shell that calls it. */
import { writeAll, type Task } from "@pennos/kernel";
import { optionValues, splitArguments, type GivenOption } from "../command/arguments.js";
import { CommandError, isSystemError } from "../command/errors.js";
import { helpText, type Documentation } from "../command/help.js";
import type { Options, OptionValues } from "../command/options.js";
import { quote } from "../command/quote.js";
import { isTask, type Eventually } from "../interpreter/eventually.js";
import { report } from "../interpreter/report.js";
import type { Invocation } from "../interpreter/simple-command.js";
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

/** Declares a built-in whose options are read in the usual way, up to the first operand. */
export function withOptions<Declared extends Options>(declaration: WithOptions<Declared>): Builtin {
  const { options = {} } = declaration;
  const syntax = { options, optionPlace: "first" } as const;
  return {
    ...declaration,
    run(shell, _, { argv, span, isLast }) {
      let split;
      try {
        split = splitArguments(syntax, argv);
      } catch (error) {
        throw error instanceof CommandError ? usageError(error.message) : error;
      }
      const { given, operands } = split;
      if (given.some(({ key }) => key === "help" || key === "version")) {
        return print(shell, helpText(declaration));
      }
      const values = optionValues(options, given) as OptionValues<Declared>;
      return declaration.run(shell, values, operands, { argv, span, isLast, given });
    },
  };
}

/** Errors are reported here. Only where `isFatal` do they go further. */
export function runBuiltin(
  shell: Shell,
  builtin: Builtin,
  invocation: Invocation,
  isFatal = builtin.isSpecial ?? false,
): Eventually<number> {
  try {
    const result = builtin.run(shell, invocation.argv.slice(1), invocation);
    return isTask(result) ? finish(shell, builtin, result, isFatal) : (result ?? 0);
  } catch (error) {
    return fail(shell, builtin, error, isFatal);
  }
}

function* finish(shell: Shell, builtin: Builtin, task: Task<number | void>, isFatal: boolean) {
  try {
    return (yield* task) ?? 0;
  } catch (error) {
    return yield* fail(shell, builtin, error, isFatal);
  }
}

function* fail(shell: Shell, { name }: Builtin, error: unknown, isFatal: boolean): Task<number> {
  const failure = yield* report(shell, error, `${name}: `);
  if (isFatal) throw failure;
  return failure.status;
}

/** Writes to standard output. */
export function* print({ sys }: Shell, text: string): Task {
  try {
    if (text !== "") yield* writeAll(sys, 1, text);
  } catch (error) {
    throw isSystemError(error) ? new CommandError(`write error: ${error.message}`) : error;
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
  }
  return status;
}

export function usageError(message: string): CommandError {
  return new CommandError(message, USAGE);
}

export function checkName(name: string): string {
  if (NAME.test(name)) return name;
  throw new CommandError(`${quote(name)} is not a valid name`);
}

export function parseCount(text: string): number {
  if (/^\s*\+?\d+\s*$/.test(text)) return Number(text);
  throw usageError(`${quote(text)} is not a valid number`);
}

/** For a built-in with no options, which still takes `--`. */
export function withoutDashes(args: string[]): string[] {
  return args[0] === "--" ? args.slice(1) : args;
}

/** Text in single quotes, as the shell would read it back. */
export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
