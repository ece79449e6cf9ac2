import type { Kernel, StartOptions, Stat, Sys, Task } from "@pennos/kernel";
import { about } from "../errors.js";
import { runTask } from "../run-task.js";
import { exec, type ExecOptions, type ExecResult, type RunOptions } from "./exec.js";
import * as files from "./files.js";
import type { FileOptions } from "./files.js";
import { checkOptions, checkString } from "./option-check.js";
import { Session } from "./session.js";
import { spawn, type Job } from "./spawn.js";

const RUN_OPTIONS = ["user", "cwd", "env"] as const;
const EXEC_OPTIONS = [...RUN_OPTIONS, "stdin", "timeout", "signal"] as const;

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
    checkString("exec", "the command", command);
    checkOptions("exec", options, EXEC_OPTIONS);
    return exec(this.#kernel, command, this.#login(options), options, this.#outputLimit);
  }

  /** Starts a shell command, with streams for its input and output. */
  spawn(command: string, options: ExecOptions = {}): Job {
    checkString("spawn", "the command", command);
    checkOptions("spawn", options, EXEC_OPTIONS);
    return spawn(this.#kernel, command, this.#login(options), options);
  }

  /** Starts a shell that keeps its directory, variables and jobs from one command to the next. */
  session(options: RunOptions = {}): Session {
    checkOptions("session", options, RUN_OPTIONS);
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
    const decoder = given.encoding && new TextDecoder(given.encoding, { ignoreBOM: true });
    const bytes = await this.#fileCall(path, given, ["encoding"], (sys) => files.read(sys, path));
    return decoder ? decoder.decode(bytes) : bytes;
  }

  /** Creates or replaces a file; with `append`, adds to it. `mode` is for a new file. */
  async writeFile(
    path: string,
    data: string | Uint8Array,
    options: FileOptions & { append?: boolean; mode?: number } = {},
  ): Promise<void> {
    const bytes = files.toBytes("writeFile", data);
    await this.#fileCall(path, options, ["append", "mode"], (sys) =>
      files.write(sys, path, bytes, options),
    );
  }

  /** The names in a directory, sorted. */
  readdir(path: string, options: FileOptions = {}): Promise<string[]> {
    return this.#fileCall(path, options, [], (sys) => files.list(sys, path));
  }

  /** A file's type, size, mode, owners and time. Links are followed. */
  stat(path: string, options: FileOptions = {}): Promise<Stat> {
    return this.#fileCall(path, options, [], (sys) => sys.stat(path));
  }

  /** Makes a directory; with `recursive`, also those above it, unless they exist. */
  mkdir(path: string, options: FileOptions & { recursive?: boolean } = {}): Promise<void> {
    return this.#fileCall(path, options, ["recursive"], (sys) =>
      options.recursive ? files.makeDirectories(sys, path) : sys.mkdir(path),
    );
  }

  /** Removes a file, a link or an empty directory; with `recursive`, a whole tree. */
  remove(path: string, options: FileOptions & { recursive?: boolean } = {}): Promise<void> {
    return this.#fileCall(path, options, ["recursive"], (sys) =>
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
    const variables = Object.entries({ ...this.#defaults.env, ...env });
    for (const [name, value] of variables) checkString("env", name, value);
    return { user, cwd, env: variables };
  }

  async #fileCall<Options extends FileOptions, Result>(
    path: string,
    options: Options,
    known: (keyof Options & string)[],
    task: (sys: Sys) => Task<Result>,
  ): Promise<Result> {
    checkString("a file call", "the path", path);
    checkOptions(path, options, ["user", ...known]);
    try {
      return await runTask(this.#kernel, task, { user: options.user ?? this.#defaults.user });
    } catch (error) {
      throw about(path, error);
    }
  }
}
