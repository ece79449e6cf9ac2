import { SUSPEND, type Environment, type Task } from "../program.js";
import { releaseProgram } from "./exit.js";
import { copyProcess, launch, enterProgram, type ForkOptions } from "./fork.js";
import { load, type LoadedProgram } from "./loader.js";
import { priceArguments, reserve } from "./memory.js";
import { changePriority } from "./priority.js";
import type { Process } from "./process.js";

export function* exec(
  process: Process,
  path: string,
  argv: readonly string[],
  env = process.env,
): Task<never> {
  const loaded = load(process, path, argv);
  const price = priceArguments(process, loaded.argv, env);
  releaseProgram(process);
  reserve(process, price);
  install(process, loaded, env);
  process.kernel.events.emit(process, "EXEC");
  if (process.isTopShell) {
    process.isTopShell = false;
    changePriority(process, 0);
  }
  process.stack = [enterProgram(process, loaded.executable.main)];
  // The call never returns to be counted, and a chain of them must still use up its turn.
  process.kernel.scheduler.spend(1);
  for (;;) yield SUSPEND;
}

export function spawn(
  parent: Process,
  path: string,
  argv: readonly string[],
  options: Omit<ForkOptions, "name" | "argv"> = {},
): number {
  const loaded = load(parent, path, argv);
  const price = priceArguments(parent, loaded.argv, options.env ?? parent.env);
  const child = copyProcess(parent, options);
  reserve(child, price);
  install(child, loaded, child.env);
  launch(child, loaded.executable.main);
  return child.pid;
}

function install(process: Process, loaded: LoadedProgram, env: Environment): void {
  process.name = loaded.name;
  process.argv = loaded.argv;
  process.env = env;
  process.descriptors.closeOnExec();
  process.signals.dropHandlers();
  if (loaded.executable.setuid) {
    if (process.tracedBy) process.kernel.events.emit(process, "UNTRACED");
    process.tracedBy?.detach(process);
    process.credentials = { ...process.credentials, euid: 0 };
  }
}
