import { writeAll, type Environment, type ProgramContext } from "@pennos/kernel";
import type { Sys, Task } from "@pennos/kernel";
import { Reader } from "../io/reader.js";
import { Writer } from "../io/writer.js";
import { isSystemError, unlessError } from "./errors.js";
import { quoteIfNeeded } from "./quote.js";

/** How a command begins its message about a file that it could not open, or could not read. */
export type Wording = Readonly<Record<"open" | "read", (path: string) => string>>;

const PLAIN_WORDING: Wording = { open: quoteIfNeeded, read: quoteIfNeeded };

/** What a command works with. Read its methods from the object: they are not bound. */
export class CommandContext {
  readonly sys: Sys;
  readonly env: Environment;
  readonly stdout: Writer;
  readonly stdin: Reader;
  /** Whether an error has been reported. If so, a command that returns no status fails. */
  hasFailed = false;

  constructor(
    readonly name: string,
    { sys, env }: Pick<ProgramContext, "sys" | "env">,
  ) {
    this.sys = sys;
    this.env = env;
    this.stdout = new Writer(sys, 1);
    this.stdin = new Reader(sys, 0, this.stdout);
  }

  /** Writes to standard error, after whatever output came before. */
  *printError(text: string): Task {
    yield* this.stdout.flush();
    yield* unlessError(writeAll(this.sys, 2, text));
  }

  /** Prints `name: message` on standard error. */
  warn(message: string): Task {
    return this.printError(`${this.name}: ${message}\n`);
  }

  /** Like `warn`, and the command will fail when it has done the rest of its work. */
  fail(message: string): Task {
    this.hasFailed = true;
    return this.warn(message);
  }

  /** Runs `task`. If a system call fails, reports `subject: reason` and returns undefined. */
  *attempt<Result>(subject: string | (() => string), task: Task<Result>): Task<Result | undefined> {
    try {
      return yield* task;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* this.fail(`${typeof subject === "string" ? subject : subject()}: ${error.message}`);
      return undefined;
    }
  }

  /** Opens `path` for reading; "-" is standard input. */
  *open(path: string): Task<Reader> {
    return path === "-"
      ? this.stdin
      : new Reader(this.sys, yield* this.sys.open(path), this.stdout);
  }

  /**
   * Visits each file, or standard input if there are none. One that fails is reported.
   *
   * Where start-up time counts, let `visit` be an arrow that calls a top-level generator: the host
   * takes several microseconds to set up each `function*` that is made anew.
   */
  *eachInput(
    paths: readonly string[],
    visit: (input: Reader, path: string) => Task,
    wording = PLAIN_WORDING,
  ): Task {
    for (const path of paths.length > 0 ? paths : ["-"]) {
      const input = yield* this.attempt(() => wording.open(path), this.open(path));
      if (!input) continue;
      try {
        yield* this.attempt(() => wording.read(path), visit(input, path));
      } finally {
        if (input === this.stdin) input.release();
        else yield* input.close();
      }
    }
  }
}
