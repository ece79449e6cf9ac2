/* Runs an external command, which is a program: in a new process, or in place of the shell. */
import type { SystemError, Task } from "@pennos/kernel";
import { isSystemError } from "../command/errors.js";
import { quoteIfNeeded } from "../command/quote.js";
import { CANNOT_RUN, NOT_FOUND, startFile, type Start } from "../command/run-program.js";
import { addToJob, awaitForeground, controlsJobs, type ChildOptions } from "../jobs/control.js";
import { Job } from "../jobs/job.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { hashedPrograms, isFile, pathsFor, rememberProgram } from "./path-search.js";
import { printError, warn } from "./report.js";
import type { Invocation } from "./simple-command.js";

/** A program could not be started. That fails its command, but not the script. */
export class ProgramError extends ShellError {}

interface Search {
  /** Stands in for PATH. */
  readonly searchPath?: string;
  /** Whether the shell remembers where the program was found. */
  readonly isRemembered?: boolean;
}

/** Whether the shell has nothing left to do after its last command. */
export function mayBeReplaced(shell: Shell): boolean {
  return !shell.traps.hasActions && !controlsJobs(shell);
}

/** `searchPath` stands in for PATH. */
export function* runExternal(
  shell: Shell,
  { argv, span, isLast }: Invocation,
  searchPath?: string,
): Task<number> {
  const job = new Job(span);
  const search = { searchPath, isRemembered: searchPath === undefined };
  try {
    if (isLast && mayBeReplaced(shell)) yield* execExternal(shell, argv, searchPath);
    yield* addToJob(shell, job, "foreground", (options) =>
      spawnExternal(shell, argv, options, search),
    );
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    yield* warn(shell, error.message);
    const suggestion = error.status === NOT_FOUND ? shell.suggest?.(shell, argv[0]!) : undefined;
    if (suggestion) yield* printError(shell, (yield* suggestion) ?? "");
    return error.status;
  }
  return yield* awaitForeground(shell, job);
}

/** Returns the pid. It adds the shell's environment to `options`. */
export function spawnExternal(
  shell: Shell,
  argv: readonly string[],
  options: ChildOptions,
  search: Search = {},
): Task<number> {
  options.env = shell.variables.environment();
  return start(shell, argv, search, (path, words) => shell.sys.spawn(path, words, options));
}

export function execExternal(
  shell: Shell,
  argv: readonly string[],
  searchPath?: string,
): Task<never> {
  const env = shell.variables.environment();
  return start(shell, argv, { searchPath }, (path, words) => shell.sys.exec(path, words, env));
}

/** Tries the remembered path if there is one, or else each that the name may stand for. */
function* start<Result>(
  shell: Shell,
  argv: readonly string[],
  search: Search,
  launch: Start<Result>,
): Task<Result> {
  const name = argv[0]!;
  const known = search.searchPath === undefined ? hashedPrograms(shell).get(name) : undefined;
  const failures: [path: string, error: SystemError][] = [];
  for (const path of known ? [known] : pathsFor(shell, name, search.searchPath)) {
    try {
      const result = yield* startFile(path, argv, launch);
      if (search.isRemembered && !known) rememberProgram(shell, name, path);
      return result;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (error.code === "EAGAIN") throw new ShellError(`cannot fork: ${error.message}`, 2);
      failures.push([path, error]);
    }
  }
  if (!known) throw yield* explain(shell, name, failures);
  shell.hashed.delete(name);
  return yield* start(shell, argv, search, launch);
}

/** What went wrong with the first path that is a file, or with a path that was written out. */
function* explain(
  shell: Shell,
  name: string,
  failures: readonly [path: string, error: SystemError][],
): Task<ProgramError> {
  const subject = quoteIfNeeded(name);
  for (const [path, { code, message }] of failures) {
    if (!name.includes("/") && !(yield* isFile(shell, path))) continue;
    const isMissing = code === "ENOENT" || code === "ENOTDIR";
    return new ProgramError(`${subject}: ${message}`, isMissing ? NOT_FOUND : CANNOT_RUN);
  }
  return new ProgramError(`${subject}: command not found`, NOT_FOUND);
}
