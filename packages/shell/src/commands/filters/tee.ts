import { writeAll, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { isSystemError, orQuit } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";

export const tee = command({
  name: "tee",
  summary: "copy standard input to standard output and to files",
  operands: "[FILE]...",
  description: "If one output fails, the others still get everything.",
  options: {
    append: flag("a", "append instead of overwriting"),
    ignoreInterrupts: flag("i", "ignore SIGINT"),
    ignoreBrokenPipes: flag("p", "go on when a pipe has lost its reader"),
  },
  example: { script: "echo hello | tee copy\ncat copy", output: "hello\nhello\n" },
  *run(context, { append, ignoreInterrupts, ignoreBrokenPipes }, paths) {
    const { sys, stdin } = context;
    if (ignoreInterrupts) yield* sys.sigaction("SIGINT", "ignore");
    if (ignoreBrokenPipes) yield* sys.sigaction("SIGPIPE", "ignore");

    const outputs = yield* openAll(context, paths, append);
    for (let chunk; outputs.size > 0 && (chunk = yield* orQuit("read error", stdin.read()));) {
      for (const [fd, name] of outputs) {
        try {
          yield* writeAll(sys, fd, chunk);
        } catch (error) {
          if (!isSystemError(error)) throw error;
          outputs.delete(fd);
          if (ignoreBrokenPipes && error.code === "EPIPE") continue;
          yield* context.fail(`${quoteIfNeeded(name)}: ${error.message}`);
        }
      }
    }
  },
});

/** The name of each output, by its descriptor. */
function* openAll(
  context: CommandContext,
  paths: string[],
  append: boolean,
): Task<Map<number, string>> {
  const outputs = new Map([[context.stdout.fd, "standard output"]]);
  for (const path of paths) {
    const options = { write: true, create: true, append, truncate: !append };
    const fd = yield* context.attempt(quoteIfNeeded(path), context.sys.open(path, options));
    if (fd !== undefined) outputs.set(fd, path);
  }
  return outputs;
}
