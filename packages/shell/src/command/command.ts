/* The one way to declare a command. Its option parsing, `--help` and man page all come from it. */
import type { Executable, ProgramContext, Task } from "@pennos/kernel";
import { optionValues, splitArguments, type GivenOption, type Syntax } from "./arguments.js";
import { CommandContext } from "./context.js";
import { CommandError, isSystemError, UsageError } from "./errors.js";
import { helpText, type Documentation } from "./help.js";
import type { Options, OptionValues } from "./options.js";
import { quoteInProse } from "./quote.js";

/** Everything there is to say about a command. */
export interface Declaration<Declared extends Options> extends Documentation, Syntax {
  readonly options?: Declared;
  /** The fewest and the most operands that it takes. */
  readonly arity?: readonly [fewest: number, most: number];
  /** The status after an error. By default 1. */
  readonly failureStatus?: number;
  readonly setuid?: boolean;
  /** Does the work. If it returns no status, that depends on whether it reported an error. */
  run(
    context: CommandContext,
    options: OptionValues<Declared>,
    operands: string[],
    given: readonly GivenOption[],
  ): Task<number | void>;
}

/** A program for `/bin`, with its documentation. */
export interface Command extends Executable {
  readonly documentation: Documentation;
}

/** Makes a program from its declaration. */
export function command<Declared extends Options>(declaration: Declaration<Declared>): Command {
  const { name, setuid } = declaration;
  return { name, setuid, documentation: declaration, main: (start) => main(declaration, start) };
}

function* main(declaration: Declaration<Options>, start: ProgramContext): Task<number> {
  const context = new CommandContext(declaration.name, start);
  const { failureStatus = 1 } = declaration;
  try {
    const status = yield* parseAndRun(declaration, context, start.argv);
    yield* context.stdout.flush();
    return status ?? (context.hasFailed ? failureStatus : 0);
  } catch (error) {
    if (!(error instanceof CommandError || isSystemError(error))) throw error;
    yield* context.warn(error.message);
    if (error instanceof UsageError) {
      yield* context.printError(`Try '${context.name} --help' for more information.\n`);
    }
    return (error instanceof CommandError ? error.status : undefined) ?? failureStatus;
  } finally {
    context.stdin.release();
  }
}

function parseAndRun(
  declaration: Declaration<Options>,
  context: CommandContext,
  argv: readonly string[],
): Task<number | void> {
  const { name, options = {}, arity: [fewest, most] = [0, Infinity] } = declaration;
  const { given, operands } = splitArguments(declaration, argv);
  for (const { key } of given) {
    if (key === "help" && !options.help) return context.stdout.write(helpText(declaration));
    if (key === "version" && !options.version) return context.stdout.write(`${name} (PennOS)\n`);
  }
  if (operands.length < fewest) throw new UsageError("missing operand");
  if (operands.length > most) {
    throw new UsageError(`extra operand ${quoteInProse(operands[most]!)}`);
  }
  const values = optionValues(options, given) as OptionValues<Options>;
  return declaration.run(context, values, operands, given);
}
