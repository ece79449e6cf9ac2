/* A whole system in memory, for tests. */
import { MemoryDevice } from "@pennos/fat";
import { decodeText, encodeText, Kernel } from "@pennos/kernel";
import type { KernelOptions, StartOptions } from "@pennos/kernel";
import { makeSystemDisk } from "@pennos/mkfs";
import { commands } from "../src/index.js";
import { joinChunks } from "../src/io/chunks.js";

type BootOptions = Partial<KernelOptions> & { disk?: Parameters<typeof makeSystemDisk>[1] };
type RunOptions = Omit<StartOptions, "stdin"> & { stdin?: string | Uint8Array | Uint8Array[] };

/** A script that hangs is killed, so that it fails its own test and no other. */
const PATIENCE = 30_000;

export async function bootSystem({ disk, ...options }: BootOptions = {}) {
  const device = options.device ?? new MemoryDevice();
  if (!options.device) await makeSystemDisk(device, disk);
  const kernel = await Kernel.boot({ programs: commands, virtualTime: true, ...options, device });

  /** Runs a program in /bin. */
  async function runProgram(argv: string[], { stdin = "", ...start }: RunOptions = {}) {
    const input = [typeof stdin === "string" ? encodeText(stdin) : stdin].flat().reverse();
    const stdout: Uint8Array[] = [];
    const stderr: Uint8Array[] = [];
    const job = kernel.start(({ sys }) => sys.exec(`/bin/${argv[0]}`, argv), {
      argv,
      stdin: { read: () => input.pop() ?? null },
      stdout: { write: (bytes) => void stdout.push(bytes) },
      stderr: { write: (bytes) => void stderr.push(bytes) },
      ...start,
    });
    const watchdog = setTimeout(() => job.kill("SIGKILL"), PATIENCE);
    const status = await job.status;
    clearTimeout(watchdog);
    return {
      status,
      stdout: decodeText(joinChunks(stdout)),
      stderr: decodeText(joinChunks(stderr)),
    };
  }

  const run = (script: string, start?: RunOptions) => runProgram(["sh", "-c", script], start);
  return { kernel, device, run, runProgram };
}

/** Runs `script` on a fresh system, as user1 in an empty home directory, under virtual time. */
export async function run(script: string, start?: RunOptions, options?: BootOptions) {
  const system = await bootSystem(options);
  try {
    return await system.run(script, start);
  } finally {
    await system.kernel.shutdown();
  }
}

/** What `script` prints on a fresh system. */
export async function output(script: string) {
  return (await run(script)).stdout;
}
