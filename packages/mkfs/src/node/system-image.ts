import { geometryForSize, Volume, type BlockDevice } from "@pennos/fat";
import { createImage, HostTree } from "@pennos/fat/internal";
import { makeSystemDisk } from "../system-disk.js";

const DEFAULT_SIZE = 64 * 1024 * 1024;

/** What may differ between new system images. */
export interface SystemImageOptions {
  /** The least size in bytes. By default 64 MiB. */
  size?: number;
  /** By default `user1`. The first is uid 1000 and may use sudo. */
  users?: readonly string[];
  /** A host directory to copy to `/`, with its modes, times and links. */
  from?: string;
  /** Replace the file if it exists. */
  force?: boolean;
  /** In seconds since 1970: the time of new entries, and the latest that a copied one keeps. */
  epoch?: number;
  /** @internal Hears of files that are left out, and of progress. */
  listener?: { warn(message: string): void; status(line: string): void };
  /** @internal Have SIGINT, SIGTERM and SIGHUP remove the unfinished image, and end the process. */
  cleanUpOnSignal?: boolean;
}

/** Makes a system disk in the file `path`, which appears whole or not at all. */
export async function createSystemImage(
  path: string,
  options: SystemImageOptions = {},
): Promise<void> {
  const { size = DEFAULT_SIZE, users, from, epoch, listener } = options;
  const geometry = geometryForSize(size);
  const now = epoch === undefined ? Date.now : (): number => epoch * 1000;
  // Listed first, for the image may be made inside the tree.
  const tree = from === undefined ? undefined : new HostTree(from, path, listener);
  const build = async (device: BlockDevice): Promise<void> => {
    await makeSystemDisk(device, { geometry, users, now });
    if (!tree) return;
    const volume = await Volume.open(device, { now });
    await tree.copyInto(volume, epoch);
    await volume.close();
  };
  await createImage(path, build, options);
}
