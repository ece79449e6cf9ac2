import type { Sys } from "./sys.js";

/** What a process yields to hand the CPU back to the scheduler. Only the kernel yields it. */
export const SUSPEND = Symbol("suspend") as symbol & { readonly isSuspend: true };

/** Code that may make system calls, and so may be suspended. Run it with `yield*`. */
export type Task<Result = void> = Generator<typeof SUSPEND, Result, void>;

/** Environment variables, by name. */
export type Environment = ReadonlyMap<string, string>;

/** What a program starts with. */
export interface ProgramContext {
  /** This process's system calls. They must not be used from another process. */
  readonly sys: Sys;
  /** The program's name, then its arguments. */
  readonly argv: readonly string[];
  readonly env: Environment;
}

/** The body of a process. What it returns is its exit status; nothing means 0. */
export type Program = (context: ProgramContext) => Task<number | void>;

/** A program as it is installed in `/bin`. */
export interface Executable {
  readonly name: string;
  readonly main: Program;
  /** Runs with effective user root, whoever starts it. */
  readonly setuid?: boolean;
  /** Releases what the program keeps on the host between runs. Shutdown calls it, and waits. */
  close?(): Promise<void>;
}

/** Tells a generator from a plain result, for functions that may return either. */
export function isTask<Result>(result: Result | Task<Result>): result is Task<Result> {
  return typeof result === "object" && result !== null && (result as Task).next !== undefined;
}
