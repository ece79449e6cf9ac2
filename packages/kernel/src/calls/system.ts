/* The calls that concern the system as a whole. */
import { SystemError } from "@pennos/fat";
import type { Usage } from "../fs/inode.js";
import type { Quota } from "../fs/quota.js";
import type { Process } from "../process/process.js";
import type { Task } from "../program.js";
import type { LoadAverages } from "../scheduler/load-average.js";
import { waitFor } from "./host.js";

/** Facts about the running system. Times are in milliseconds. */
export interface SystemInfo {
  /** The time since boot. */
  readonly uptime: number;
  readonly tickLength: number;
  /** Time counts steps of work, so how long the host takes must not show in a run. */
  readonly isTimeVirtual: boolean;
  readonly load: LoadAverages;
  /** The CPU time spent at priorities -1, 0 and 1. */
  readonly cpuTimes: readonly number[];
  /** A system disk has `/etc/passwd`; any other is bare. */
  readonly isSystemDisk: boolean;
}

/** A mounted filesystem. One that stores nothing has no room. */
export interface MountInfo extends Usage {
  readonly path: string;
  readonly kind: string;
  /** As in the `stat` of its files. */
  readonly device: number;
  readonly readOnly: boolean;
}

export function systemInfo({ kernel }: Process): SystemInfo {
  const { time, scheduler, isSystemDisk } = kernel;
  const load = scheduler.load.averages;
  const { cpuTimes } = scheduler.queues;
  const { tickLength, isVirtual: isTimeVirtual } = time;
  return { uptime: time.now(), tickLength, isTimeVirtual, load, cpuTimes, isSystemDisk };
}

export function listMounts({ kernel: { mounts } }: Process): MountInfo[] {
  return mounts.roots().map((root) => {
    const { kind, device, readOnly } = root.filesystem;
    const usage = root.filesystem.usage?.() ?? { blockSize: 0, total: 0, free: 0 };
    return { path: mounts.pathOf(root), kind, device, readOnly, ...usage };
  });
}

export function quota({ credentials, kernel }: Process, uid: number): Quota {
  if (credentials.euid !== 0 && credentials.euid !== uid) throw new SystemError("EPERM");
  return kernel.disk.quotas.of(uid);
}

export function* sync(process: Process): Task {
  const { disk, time } = process.kernel;
  yield* waitFor(process, disk.commit(), time.isVirtual);
}

export function random({ kernel }: Process, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  kernel.random(bytes);
  return bytes;
}

export function shutdown({ session }: Process): void {
  session.end(0);
}
