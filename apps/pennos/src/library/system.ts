import { writeFile } from "@pennos/kernel";
import type { Kernel, StartOptions, Stat, Sys, Task } from "@pennos/kernel";
import { about } from "../errors.js";
import { runTask } from "../run-task.js";
import { toBytes, toText } from "./bytes.js";
import { COMMAND_KINDS, exec, RUN_KINDS } from "./exec.js";
import type { ExecOptions, ExecResult, RunOptions } from "./exec.js";
import * as files from "./files.js";
import type { FileOptions } from "./files.js";
import { checkOptions, checkValue, checkVariables, type Kinds } from "./option-check.js";
import { Session } from "./session.js";
import { spawn, type Job } from "./spawn.js";

const EXEC_KINDS = { ...RUN_KINDS, ...COMMAND_KINDS };

/** A running PennOS. Calls may overlap. Relative paths start from the user's home. */
export class System {
  readonly #kernel: Kernel;
  readonly #defaults: RunOptions;
  readonly #outputLimit: number;

  /** @internal */
  constructor(kernel: Kernel, defaults: RunOptions, outputLimit: number) {
    this.#kernel = kernel;
    this.#defaults = defaults;
    this.#outputLimit = outputLimit;
  }

  /** Runs a shell command to its end, ends the jobs that it left behind, and commits the disk. */
  async exec(command: string, options: ExecOptions = {}): Promise<ExecResult> {
    checkValue("exec", "the command", command, "a string");
    checkOptions("exec", options, EXEC_KINDS);
    return exec(this.#kernel, command, this.#login(options), options, this.#outputLimit);
  }

  /** Starts a shell command, with streams for its input and output. */
  spawn(command: string, options: ExecOptions = {}): Job {
    checkValue("spawn", "the command", command, "a string");
    checkOptions("spawn", options, EXEC_KINDS);
    return spawn(this.#kernel, command, this.#login(options), options);
  }

  /** Starts a shell that keeps its directory, variables and jobs from one command to the next. */
  session(options: RunOptions = {}): Session {
    checkOptions("session", options, RUN_KINDS);
    return new Session(this.#kernel, this.#login(options), this.#outputLimit);
  }

  /** A file's bytes, or with the encoding "utf8" its text. */
  readFile(path: string, options?: FileOptions): Promise<Uint8Array>;
  readFile(path: string, options: "utf8" | (FileOptions & { encoding: "utf8" })): Promise<string>;
  async readFile(
    path: string,
    options: "utf8" | (FileOptions & { encoding?: "utf8" }) = {},
  ): Promise<Uint8Array | string> {
    const given = typeof options === "string" ? { encoding: options } : options;
    const kinds = { encoding: '"utf8"' } as const;
    const bytes = await this.#fileCall(path, given, kinds, (sys) => files.read(sys, path));
    return given.encoding ? toText(bytes) : bytes;
  }

  /** Creates or replaces a file; with `append`, adds to it. `mode` is for a new file. */
  async writeFile(
    path: string,
    data: string | Uint8Array,
    options: FileOptions & { append?: boolean; mode?: number } = {},
  ): Promise<void> {
    const bytes = toBytes("writeFile", data);
    await this.#fileCall(path, options, { append: "a boolean", mode: "a number" }, (sys) =>
      writeFile(sys, path, bytes, { append: options.append, mode: options.mode }),
    );
  }

  /** The names in a directory, sorted. */
  readdir(path: string, options: FileOptions = {}): Promise<string[]> {
    return this.#fileCall(path, options, {}, (sys) => files.list(sys, path));
  }

  /** A file's type, size, mode, owners and time. Links are followed. */
  stat(path: string, options: FileOptions = {}): Promise<Stat> {
    return this.#fileCall(path, options, {}, (sys) => sys.stat(path));
  }

  /** Makes a directory; with `recursive`, also those above it, unless they exist. */
  mkdir(path: string, options: FileOptions & { recursive?: boolean } = {}): Promise<void> {
    return this.#fileCall(path, options, { recursive: "a boolean" }, (sys) =>
      options.recursive ? files.makeDirectories(sys, path) : sys.mkdir(path),
    );
  }

  /** Removes a file, a link or an empty directory; with `recursive`, a whole tree. */
  remove(path: string, options: FileOptions & { recursive?: boolean } = {}): Promise<void> {
    return this.#fileCall(path, options, { recursive: "a boolean" }, (sys) =>
      files.remove(sys, path, options.recursive),
    );
  }

  /** The disk as a PennFAT image that ends at its last used block. `boot({ image })` takes it. */
  async snapshot(): Promise<Uint8Array> {
    await this.#kernel.sync();
    return this.#kernel.volume.snapshot();
  }

  /** Kills every process, commits the disk and releases the image. */
  shutdown(): Promise<void> {
    return this.#kernel.shutdown();
  }

  #login({ user = this.#defaults.user, cwd, env }: RunOptions): StartOptions {
    checkVariables("env", env);
    return { user, cwd, env: Object.entries({ ...this.#defaults.env, ...env }) };
  }

  async #fileCall<Options extends FileOptions, Result>(
    path: string,
    options: Options,
    kinds: Kinds<Omit<Options, "user">>,
    task: (sys: Sys) => Task<Result>,
  ): Promise<Result> {
    checkValue("a file call", "the path", path, "a string");
    checkOptions(path, options, { user: "a string", ...kinds } as Kinds<Options>);
    try {
      return await runTask(this.#kernel, task, { user: options.user ?? this.#defaults.user });
    } catch (error) {
      throw about(path, error);
    }
  }
}
