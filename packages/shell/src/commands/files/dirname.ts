import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";
import { directoryName } from "../../text/path.js";

export const dirname = command({
  name: "dirname",
  summary: "print a path without its last name",
  operands: "PATH...",
  options: { zero: flag("z", "end each path with NUL, not a newline") },
  arity: [1, Infinity],
  example: { script: "dirname /usr/src/main.c main.c", output: "/usr/src\n.\n" },
  *run({ stdout }, { zero }, paths) {
    for (const path of paths) yield* stdout.write(directoryName(path) + (zero ? "\0" : "\n"));
  },
});
