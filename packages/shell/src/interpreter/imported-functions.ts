/*
 * Functions that come in the environment, from `export -f`. Their text is only parsed: unless it
 * is one definition and nothing more, it is left alone.
 */
import type { Environment, Task } from "@pennos/kernel";
import type { Shell } from "../state/shell.js";
import { parseLine } from "../syntax/lists.js";
import { settle } from "./eventually.js";
import { compileDefinition } from "./functions.js";
import { report } from "./report.js";
import { createParser } from "./source.js";

const EXPORTED_FUNCTION = /^BASH_FUNC_([\w.:-]+)%%$/;

export function* importFunctions(shell: Shell, env: Environment): Task {
  for (const [key, text] of env) {
    const name = EXPORTED_FUNCTION.exec(key)?.[1];
    if (name === undefined) continue;
    try {
      yield* define(shell, name, text);
    } catch (error) {
      yield* report(shell, error);
    }
  }
}

function* define(shell: Shell, name: string, text: string): Task {
  const parser = createParser(shell, { text: `${name} ${text}` });
  const line = yield* parseLine(parser);
  if (line === null || line === "blank" || (yield* parseLine(parser)) !== null) return;
  if (line.kind === "function") yield* settle(compileDefinition(line)(shell));
}
