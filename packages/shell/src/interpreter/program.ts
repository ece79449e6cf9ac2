/* Finds programs through PATH, and runs them. */
import type { Task } from "@pennos/kernel";
import { isSystemError, unlessError } from "../command/errors.js";
import { quoteIfNeeded } from "../command/quote.js";
import { addToJob, awaitForeground, controlsJobs } from "../jobs/control.js";
import { Job } from "../jobs/job.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { printError, warn } from "./report.js";
import type { Invocation } from "./simple-command.js";

export const DEFAULT_PATH = "/bin:/usr/bin";

const CANNOT_RUN = 126;
const NOT_FOUND = 127;

type Start<Result> = (path: string, argv: readonly string[]) => Task<Result>;

class ProgramError extends ShellError {}

/** Whether the shell has nothing left to do after its last command. */
export function mayBeReplaced(shell: Shell): boolean {
  return !shell.traps.hasActions && !controlsJobs(shell);
}

/** `searchPath` stands in for PATH. */
export function* runProgram(
  shell: Shell,
  invocation: Invocation,
  searchPath?: string,
): Task<number> {
  const { argv, span, isLast } = invocation;
  const env = shell.variables.environment();
  const job = new Job(span);
  try {
    if (isLast && mayBeReplaced(shell)) yield* execProgram(shell, argv, searchPath);
    yield* addToJob(shell, job, "foreground", (options) =>
      start(shell, argv, searchPath, (path, words) => {
        return shell.sys.spawn(path, words, Object.assign(options, { env }));
      }),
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

export function execProgram(
  shell: Shell,
  argv: readonly string[],
  searchPath?: string,
): Task<never> {
  const env = shell.variables.environment();
  return start(shell, argv, searchPath, (path, words) => shell.sys.exec(path, words, env));
}

function* start<Result>(
  shell: Shell,
  argv: readonly string[],
  searchPath: string | undefined,
  launch: Start<Result>,
): Task<Result> {
  const name = argv[0]!;
  const wasHashed = hashedPrograms(shell).get(name) !== undefined;
  const path = name.includes("/") ? name : yield* findProgram(shell, name, searchPath);
  if (!path) throw new ProgramError(`${quoteIfNeeded(name)}: command not found`, NOT_FOUND);
  try {
    return yield* startFile(path, argv, launch);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (error.code === "EAGAIN") throw new ShellError(`cannot fork: ${error.message}`, 2);
    shell.hashed.delete(name);
    if (wasHashed) return yield* start(shell, argv, searchPath, launch);
    const isMissing = isSystemError(error, "ENOENT", "ENOTDIR");
    const message = `${quoteIfNeeded(name)}: ${(error as Error).message}`;
    throw new ProgramError(message, isMissing ? NOT_FOUND : CANNOT_RUN);
  }
}

/** A file with no `#!` line is a shell script. */
function* startFile<Result>(path: string, argv: readonly string[], launch: Start<Result>) {
  try {
    return yield* launch(path, argv);
  } catch (error) {
    if (!isSystemError(error, "ENOEXEC")) throw error;
    return yield* launch("/bin/sh", ["sh", "--", path, ...argv.slice(1)]);
  }
}

/** Where programs have been found since PATH was last assigned. */
export function hashedPrograms(shell: Shell): Shell["hashed"] {
  const path = shell.variables.find("PATH");
  if (path !== shell.hashedFor) shell.hashed.clear();
  shell.hashedFor = path;
  return shell.hashed;
}

/** The first executable file of that name, or failing that the first that is not executable. */
function* findProgram(shell: Shell, name: string, searchPath?: string): Task<string | undefined> {
  const executable = yield* findExecutable(shell, name, searchPath);
  return executable ?? (yield* findFiles(shell, name, undefined, searchPath))[0];
}

export function* findExecutable(
  shell: Shell,
  name: string,
  searchPath?: string,
): Task<string | undefined> {
  const hashed = searchPath === undefined ? hashedPrograms(shell) : undefined;
  const known = hashed?.get(name);
  if (known) return known;
  const [path] = yield* findFiles(shell, name, "execute", searchPath);
  if (path?.startsWith("/") && path !== name) hashed?.set(name, path);
  return path;
}

/** Searches PATH for regular files that the user has `permission` for, until it has `most`. */
export function* findFiles(
  { sys, variables }: Shell,
  name: string,
  permission: "read" | "execute" | undefined,
  searchPath = variables.get("PATH") ?? "",
  most = 1,
): Task<string[]> {
  const found: string[] = [];
  for (const directory of name.includes("/") ? [undefined] : searchPath.split(":")) {
    const path = directory ? `${directory.replace(/\/$/, "")}/${name}` : name;
    if ((yield* unlessError(sys.stat(path)))?.type !== "file") continue;
    if (permission && !(yield* succeeds(sys.access(path, permission)))) continue;
    if (found.push(path) >= most) break;
  }
  return found;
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
