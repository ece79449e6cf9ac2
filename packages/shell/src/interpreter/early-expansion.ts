/*
 * A member of a pipeline, or the body of `$(...)`, runs in a subshell. If it is only a program and
 * its arguments, that subshell would be copied just to be replaced. So the shell expands the words
 * itself and spawns the program, wherever that can make no difference.
 */
import { compileWords } from "../expansion/words.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { computedVariables } from "../state/computed-variables.js";
import { plainWord, type Part, type SimpleCommand } from "../syntax/tree.js";

/** Gives a program's command line, or undefined if the command needs a shell of its own. */
export type EarlyExpansion = (shell: Shell) => string[] | undefined;

export function compileEarlyExpansion(command: SimpleCommand): EarlyExpansion | undefined {
  const { words, assignments, redirections } = command;
  const name = plainWord(words[0]);
  if (name === undefined || assignments.length + redirections.length > 0) return undefined;
  if (!words.every((word) => word.every(isSameInSubshell))) return undefined;
  const expand = compileWords(words);

  return (shell) => {
    if (shell.builtins.has(name) || shell.functions.get(name)) return undefined;
    const { xtrace, errtrace } = shell.options;
    if (xtrace || errtrace) return undefined;
    try {
      // What needs system calls, as a glob does, is left to the subshell. So is reporting an error.
      const argv = expand(shell);
      return Array.isArray(argv) && argv[0] === name ? argv : undefined;
    } catch (error) {
      if (error instanceof ShellError) return undefined;
      throw error;
    }
  };
}

/** Whether expanding `part` changes nothing, and gives the same in every process. */
function isSameInSubshell(part: Part): boolean {
  if (part.kind !== "parameter") return part.kind === "text";
  const { name, operation, subscript, isIndirect } = part;
  return !operation && !subscript && !isIndirect && !Object.hasOwn(computedVariables, name);
}
