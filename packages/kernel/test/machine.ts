/* A kernel alone, on a small disk in memory, under virtual time unless a test says otherwise. */
import { Disk, format, geometry, MemoryDevice } from "@pennos/fat";
import { onTestFinished } from "vitest";
import { decodeText, Kernel, readFile, SystemError } from "../src/index.js";
import type {
  KernelEvent,
  KernelOptions,
  ProgramContext,
  StartOptions,
  Sys,
  Task,
} from "../src/index.js";

export const ALICE = { uid: 1000, euid: 1000, gid: 1000, groups: [] };
export const BOB = { uid: 1001, euid: 1001, gid: 1001, groups: [] };

/** Has root, alice (the first user) and bob, who is in alice's group, and carol, who is not. */
export async function systemDevice() {
  const device = new MemoryDevice();
  format(device, geometry(4, 2));
  const disk = await Disk.open(device);
  const { volume } = disk;
  await disk.mkdir("/etc");
  const users = [
    "root:x:0:0::/",
    "alice:x:1000:1000::/home",
    "bob:x:1001:1001::/home",
    "carol:x:1002:1002::/home",
  ];
  await disk.writeFile("/etc/passwd", users.join("\n"));
  await disk.writeFile("/etc/group", "alice:x:1000:bob\n");
  volume.create(volume.root, "home", { type: "directory", mode: 0o777, uid: 1000, gid: 1000 });
  volume.create(volume.root, "tmp", { type: "directory", mode: 0o1777 });
  await disk.close();
  return device;
}

export function bareDevice(shape = geometry(1, 0)) {
  const device = new MemoryDevice();
  format(device, shape);
  return device;
}

export async function boot(options: Partial<KernelOptions> = {}) {
  const events: KernelEvent[] = [];
  const device = options.device ?? (await systemDevice());
  const kernel = await Kernel.boot({
    virtualTime: true,
    onEvent: (event) => events.push(event),
    ...options,
    device,
  });
  onTestFinished(() => kernel.shutdown());

  /** Runs `body` as a process. A failed expectation inside it fails the test. */
  function start<Result>(
    body: (sys: Sys, context: ProgramContext) => Task<Result>,
    options: StartOptions = {},
  ) {
    const output = { stdout: "", stderr: "", value: undefined as Result };
    let failure;
    const streams = options.screen
      ? {}
      : {
          stdout: { write: (bytes) => void (output.stdout += decodeText(bytes)) },
          stderr: { write: (bytes) => void (output.stderr += decodeText(bytes)) },
        };
    const job = kernel.start(
      function* main(context) {
        try {
          output.value = yield* body(context.sys, context);
        } catch (error) {
          failure = error;
        }
      },
      { ...streams, ...options },
    );
    const done = job.status.then((status) => {
      if (failure) throw failure;
      return { ...output, status };
    });
    return { job, output, done };
  }

  /** Like `start`, for a process that must run to its end: one that dies early checks nothing. */
  async function run<Result>(...args: Parameters<typeof start<Result>>) {
    const result = await start(...args).done;
    if (result.status !== 0) {
      throw new Error(`the process ended with ${result.status}: ${result.stderr}`);
    }
    return result;
  }

  const eventsOf = (pid: number) =>
    events.filter((event) => event.pid === pid).map(({ kind }) => kind);
  return { kernel, device, events, eventsOf, start, run };
}

export async function run<Result>(
  body: (sys: Sys, context: ProgramContext) => Task<Result>,
  options?: StartOptions,
) {
  return (await boot()).run(body, options);
}

export function* spin({ sys }: ProgramContext) {
  for (;;) yield* sys.checkpoint();
}

export function* idle({ sys }: ProgramContext) {
  yield* sys.sleep(1e9);
}

export function* finish({ sys }: ProgramContext) {
  yield* sys.checkpoint();
}

/** The code of the error that `task` throws. */
export function* codeOf(task: Task<unknown>) {
  try {
    yield* task;
  } catch (error) {
    if (error instanceof SystemError) return error.code;
    throw error;
  }
  return "no error";
}

export function* textOf(sys: Sys, path: string) {
  return decodeText(yield* readFile(sys, path));
}

export function* stateOf(sys: Sys, pid: number) {
  return (yield* sys.processInfo(pid)).state;
}

/** The time since boot, in ticks. */
export function* ticks(sys: Sys) {
  const { uptime, tickLength } = yield* sys.systemInfo();
  return uptime / tickLength;
}
