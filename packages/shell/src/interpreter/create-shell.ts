/* Starts a shell in the calling process. */
import type { ProgramContext, Task } from "@pennos/kernel";
import { workingDirectory } from "../builtins/directory.js";
import { builtins } from "../builtins/index.js";
import { DEFAULT_PATH } from "../command/run-program.js";
import { DEFAULT_IFS } from "../expansion/fields.js";
import { computedVariables } from "../state/computed-variables.js";
import { Shell } from "../state/shell.js";
import { importFunctions } from "./imported-functions.js";

/** A shell that is not interactive. Give it scripts with `runText`, and end it with `finishShell`. */
export function* createShell({ sys, env }: Pick<ProgramContext, "sys" | "env">): Task<Shell> {
  const shell = new Shell(sys, builtins, env);
  const { variables } = shell;
  shell.startTime = sys.date;
  shell.randomState = yield* seedOfRandom(shell);
  shell.directory = (yield* workingDirectory(shell, env.get("PWD"))) ?? "";
  yield* shell.traps.noteIgnoredSignals();

  const { uid, euid } = yield* sys.credentials();
  const { parent } = yield* sys.processInfo();
  const always = { IFS: DEFAULT_IFS, OPTIND: 1, PPID: parent, PWD: shell.directory };
  const byDefault = { PATH: DEFAULT_PATH, PS2: "> ", PS4: "+ ", UID: uid, EUID: euid };
  for (const [name, value] of Object.entries(always)) variables.set(name, String(value));
  for (const [name, value] of Object.entries(byDefault)) {
    if (!env.has(name)) variables.set(name, String(value));
  }
  for (const [name, value] of Object.entries(computedVariables)) variables.setValue(name, value);
  variables.setAttributes("PWD", { isExported: true });
  if (uid === euid) yield* importFunctions(shell, env);
  return shell;
}

/** From the time and the pid, as in bash: the host's true randomness is slow to start. */
function* seedOfRandom({ sys, startTime }: Shell): Task<number> {
  const { uptime } = yield* sys.systemInfo();
  return startTime ^ Math.imul(uptime * 1e6, 0x9e3779b1) ^ (sys.pid << 16);
}
