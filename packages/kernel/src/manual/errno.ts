/* The manual's calls do not throw. They set `sys.errno` and return -1 or null, as C's do. */
import { SystemError } from "@pennos/fat";
import type { Task } from "../program.js";
import type { Sys } from "../sys.js";
import { writeAll } from "../whole-file.js";
import { STDERR_FILENO } from "./constants.js";

/** Runs `body`. If it fails, sets errno and returns `failure`; with a `label`, also says why. */
export function* attempt<Result, const Failure>(
  sys: Sys,
  { failure, label }: { failure: Failure; label?: string },
  body: () => Task<Result>,
): Task<Result | Failure> {
  try {
    return yield* body();
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    const message = `${label}: ${error.message}\n`;
    if (label) yield* attempt(sys, { failure }, () => writeAll(sys, STDERR_FILENO, message));
    // A call that failed before it reached the kernel must still be a preemption point.
    yield* sys.checkpoint();
    sys.errno = error.code;
    return failure;
  }
}
