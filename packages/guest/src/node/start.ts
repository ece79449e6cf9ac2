import type { StartWorker } from "../pool.js";

/** Enough that QuickJS reaches its own stack limit before the thread does. Unused, it is free. */
const STACK_MEGABYTES = 64;

/**
 * Starts workers with `node:worker_threads`. A bundler does not follow the way to their script, so
 * bundle `@pennos/guest/node/worker` as an entry of its own, and say here where it went.
 */
export function nodeWorkers(script?: URL | string): StartWorker {
  return (listener) => {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    // By way of `dist`, so that it is found from the source too: a thread cannot load TypeScript.
    const worker = new Worker(script ?? new URL("../../dist/node/worker.js", import.meta.url), {
      // It shares nothing of the host's: no flags, variables or streams.
      execArgv: [],
      env: {},
      stdout: true,
      stderr: true,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    worker.on("message", (message) => listener.onMessage(message));
    worker.on("error", (error) => listener.onError(error.message));
    worker.on("exit", () => listener.onError("the thread has ended"));
    worker.unref();

    let isEnding = false;
    return {
      post: (message) => worker.postMessage(message),
      keepAlive: (keep) => (keep || isEnding ? worker.ref() : worker.unref()),
      terminate() {
        isEnding = true;
        return worker.terminate();
      },
    };
  };
}
