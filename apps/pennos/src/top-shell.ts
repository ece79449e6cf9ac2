import type { Job, Kernel, StartOptions } from "@pennos/kernel";
import { commands } from "@pennos/shell";

/** Starts `sh` or `login` as a session's top shell. An `exec` would give up that standing. */
export function startTopShell(kernel: Kernel, argv: string[], options: StartOptions): Job {
  const { main } = commands.find(({ name }) => name === argv[0])!;
  return kernel.start(main, { ...options, argv, topShell: true });
}
