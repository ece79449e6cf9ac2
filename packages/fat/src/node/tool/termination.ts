import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `cleanUp` and exits if a signal asks the process to end. The result cancels this. */
export function onTermination(cleanUp: () => void | Promise<void>): () => void {
  const terminate = (signal: NodeJS.Signals): void => {
    void Promise.resolve(cleanUp()).finally(() => process.exit(128 + constants.signals[signal]));
  };
  for (const signal of SIGNALS) process.on(signal, terminate);
  return () => {
    for (const signal of SIGNALS) process.off(signal, terminate);
  };
}
