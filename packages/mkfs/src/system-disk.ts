import { encodeText, format, geometry, SystemError, Volume } from "@pennos/fat";
import type { BlockDevice, Entry, Geometry } from "@pennos/fat";
import { numberUsers } from "./accounts.js";
import { systemFiles, type SystemFile } from "./system-files.js";

/** What may differ between new system disks. */
export interface SystemDiskOptions {
  /** By default the largest, 256 MiB. */
  geometry?: Geometry;
  /** By default `user1`. The first is uid 1000 and may use sudo. */
  users?: readonly string[];
  /** The time in milliseconds since 1970. By default the host's. */
  now?: () => number;
}

/** Formats `device` as a system disk, with its accounts and directories. It stays open. */
export async function makeSystemDisk(
  device: BlockDevice,
  options: SystemDiskOptions = {},
): Promise<void> {
  const files = systemFiles(numberUsers(options.users ?? ["user1"]));
  format(device, options.geometry ?? geometry(32, 4));
  const volume = await Volume.open(device, { now: options.now });
  install(volume, files);
  // All that `close` does, but for closing the device: commit, and cut off the journal.
  await volume.commit();
  device.truncate(volume.geometry.imageSize);
}

function install(volume: Volume, files: readonly SystemFile[]): void {
  const installed = new Map<string, Entry>([["", volume.root]]);
  for (const { path, mode, owner = 0, text } of files) {
    const slash = path.lastIndexOf("/");
    const entry = volume.create(installed.get(path.slice(0, slash))!, path.slice(slash + 1), {
      type: text === undefined ? "directory" : "file",
      mode,
      uid: owner,
      gid: owner,
    });
    installed.set(path, entry);
    if (text === undefined) continue;
    const bytes = encodeText(text);
    if (volume.write(entry, 0, bytes) < bytes.length) throw new SystemError("ENOSPC");
  }
}
