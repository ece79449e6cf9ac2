import type { Signal, Sys, Task } from "@pennos/kernel";

/** The signals that people and pipes end a command with. */
const ENDINGS: readonly Signal[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGPIPE", "SIGTERM"];

/** Runs `task` with a handler for those of `signals` that would have their default effect. */
export function* catchingSignals<Result>(
  sys: Sys,
  signals: readonly Signal[],
  handle: (signal: Signal) => Task | void,
  task: Task<Result>,
): Task<Result> {
  const caught: Signal[] = [];
  for (const signal of signals) {
    if ((yield* sys.sigaction(signal)) !== "default") continue;
    caught.push(signal);
    yield* sys.sigaction(signal, { handle });
  }
  try {
    return yield* task;
  } finally {
    for (const signal of caught) yield* sys.sigaction(signal, "default");
  }
}

/** Runs `task`. If a signal is about to end the process meanwhile, `cleanUp` runs first. */
export function cleaningUpOnSignal<Result>(
  sys: Sys,
  cleanUp: () => Task,
  task: Task<Result>,
): Task<Result> {
  function* handle(signal: Signal): Task {
    yield* cleanUp();
    yield* sys.sigaction(signal, "default");
    yield* sys.kill(sys.pid, signal);
  }
  return catchingSignals(sys, ENDINGS, handle, task);
}
