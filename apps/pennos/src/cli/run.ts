/* One run of the system: boot, one session on the host's streams, and shutdown. */
import { printable } from "@pennos/fat";
import { encodeText, hostClock, signalNumbers, type Job, type Kernel } from "@pennos/kernel";
import { about } from "../errors.js";
import { bootMachine } from "../machine.js";
import { startTopShell } from "../top-shell.js";
import { Console } from "./console.js";
import { chooseImage } from "./image.js";
import { shellWord, warn } from "./messages.js";
import type { Options } from "./options.js";
import { Recorders } from "./recorders.js";
import { readVersion } from "./version.js";

type StopSignal = "SIGHUP" | "SIGTERM" | "SIGQUIT";

export async function run(options: Options): Promise<number> {
  const host = new Console();
  const { stopped, stop } = listenForStop();
  const image = await chooseImage(options);
  const recorders = new Recorders(options);
  const workerScript = new URL("js-worker.mjs", import.meta.url);
  const kernel = await bootMachine({
    ...options,
    image,
    workerScript,
    // The same clock as `performance.now()`, without the cost of loading that.
    clock: { ...hostClock, monotonic: () => process.uptime() * 1000 },
    onEvent: recorders.listener,
  });

  let status;
  try {
    recorders.open(image);
    if (image !== undefined && kernel.volume.damaged) {
      warn(`${image} is damaged; check it with: pennos fsck ${shellWord(image)}`);
    }
    if (host.hasKeyboard && options.command === undefined) void host.show(banner(image));
    const job = startSession(kernel, host, options);
    host.connect(job.keyboard, () => stop("SIGHUP"));
    process.on("SIGINT", () => job.kill("SIGINT"));
    status = await Promise.race([job.status, stopped]);
  } finally {
    try {
      await kernel.shutdown().catch((error) => {
        throw about(image ?? "disk", error);
      });
    } finally {
      // Once told to stop, it does not wait for a reader that may never read.
      await Promise.race([host.close(), stopped]).finally(() => recorders.close());
    }
  }
  return status;
}

function startSession(kernel: Kernel, host: Console, { command, login, user }: Options): Job {
  const options = host.startOptions();
  if (login) return startTopShell(kernel, ["login"], { ...options, user: "root" });
  const args = command !== undefined ? ["-c", "--", command] : host.hasKeyboard ? ["-l", "-i"] : [];
  return startTopShell(kernel, ["sh", ...args], { ...options, user });
}

/** `stopped` gives the exit status once the host has asked for the run to end. */
function listenForStop(): { stopped: Promise<number>; stop: (signal: StopSignal) => void } {
  let stop!: (signal: StopSignal) => void;
  const stopped = new Promise<number>((resolve) => {
    stop = (signal) => resolve(128 + signalNumbers[signal]);
  });
  for (const signal of ["SIGHUP", "SIGTERM", "SIGQUIT"] as const) process.on(signal, stop);
  return { stopped, stop };
}

function banner(image: string | undefined): Uint8Array {
  const disk = image === undefined ? "a disk in memory" : printable(image);
  return encodeText(
    `PennOS ${readVersion()} on ${disk}\nType 'help' to begin, and 'quit' to leave.\n`,
  );
}
