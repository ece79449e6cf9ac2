import type { Environment } from "@pennos/kernel";
import { splitAssignments } from "../../command/assignments.js";
import { command } from "../../command/command.js";
import { CommandError, orQuit, UsageError } from "../../command/errors.js";
import { flag, longName, value, values } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { execProgram } from "../../command/run-program.js";
import { splitString } from "./split-string.js";

export const env = command({
  name: "env",
  summary: "run a command in a changed environment",
  operands: "[-] [NAME=VALUE]... [COMMAND [ARGUMENT]...]",
  description: "With no COMMAND, prints the environment that it would get. A - is the same as -i.",
  options: {
    ignoreEnvironment: flag("i", "start from an empty environment"),
    unset: values("u", "NAME", "remove the variable NAME"),
    chdir: value("C", "DIRECTORY", "run COMMAND in DIRECTORY"),
    splitString: value("S", "TEXT", "split TEXT into arguments, for a #! line"),
    null: flag("0", "end each variable with NUL instead of a newline"),
  },
  optionPlace: "first",
  failureStatus: 125,
  example: { script: "env -i GREETING=hello env", output: "GREETING=hello\n" },
  *run({ sys, env: inherited, stdout }, options, operands, given) {
    if (options.splitString !== undefined) {
      const words = given.flatMap(({ key, value }) =>
        key === "splitString"
          ? splitString(value, inherited)
          : `--${longName(key)}${value && `=${value}`}`,
      );
      return yield* sys.exec("/bin/env", ["env", ...words, ...operands], inherited);
    }
    const hasDash = operands[0] === "-";
    const { assignments, argv } = splitAssignments(operands.slice(hasDash ? 1 : 0));
    const env = new Map(hasDash || options.ignoreEnvironment ? [] : inherited);
    for (const name of options.unset) {
      if (!name || name.includes("=")) {
        throw new CommandError(`cannot unset ${quote(name)}: Invalid argument`);
      }
      env.delete(name);
    }
    for (const [name, text] of assignments) env.set(name, text);

    const { chdir } = options;
    if (argv.length === 0) {
      if (chdir !== undefined) throw new UsageError("must specify command with --chdir (-C)");
      return yield* stdout.write(listVariables(env, options.null));
    }
    if (options.null) throw new UsageError("cannot specify --null (-0) with command");
    if (chdir !== undefined) {
      yield* orQuit(`cannot change directory to ${quote(chdir)}`, sys.chdir(chdir));
    }
    return yield* execProgram({ sys, env }, argv);
  },
});

export function listVariables(env: Environment, endsWithNul: boolean): string {
  return Array.from(env, ([name, text]) => `${name}=${text}${endsWithNul ? "\0" : "\n"}`).join("");
}
