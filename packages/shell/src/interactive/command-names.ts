import type { Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { DEFAULT_PATH } from "../command/run-program.js";
import { findFiles } from "../interpreter/path-search.js";
import type { Shell } from "../state/shell.js";

/** The aliases, functions, built-ins and programs on PATH whose names are wanted. */
export function* commandNames(shell: Shell, isWanted: (name: string) => boolean): Task<string[]> {
  const { sys, aliases, functions, builtins, variables } = shell;
  const names = new Set(
    [...aliases.keys(), ...functions.keys(), ...builtins.keys()].filter(isWanted),
  );
  for (const part of (variables.get("PATH") ?? DEFAULT_PATH).split(":")) {
    const directory = part || ".";
    for (const { name } of (yield* unlessError(sys.readdir(directory))) ?? []) {
      if (sys.isDue(name.length)) yield* sys.checkpoint();
      if (names.has(name) || !isWanted(name)) continue;
      if (yield* isProgram(shell, `${directory}/${name}`)) names.add(name);
    }
  }
  return [...names];
}

export function* isProgram(shell: Shell, path: string): Task<boolean> {
  return (yield* findFiles(shell, path, "execute")).length > 0;
}
