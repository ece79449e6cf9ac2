/* Messages on standard error. */
import { writeAll, type Task } from "@pennos/kernel";
import { CommandError, isSystemError, unlessError } from "../command/errors.js";
import { RegexError } from "../regex/error.js";
import { Failure, ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { ParseError } from "../syntax/parser.js";

export function* printError({ sys }: Shell, text: string, fd = 2): Task {
  yield* unlessError(writeAll(sys, fd, text));
}

/** Prints `message` after the place in the script that it is about. */
export function warn(shell: Shell, message: string): Task {
  const isPlaced = shell.line > 0 && (!shell.isInteractive || shell.file !== undefined);
  const place = `${shell.file ?? shell.name}: ${isPlaced ? `line ${shell.line}: ` : ""}`;
  return printError(shell, `${shell.name === "" ? "" : place}${message}\n`);
}

/**
 * Reports `error`, and returns it as a Failure. This is done as early as possible, while the
 * redirections and the line that it belongs to are still in place. Anything else is thrown again.
 */
export function* report(shell: Shell, error: unknown, prefix = ""): Task<Failure> {
  if (error instanceof Failure) return error;
  if (error instanceof ParseError) {
    shell.line = error.line;
    yield* warn(shell, error.message);
    return new Failure(2);
  }
  const isOwn = error instanceof ShellError || error instanceof CommandError;
  if (!isOwn && !isSystemError(error) && !(error instanceof RegexError)) throw error;
  yield* warn(shell, prefix + error.message);
  return new Failure((isOwn ? error.status : undefined) ?? 1);
}
