/* The command line of `js`. */
import { decodeText, readAll, readFile, SystemError, writeAll } from "@pennos/kernel";
import type { ProgramContext, Sys, Task } from "@pennos/kernel";
import type { Pool } from "../pool.js";
import { Guest } from "./guest.js";
import { Lease } from "./lease.js";

const HELP = `Usage: js [FILE | -e CODE | -] [ARGUMENT]...
Run a JavaScript program, with the system calls as its globals.

  -e CODE  run CODE instead of a file
  -        read the program from standard input, as with no FILE

An executable file that starts with #!/bin/js runs by its own name.
There are examples in /usr/share/examples.
`;

const NO_SHARED_MEMORY =
  "cannot run programs here: they need SharedArrayBuffer, which a browser gives only to a page " +
  "that is cross-origin isolated (served with Cross-Origin-Opener-Policy: same-origin and " +
  "Cross-Origin-Embedder-Policy: require-corp)";

export function* main({ sys, argv }: ProgramContext, pool: Pool): Task<number> {
  const [, file = "-", ...rest] = argv;
  if (file === "--help" || file === "--version") {
    yield* writeAll(sys, 1, file === "--help" ? HELP : "js (PennOS)\n");
    return 0;
  }
  const misuse = misuseOf(file, rest);
  if (misuse) return yield* complain(sys, `${misuse}\nTry 'js --help' for more information.`, 2);
  if (typeof SharedArrayBuffer !== "function") return yield* complain(sys, NO_SHARED_MEMORY, 126);

  let text;
  try {
    text = file === "-e" ? rest.shift()! : yield* readProgram(sys, file);
    sys.reserve(text.length);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    return yield* complain(sys, `${file}: ${error.message}`, 1);
  }
  const lease = new Lease(sys, pool);
  yield* lease.ready();
  return yield* Guest.run(lease, { kind: "script", text, file }, [file, ...rest]);
}

function misuseOf(first: string, rest: readonly string[]): string | undefined {
  if (first === "-e") return rest.length === 0 ? "option requires an argument -- 'e'" : undefined;
  return /^-./.test(first) ? `unrecognized option '${first}'` : undefined;
}

function* readProgram(sys: Sys, file: string): Task<string> {
  const bytes = yield* file === "-" ? readAll(sys, 0) : readFile(sys, file);
  return decodeText(bytes).replace(/^\ufeff/, "");
}

function* complain(sys: Sys, message: string, status: number): Task<number> {
  yield* writeAll(sys, 2, `js: ${message}\n`);
  return status;
}
