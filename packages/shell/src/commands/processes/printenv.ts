import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";
import { listVariables } from "./env.js";

export const printenv = command({
  name: "printenv",
  summary: "show environment variables",
  operands: "[NAME]...",
  description:
    "Prints the value of each NAME, or every variable. The status is 1 if one is not set.",
  options: { null: flag("0", "end each item with NUL instead of a newline") },
  optionPlace: "first",
  failureStatus: 2,
  example: { script: "printenv USER HOME", output: "user1\n/home/user1\n" },
  *run({ env, stdout }, options, names) {
    if (names.length === 0) return yield* stdout.write(listVariables(env, options.null));
    const found = names.filter((name) => env.has(name));
    for (const name of found) yield* stdout.write(env.get(name)! + (options.null ? "\0" : "\n"));
    return found.length === names.length ? 0 : 1;
  },
});
