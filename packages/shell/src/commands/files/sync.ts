import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";

export const sync = command({
  name: "sync",
  summary: "commit every change to the disk",
  operands: "[FILE]...",
  description:
    "Once sync has returned, what was written before it survives a power cut. " +
    "The journal commits all changes together, so naming a FILE commits the others too.",
  options: {
    data: flag("d", "commit at least each FILE's data"),
    fileSystem: flag("f", "commit the file system that holds each FILE"),
  },
  example: { script: "echo precious > notes\nsync", output: "" },
  *run(context, _options, paths) {
    const { sys } = context;
    for (const path of paths) {
      yield* context.attempt(`error opening ${quote(path)}`, sys.stat(path));
    }
    yield* sys.sync();
  },
});
