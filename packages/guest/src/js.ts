import type { Executable } from "@pennos/kernel";
import { Pool, type StartWorker } from "./pool.js";
import { main } from "./process/main.js";

/** Makes `/bin/js` for one system. No worker is started, and so no QuickJS loaded, until a program runs. */
export function createJs(startWorker: StartWorker): Executable {
  const pool = new Pool(startWorker);
  return {
    name: "js",
    main: (context) => main(context, pool),
    close: () => pool.drain(),
  };
}
