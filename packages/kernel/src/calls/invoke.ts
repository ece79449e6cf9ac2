import { SystemError } from "@pennos/fat";
import type { Process } from "../process/process.js";
import { isTask, type Task } from "../program.js";
import { preempt } from "../scheduler/sleep.js";
import { sync } from "./system.js";

/** A system call's cost in steps of work. */
const CALL_STEPS = 8;

/**
 * The trap into the kernel. `call` is a plain function, or a generator if it can block.
 *
 * The way out is a preemption point, where signal handlers also run. Nothing comes between one
 * call's return and the next call's start, so a program can test a flag that its handler sets and
 * then block, without missing a signal.
 */
export function* invoke<Args extends unknown[], Result>(
  process: Process,
  call: (process: Process, ...args: Args) => NoInfer<Result | Task<Result>>,
  ...args: Args
): Task<Result> {
  const { scheduler } = process.kernel;
  for (;;) {
    let result;
    try {
      result = call(process, ...args);
      if (isTask(result)) result = yield* result;
    } catch (error) {
      // The disk has room only once the blocks that were just freed are committed.
      if (error instanceof SystemError && error.code === "EINPROGRESS") {
        yield* sync(process);
        continue;
      }
      if (scheduler.spend(CALL_STEPS)) yield* preempt(process);
      throw error;
    }
    if (scheduler.spend(CALL_STEPS)) yield* preempt(process);
    return result;
  }
}
