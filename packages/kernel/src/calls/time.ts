/* The calls that tell the time and wait for it. */
import { SystemError } from "@pennos/fat";
import { sendSignal } from "../process/delivery.js";
import type { Process } from "../process/process.js";
import type { Task } from "../program.js";
import { sleepThroughSignals, WaitQueue, wake } from "../scheduler/sleep.js";

export function now({ kernel }: Process): number {
  return kernel.time.date();
}

export function* sleepFor(process: Process, duration: number): Task<number> {
  const { time } = process.kernel;
  const deadline = time.now() + duration;
  return yield* withTimer(process, duration, function* (hasExpired) {
    const queue = new WaitQueue();
    while (!hasExpired()) {
      if (yield* sleepThroughSignals(process, queue)) return Math.max(0, deadline - time.now());
    }
    return 0;
  });
}

export function alarm(process: Process, delay: number): number {
  checkDuration(delay);
  const { time } = process.kernel;
  const old = process.alarm;
  if (old) time.cancelTimer(old);
  const ring = () => {
    process.alarm = undefined;
    sendSignal(process, "SIGALRM");
  };
  process.alarm = delay > 0 ? time.setTimer(delay, ring) : undefined;
  // An alarm that is due but has not rung must not read as "there was none".
  return old ? Math.max(Number.MIN_VALUE, old.key - time.now()) : 0;
}

/** Runs `body`, and wakes the process from whatever it sleeps on once `duration` has passed. */
export function* withTimer<Result>(
  process: Process,
  duration: number,
  body: (hasExpired: () => boolean) => Task<Result>,
): Task<Result> {
  checkDuration(duration);
  const { time } = process.kernel;
  let hasExpired = duration === 0;
  const timer = time.setTimer(duration, () => {
    hasExpired = true;
    wake(process);
  });
  const forget = process.atExit(() => time.cancelTimer(timer));
  try {
    return yield* body(() => hasExpired);
  } finally {
    time.cancelTimer(timer);
    forget();
  }
}

function checkDuration(duration: number): void {
  if (typeof duration !== "number" || !(duration >= 0)) throw new SystemError("EINVAL");
}
