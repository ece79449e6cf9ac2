import { encodeText, SystemError } from "@pennos/fat";
import { SUSPEND, type Task } from "../program.js";
import { terminate } from "./exit.js";
import type { Process } from "./process.js";

/** The context switch: runs `process` until it suspends, returns or throws. */
export function resume(process: Process): void {
  let step;
  try {
    step = process.stack.at(-1)!.next();
    if (!step.done && step.value !== SUSPEND) throw new TypeError("use yield*, not yield");
  } catch (error) {
    process.stack = [crash(process, error)];
    return;
  }
  if (!step.done || process.state.kind === "zombie") return;
  process.stack = process.stack.slice(0, -1);
  if (process.stack.length > 0) return;
  terminate(process, { kind: "exited", status: toStatus(step.value) });
}

export function toStatus(result: unknown): number {
  return typeof result === "number" ? result & 0xff : 0;
}

/** What is left of a program that threw: it says why on its standard error, and exits. */
function* crash({ sys, name }: Process, error: unknown): Task<number> {
  const reason = error instanceof Error ? error.message : String(error);
  try {
    yield* sys.write(2, encodeText(`${name}: ${reason}\n`));
  } catch (writeError) {
    if (!(writeError instanceof SystemError)) throw writeError;
  }
  return 1;
}

/**
 * Runs `task` with the host's stack empty beneath it. Resuming a process walks every `yield*`
 * it is inside, so this is what keeps deep recursion from overflowing the host's stack.
 */
export function* onFreshStack<Result>(process: Process, task: Task<Result>): Task<Result> {
  let outcome!: { value: Result } | { error: unknown };
  function* run(): Task {
    try {
      outcome = { value: yield* task };
    } catch (error) {
      outcome = { error };
    }
  }
  process.stack.push(run());
  yield SUSPEND;
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}
