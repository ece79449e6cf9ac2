/*
 * `command()` as users see it. It is the function that our own commands use, under narrower types,
 * so that what those need for speed and for GNU's oddities is not promised to anyone.
 */
import type { Environment, Sys, Task } from "@pennos/kernel";
import { command as declare, type Command } from "./command/command.js";
import type { Documentation } from "./command/help.js";
import type { Options, OptionValues } from "./command/options.js";

interface Input {
  /** The next chunk, which must not be changed; null at the end. */
  read(): Task<Uint8Array | null>;
  /** The next lines, without their newlines; null at the end. */
  readLines(): Task<string[] | null>;
}

interface Output {
  /** Buffered, except on a terminal. It keeps the bytes, so they must not change afterwards. */
  write(data: string | Uint8Array): Task;
  /** Writes what is buffered. A read does so too, and so does the command's end. */
  flush(): Task;
}

/** What a command works with. Call its methods on the object: they are not bound. */
export interface CommandContext {
  readonly sys: Sys;
  readonly env: Environment;
  readonly stdin: Input;
  readonly stdout: Output;
  /** Prints `name: message` on standard error. */
  warn(message: string): Task;
  /** Like `warn`, and the command will fail when it has done the rest of its work. */
  fail(message: string): Task;
  /** Visits each file, or standard input for "-" or none. One that fails is reported. */
  eachInput(paths: readonly string[], visit: (input: Input, path: string) => Task): Task;
}

interface Declaration<Declared extends Options> extends Documentation {
  readonly options?: Declared;
  /** The fewest and the most operands that it takes. */
  readonly arity?: readonly [fewest: number, most: number];
  /** Does the work. If it returns no status, that depends on whether it reported an error. */
  readonly run: (
    context: CommandContext,
    options: OptionValues<Declared>,
    operands: string[],
  ) => Task<number | void>;
}

/** Makes a program. Its option parsing, `--help` and man page all come from the declaration. */
export const command: <Declared extends Options>(declaration: Declaration<Declared>) => Command =
  declare;
