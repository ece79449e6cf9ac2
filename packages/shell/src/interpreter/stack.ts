/* Keeps deep nesting, of syntax or of calls, from overflowing the host's stack. */
import type { Sys, Task } from "@pennos/kernel";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { LEVELS_PER_STACK } from "../syntax/parser.js";
import { settle, type Eventually } from "./eventually.js";

/** How many levels of calls, with the syntax around each, may share one host stack. */
const CALL_LEVELS_PER_STACK = 256;

/** Calls `compile`. At every few levels, that waits for the first run, which has a fresh stack. */
export function compileAtDepth<Subject extends { readonly sys: Sys }, Result>(
  depth: number | undefined,
  compile: () => (subject: Subject) => Eventually<Result>,
): (subject: Subject) => Eventually<Result> {
  if (!depth || depth % LEVELS_PER_STACK !== 0) return compile();
  let compiled: ReturnType<typeof compile> | undefined;
  function* run(subject: Subject): Task<Result> {
    return yield* settle((compiled ??= compile())(subject));
  }
  return (subject) => subject.sys.onFreshStack(run(subject));
}

/**
 * What `stackLevels` is inside a call from a command at `depth` in its syntax: 0 if the call needs a
 * fresh stack. Throws at the nesting limit.
 */
export function levelsAfterCall({ sys, stackLevels, depth: calls }: Shell, depth: number): number {
  const { nesting } = sys.limits;
  if (calls >= nesting) {
    throw new ShellError(`too many nested calls (the nesting limit is ${nesting})`, 2);
  }
  const levels = stackLevels + (depth % LEVELS_PER_STACK) + 1;
  return levels < CALL_LEVELS_PER_STACK ? levels : 0;
}

/** Runs the text of an `eval`, a `.` or a trap, which count as calls from the deepest syntax. */
export function* runNested<Result>(shell: Shell, task: Task<Result>): Task<Result> {
  const { stackLevels } = shell;
  shell.stackLevels = levelsAfterCall(shell, LEVELS_PER_STACK - 1);
  shell.depth++;
  try {
    return yield* shell.stackLevels > 0 ? task : shell.sys.onFreshStack(task);
  } finally {
    shell.depth--;
    shell.stackLevels = stackLevels;
  }
}
