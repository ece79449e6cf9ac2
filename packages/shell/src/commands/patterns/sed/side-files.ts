import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { orQuit, unlessError } from "../../../command/errors.js";
import { Reader } from "../../../io/reader.js";
import { Writer } from "../../../io/writer.js";
import { Input, type InputOptions } from "./input.js";
import { Output } from "./output.js";
import type { Statement } from "./script.js";

/** The files that a script names, for `r`, `R`, `w` and `W`. One that cannot be read is empty. */
export class SideFiles {
  readonly #outputs = new Map<string, Output>();
  readonly #inputs = new Map<string, Input>();

  constructor(
    readonly context: CommandContext,
    readonly options: InputOptions,
  ) {}

  /** Every file that the script writes is emptied before any input is read. */
  *create(script: readonly Statement[]): Task {
    for (const { action } of script) {
      const writes = action.name === "w" || action.name === "W" || action.name === "s";
      if (!writes || action.path === undefined || this.#outputs.has(action.path)) continue;
      const writer = yield* this.#openWriter(action.path);
      this.#outputs.set(action.path, new Output(writer, this.options.delimiter));
    }
  }

  /** The line is written at once, since the script may read it back. */
  *write(path: string, text: string, isTerminated: boolean): Task {
    const output = this.#outputs.get(path)!;
    output.line(text, isTerminated);
    yield* output.writer.flush();
  }

  *copy(path: string, output: Output): Task {
    const { sys, stdin } = this.context;
    const fd = path === "/dev/stdin" ? stdin.fd : yield* unlessError(sys.open(path));
    if (fd === undefined) return;
    const reader = new Reader(sys, fd, output.writer);
    for (let chunk; (chunk = yield* unlessError(reader.read(), "EISDIR"));) output.put(chunk);
    if (fd !== stdin.fd) yield* reader.close();
  }

  /** The file's next line, with its delimiter if it has one. */
  *nextLine(path: string): Task<string | undefined> {
    let input = this.#inputs.get(path);
    if (!input) {
      const paths = path === "/dev/stdin" ? ["-"] : (yield* this.#isReadable(path)) ? [path] : [];
      this.#inputs.set(path, (input = new Input(this.context, paths, this.options)));
    }
    if (!(yield* input.fill())) return undefined;
    return input.take() + (input.isTerminated ? this.options.delimiter : "");
  }

  *rewind(): Task {
    for (const input of this.#inputs.values()) yield* input.close();
    this.#inputs.clear();
  }

  *#openWriter(path: string): Task<Writer> {
    const { sys, stdout } = this.context;
    if (path === "/dev/stdout") return stdout;
    if (path === "/dev/stderr") return new Writer(sys, 2);
    const opening = sys.open(path, { write: true, create: true, truncate: true });
    return new Writer(sys, yield* orQuit(`couldn't open file ${path}`, opening));
  }

  *#isReadable(path: string): Task<boolean> {
    const { sys } = this.context;
    const fd = yield* unlessError(sys.open(path));
    if (fd !== undefined) yield* sys.close(fd);
    return fd !== undefined;
  }
}
