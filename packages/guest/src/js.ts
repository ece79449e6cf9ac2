import type { Executable } from "@pennos/kernel";
import { Pool, type StartWorker } from "./pool.js";

/** Makes `/bin/js` for one system. It loads nothing and starts no worker until a program runs. */
export function createJs(startWorker: StartWorker): Executable {
  const pool = new Pool(startWorker);
  return {
    name: "js",
    *main(context) {
      const { main } = yield* context.sys.computeOnHost(import("./process/main.js"));
      return yield* main(context, pool);
    },
    close: () => pool.drain(),
  };
}
