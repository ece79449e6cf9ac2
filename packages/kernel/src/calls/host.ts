/* The calls that wait for the host. A program cannot `await`, or it could not be stopped. */
import type { Process } from "../process/process.js";
import type { Task } from "../program.js";
import { sleepThroughSignals, WaitQueue } from "../scheduler/sleep.js";

export function* waitFor<Value>(
  process: Process,
  promise: PromiseLike<Value>,
  keepsCpu = false,
): Task<Value> {
  const queue = new WaitQueue(keepsCpu);
  let outcome: { value: Value } | { error: unknown } | undefined;
  const settle = (settled: typeof outcome) => {
    outcome = settled;
    queue.wakeAll();
  };
  promise.then(
    (value) => settle({ value }),
    (error: unknown) => settle({ error }),
  );
  while (!outcome) yield* sleepThroughSignals(process, queue);
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}
