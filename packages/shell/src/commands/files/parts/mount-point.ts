import type { MountInfo, Stat, Sys, Task } from "@pennos/kernel";
import { unlessError } from "../../../command/errors.js";

/** The mount that the file at `path` is on. Host directories may share a device, so the path decides. */
export function* mountOf(sys: Sys, path: string, stat: Stat): Task<MountInfo | undefined> {
  const mounts = yield* sys.mounts();
  const onDevice = mounts.filter(({ device }) => device === stat.device);
  if (onDevice.length === 1) return onDevice[0];
  const real = yield* unlessError(sys.realpath(path));
  const above = mounts.findLast(
    (mount) => mount.kind === "host" && `${real}/`.startsWith(`${mount.path}/`),
  );
  return above ?? onDevice[0];
}
