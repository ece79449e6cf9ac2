import type { Task } from "../program.js";
import { preempt, sleep } from "../scheduler/sleep.js";
import { sendSignal } from "./delivery.js";
import type { Process } from "./process.js";
import { tryWait } from "./wait.js";

/** Process 1. It kills the orphans that must die with their parents, and reaps all that end. */
export function* runInit(init: Process): Task {
  const { processes, scheduler } = init.kernel;
  for (;;) {
    while (processes.doomed.length === 0 && init.childChanges.size === 0) {
      yield* sleep(init, init.childWaiters);
    }
    if (scheduler.spend(1)) yield* preempt(init);
    const orphan = processes.doomed.pop();
    if (orphan) sendSignal(orphan, "SIGKILL");
    else tryWait(init, { stops: true });
  }
}

/** Does at once the reaping that init has fallen behind with. */
export function reapOrphans(init: Process): void {
  while (init.childChanges.size > 0) tryWait(init, { stops: true });
}
