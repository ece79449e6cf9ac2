import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { isSystemError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { ancestorsOf } from "../../text/path.js";

export const rmdir = command({
  name: "rmdir",
  summary: "remove empty directories",
  operands: "DIRECTORY...",
  options: {
    ignoreFailOnNonEmpty: flag("", "pass over a directory that is not empty"),
    parents: flag("p", "then remove each directory in the path that led to it"),
    verbose: flag("v", "name each directory as it is removed"),
  },
  arity: [1, Infinity],
  example: { script: "mkdir -p a/b\nrmdir -p a/b\nls", output: "" },
  *run(context, options, paths) {
    for (const path of paths) {
      if (!(yield* remove(context, options, path, "failed to remove")) || !options.parents) {
        continue;
      }
      for (const parent of ancestorsOf(path).reverse()) {
        if (!(yield* remove(context, options, parent, "failed to remove directory"))) break;
      }
    }
  },
});

function* remove(
  context: CommandContext,
  { ignoreFailOnNonEmpty, verbose }: Record<"ignoreFailOnNonEmpty" | "verbose", boolean>,
  path: string,
  failure: string,
): Task<boolean> {
  if (verbose) yield* context.stdout.write(`rmdir: removing directory, ${quote(path)}\n`);
  try {
    yield* context.sys.rmdir(path);
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (ignoreFailOnNonEmpty && error.code === "ENOTEMPTY") return false;
    yield* context.fail(`${failure} ${quote(path)}: ${error.message}`);
    return false;
  }
}
