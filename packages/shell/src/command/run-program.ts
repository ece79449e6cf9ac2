/*
 * How one command runs another, as execvp does: a name with no slash is looked for in PATH, and a
 * file with no `#!` line is a shell script. A failure is a `CommandError` whose status is 127 if
 * there is no such program, and 126 if it cannot be run.
 */
import type { Environment, ForkOptions, Sys, Task, WaitResult } from "@pennos/kernel";
import { CommandError, isSystemError } from "./errors.js";
import { quote } from "./quote.js";

export const DEFAULT_PATH = "/bin:/usr/bin";
export const CANNOT_RUN = 126;
export const NOT_FOUND = 127;

/** Whose `PATH` is searched. A `CommandContext` is one. */
interface Caller {
  readonly sys: Sys;
  readonly env: Environment;
}

/** A call of `sys.exec` or `sys.spawn`. */
export type Start<Result> = (path: string, argv: readonly string[]) => Task<Result>;

/** The paths that `name` may stand for, in order. An empty part of PATH is the current directory. */
export function candidatePaths(name: string, env: Environment): string[] {
  if (name === "" || name.includes("/")) return [name];
  const directories = (env.get("PATH") ?? DEFAULT_PATH).split(":");
  return directories.map((directory) => `${directory || "."}/${name}`);
}

/** Replaces the caller with the program `argv[0]`. Flush any output first. */
export function execProgram({ sys, env }: Caller, argv: readonly string[]): Task<never> {
  return search(argv, env, (path, words) => sys.exec(path, words, env));
}

/** Starts the program `argv[0]` as a child, and returns its pid. Flush any output first. */
export function spawnProgram(
  { sys, env }: Caller,
  argv: readonly string[],
  options?: Omit<ForkOptions, "name" | "argv">,
): Task<number> {
  return search(argv, env, (path, words) => sys.spawn(path, words, { env, ...options }));
}

/** Like `spawnProgram`, and waits for the child to end. */
export function* runProgram(
  caller: Caller,
  argv: readonly string[],
  options?: Omit<ForkOptions, "name" | "argv">,
): Task<WaitResult> {
  return yield* caller.sys.wait({ pid: yield* spawnProgram(caller, argv, options) });
}

function* search<Result>(
  argv: readonly string[],
  env: Environment,
  start: Start<Result>,
): Task<Result> {
  const name = argv[0] ?? "";
  let failure: CommandError | undefined;
  for (const path of candidatePaths(name, env)) {
    try {
      return yield* startFile(path, argv, start);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const status = error.code === "ENOENT" ? NOT_FOUND : CANNOT_RUN;
      // A program that may not be run is only reported if no later directory has one that may.
      if (failure?.status !== CANNOT_RUN && (error.code !== "ENOTDIR" || path === name)) {
        failure = new CommandError(`${quote(name)}: ${error.message}`, status);
      }
      if (!isSystemError(error, "ENOENT", "ENOTDIR", "EACCES", "EISDIR")) break;
    }
  }
  throw failure ?? new CommandError(`${quote(name)}: No such file or directory`, NOT_FOUND);
}

/** A file with no `#!` line is a shell script. */
export function* startFile<Result>(
  path: string,
  argv: readonly string[],
  start: Start<Result>,
): Task<Result> {
  try {
    return yield* start(path, argv);
  } catch (error) {
    if (!isSystemError(error, "ENOEXEC")) throw error;
    return yield* start("/bin/sh", ["sh", "--", path, ...argv.slice(1)]);
  }
}
