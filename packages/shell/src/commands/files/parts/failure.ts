/* A command that fails on one file says why, and goes on to the next. */
import type { ErrorCode, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { isSystemError } from "../../../command/errors.js";
import { quote } from "../../../command/quote.js";
import type { Trouble } from "../../../command/walk.js";

/** Gives up on one file. */
export class FileError extends Error {}

/** Runs `task`. If a system call fails, gives up on the file with `action 'path': reason`. */
export function* step<Result>(
  action: string,
  path: string,
  task: Task<Result>,
  purpose = "",
): Task<Result> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error)
      ? new FileError(`${action} ${quote(path)}${purpose}: ${error.message}`)
      : error;
  }
}

/** Runs the work for one file, and reports it if that is given up. */
export function* succeeds(context: CommandContext, task: Task<unknown>): Task<boolean> {
  try {
    yield* task;
    return true;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    yield* context.fail(error.message);
    return false;
  }
}

/** False if a system call of `task` fails: with one of `codes`, if any. Nothing is reported. */
export function* completes(task: Task, ...codes: ErrorCode[]): Task<boolean> {
  try {
    yield* task;
    return true;
  } catch (error) {
    if (isSystemError(error, ...codes)) return false;
    throw error;
  }
}

/** What most commands say when a walk cannot reach a file. */
export function describeTrouble(trouble: Trouble): string {
  switch (trouble.kind) {
    case "inaccessible":
      return `cannot access ${quote(trouble.path)}: ${trouble.error.message}`;
    case "unreadable":
      return `cannot read directory ${quote(trouble.path)}: ${trouble.error.message}`;
    case "loop":
      return `${quote(trouble.path)} leads back to ${quote(trouble.ancestor)}`;
  }
}
