import type { Executable } from "@pennos/kernel";
import { Pool, type StartWorker } from "./pool.js";

/** The page that the shell's `man` shows. */
const documentation = {
  name: "js",
  summary: "run a JavaScript program",
  operands: "[FILE | -e CODE | -] [ARGUMENT]...",
  description:
    "Runs FILE, or CODE, or else standard input, as a process like any other. The system calls " +
    "and their constants are its globals, with printf, console.log, argv and errno; man lists " +
    "the calls. An executable file that starts with #!/bin/js runs by its own name. There are " +
    "examples in /usr/share/examples.",
  example: { script: String.raw`js -e 'p_sleep(1); printf("%d\n", 6 * 7)'`, output: "42\n" },
};

/** Makes `/bin/js` for one system. It loads nothing and starts no worker until a program runs. */
export function createJs(
  startWorker: StartWorker,
): Executable & { documentation: typeof documentation } {
  const pool = new Pool(startWorker);
  return {
    name: "js",
    documentation,
    *main(context) {
      const { main } = yield* context.sys.computeOnHost(import("./process/main.js"));
      return yield* main(context, pool);
    },
    close: () => pool.drain(),
  };
}
