/* Keeps deeply nested syntax from overflowing the host's stack, when compiled and when run. */
import type { Sys, Task } from "@pennos/kernel";
import { LEVELS_PER_STACK } from "../syntax/parser.js";
import { settle, type Eventually } from "./eventually.js";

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
