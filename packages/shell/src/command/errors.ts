import { SystemError, type ErrorCode, type Task } from "@pennos/kernel";

/** Ends a command with `name: message` on standard error. */
export class CommandError extends Error {
  /** `status` replaces the command's usual status for a failure. */
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

/** A command line that makes no sense. The user is also pointed to `--help`. */
export class UsageError extends CommandError {}

/** Whether `error` is a system call's, and has one of `codes` if any are given. */
export function isSystemError(error: unknown, ...codes: ErrorCode[]): error is SystemError {
  return error instanceof SystemError && (codes.length === 0 || codes.includes(error.code));
}

/** The result of `task`, or undefined if a system call fails: with one of `codes`, if any. */
export function* unlessError<Result>(
  task: Task<Result>,
  ...codes: ErrorCode[]
): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (isSystemError(error, ...codes)) return undefined;
    throw error;
  }
}

/** Whether a system call works. */
export function* succeeds(call: Task<unknown>): Task<boolean> {
  try {
    yield* call;
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/** Runs `task`. If a system call fails, ends the command with `name: subject: reason`. */
export function* orQuit<Result>(subject: string, task: Task<Result>): Task<Result> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error) ? new CommandError(`${subject}: ${error.message}`) : error;
  }
}
