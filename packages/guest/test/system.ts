/* A kernel with /bin/js and /bin/busy on a new system disk, under virtual time by default. */
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { MemoryDevice } from "@pennos/fat";
import { decodeText, encodeText, Kernel, logLine, writeFile } from "@pennos/kernel";
import type { KernelOptions, Program, StartOptions } from "@pennos/kernel";
import { makeSystemDisk } from "@pennos/mkfs";
import { buildSync } from "esbuild";
import { onTestFinished } from "vitest";
import { createJs } from "../src/index.js";
import { nodeWorkers } from "../src/node/index.js";

/** A thread cannot load TypeScript, so the worker is bundled, and minified as a page has it. */
function bundleWorker() {
  const root = join(import.meta.dirname, "..");
  const { outputFiles } = buildSync({
    entryPoints: [join(root, "src/node/worker.ts")],
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    write: false,
  });
  const script = join(root, "node_modules/.cache/worker.mjs");
  const draft = `${script}.${process.pid}.${threadId}`;
  mkdirSync(join(script, ".."), { recursive: true });
  writeFileSync(draft, outputFiles[0].contents);
  renameSync(draft, script);
  return script;
}

const workerScript = bundleWorker();

const busy = {
  name: "busy",
  *main({ sys }) {
    for (;;) yield* sys.checkpoint(64);
  },
};

type RunOptions = Omit<StartOptions, "stdin"> & { args?: string[]; stdin?: string | Uint8Array };

export async function boot(
  options: Partial<KernelOptions> = {},
  startWorker = nodeWorkers(workerScript),
) {
  const workers = { started: 0, alive: 0 };
  const js = createJs((listener) => {
    const worker = startWorker(listener);
    workers.started++;
    workers.alive++;
    const terminate = async () => {
      await worker.terminate();
      workers.alive--;
    };
    return { ...worker, terminate };
  });

  const device = new MemoryDevice();
  await makeSystemDisk(device);
  const log: string[] = [];
  const onEvent = (event) => log.push(logLine(event));
  const kernel = await Kernel.boot({
    device,
    programs: [js, busy],
    virtualTime: true,
    onEvent,
    ...options,
  });

  function start(program: Program, { stdin = "", ...options }: RunOptions = {}) {
    const input = [typeof stdin === "string" ? encodeText(stdin) : stdin];
    const output = { stdout: "", stderr: "" };
    const job = kernel.start(program, {
      stdin: { read: () => input.pop() ?? null },
      stdout: { write: (bytes) => void (output.stdout += decodeText(bytes)) },
      stderr: { write: (bytes) => void (output.stderr += decodeText(bytes)) },
      ...options,
    });
    return job.status.then((status) => ({ ...output, status }));
  }

  /** Saves `text` as ./prog and runs it. */
  function runFile(text: string, options: RunOptions = {}) {
    return start(function* ({ sys }) {
      yield* writeFile(sys, "prog", text, { mode: 0o755 });
      return yield* sys.exec("./prog", ["./prog", ...(options.args ?? [])]);
    }, options);
  }

  return {
    kernel,
    log,
    workers,
    start,
    runFile,
    /** `body` starts at line 2. */
    run: (body: string, options?: RunOptions) => runFile(`#!/bin/js\n${body}`, options),
    exec: (argv: string[], options?: RunOptions) =>
      start(({ sys }) => sys.exec(argv[0], argv), options),
  };
}

/** A system that lasts for one test. */
export async function bootForTest(...args: Parameters<typeof boot>) {
  const system = await boot(...args);
  onTestFinished(() => system.kernel.shutdown());
  return system;
}

/** What a program gives that prints these lines and succeeds. */
export function printing(...lines: string[]) {
  return { status: 0, stdout: lines.map((line) => `${line}\n`).join(""), stderr: "" };
}
