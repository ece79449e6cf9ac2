/* Puts a system together from its packages. The binary and the library both start here. */
import { MemoryDevice, type BlockDevice } from "@pennos/fat";
import { FileDevice } from "@pennos/fat/node";
import { createJs } from "@pennos/guest";
import { nodeWorkers } from "@pennos/guest/node";
import { findUser, Kernel, type Executable, type KernelOptions } from "@pennos/kernel";
import { hostDirectory } from "@pennos/kernel/node";
import { makeSystemDisk } from "@pennos/mkfs";
import { commands, manualFor } from "@pennos/shell";
import { about } from "./errors.js";
import { runTask } from "./run-task.js";

/** A host directory to show inside the system. */
export interface Mount {
  readonly host: string;
  /** An absolute path, which need not exist on the disk. */
  readonly guest: string;
  readonly readOnly?: boolean;
}

export interface MachineOptions extends Omit<KernelOptions, "device" | "programs"> {
  readonly image?: string | Uint8Array;
  /** Added to `/bin`. */
  readonly programs?: readonly Executable[];
  readonly mounts?: readonly Mount[];
  /** Who owns the files of the mounts. */
  readonly user?: string;
  /** Where a bundle has put the script of the workers that run `#!/bin/js` programs. */
  readonly workerScript?: URL;
}

export async function bootMachine(options: MachineOptions): Promise<Kernel> {
  const { image, readOnly, workerScript, programs: added = [] } = options;
  const js = createJs(nodeWorkers(workerScript));
  // The host's own come last, so that it can replace `man` or `help` like any other command.
  const programs = [...commands, js, ...manualFor([...commands, ...added]), ...added];
  const device = await openDevice(image, readOnly);
  let kernel;
  try {
    kernel = await Kernel.boot({ ...options, device, programs });
  } catch (error) {
    device.close?.();
    throw typeof image === "string" ? about(image, error) : error;
  }
  try {
    await mountAll(kernel, options);
  } catch (error) {
    await kernel.shutdown();
    throw error;
  }
  return kernel;
}

/** Reads `HOST:GUEST[:ro]`. HOST may contain colons, as it does on Windows. */
export function parseMount(text: string): Mount {
  const match = /^(.+):(\/[^:]*)(:ro)?$/s.exec(text);
  if (!match) throw new Error(`a mount is HOST:GUEST[:ro], with an absolute GUEST, not '${text}'`);
  return { host: match[1]!, guest: match[2]!, readOnly: match[3] !== undefined };
}

async function openDevice(
  image: MachineOptions["image"],
  readOnly?: boolean,
): Promise<BlockDevice> {
  if (typeof image === "string") return FileDevice.open(image, { readOnly });
  const device = new MemoryDevice(image);
  if (!image) await makeSystemDisk(device);
  return device;
}

async function mountAll(kernel: Kernel, { mounts = [], user }: MachineOptions): Promise<void> {
  const needsOwner = mounts.length > 0 && user !== undefined;
  const owner = needsOwner ? await runTask(kernel, (sys) => findUser(sys, user)) : undefined;
  // Outer ones first, or they would hide those inside them.
  for (const { host, guest, readOnly } of mounts.toSorted(
    (a, b) => a.guest.length - b.guest.length,
  )) {
    try {
      kernel.mount(guest, hostDirectory(host, { readOnly, owner }));
    } catch (error) {
      throw about(host, error);
    }
  }
}
