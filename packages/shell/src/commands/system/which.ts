import type { Sys, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { unlessError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { candidatePaths } from "../../command/run-program.js";

export const which = command({
  name: "which",
  summary: "show which file a command's name stands for",
  operands: "NAME...",
  description:
    "Looks for each NAME in the directories of PATH, and fails if one is in none of them. " +
    "The shell's own type also knows about built-ins, functions and aliases.",
  options: {
    all: flag("a", "show every match, not only the first"),
    silent: flag("s", "print nothing, and only set the exit status"),
  },
  example: { script: "which ls", output: "/bin/ls\n" },
  *run({ sys, env, stdout }, { all, silent }, names) {
    let found = 0;
    for (const name of names) {
      const matches = [];
      for (const path of candidatePaths(name, env)) {
        if (yield* unlessError(isProgram(sys, path))) matches.push(`${path}\n`);
      }
      if (matches.length > 0) found++;
      if (!silent) yield* stdout.write(matches.slice(0, all ? undefined : 1).join(""));
    }
    return found > 0 && found === names.length ? 0 : 1;
  },
});

function* isProgram(sys: Sys, path: string): Task<boolean> {
  yield* sys.access(path, "execute");
  return (yield* sys.stat(path)).type === "file";
}
