/* The calls that change a file's mode, owners and time. */
import { SystemError } from "@pennos/fat";
import type { LinkOptions, Path } from "../fs/path.js";
import { checkAccess, checkOwner, WRITE } from "../fs/permissions.js";
import { resolve } from "../fs/resolve.js";
import { checkId, isInGroup } from "../process/credentials.js";
import type { Process } from "../process/process.js";

/** New owners for a file. What is left out stays as it is. */
export interface Owners {
  readonly uid?: number;
  readonly gid?: number;
}

export function chmod(process: Process, path: Path, mode: number, link?: LinkOptions): void {
  if (!Number.isInteger(mode) || mode < 0 || mode > 0o7777) throw new SystemError("EINVAL");
  const inode = resolve(process, path, link?.follow);
  if (inode.type === "symlink") throw new SystemError("ELOOP");
  checkOwner(process, inode);
  inode.update({ mode });
}

export function chown(process: Process, path: Path, owners: Owners, link?: LinkOptions): void {
  const inode = resolve(process, path, link?.follow);
  const old = inode.stat();
  const { uid = old.uid, gid = old.gid } = owners;
  checkId(uid);
  checkId(gid);
  checkOwner(process, inode);
  const { credentials } = process;
  const staysWithCaller = uid === old.uid && (gid === old.gid || isInGroup(credentials, gid));
  if (credentials.euid !== 0 && !staysWithCaller) throw new SystemError("EPERM");
  inode.update({ uid, gid });
}

export function utime(process: Process, path: Path, mtime?: number, link?: LinkOptions): void {
  if (mtime !== undefined && !Number.isFinite(mtime)) throw new SystemError("EINVAL");
  const inode = resolve(process, path, link?.follow);
  // Whoever may write a file may set its time to now. Any other time is for its owner to set.
  const isOwner = inode.stat().uid === process.credentials.euid;
  if (mtime === undefined && !isOwner) checkAccess(process, inode, WRITE);
  else checkOwner(process, inode);
  if (inode.type !== "device") inode.update({ mtime: mtime ?? process.kernel.time.date() });
}

export function umask(process: Process, mask?: number): number {
  const old = process.umask;
  if (mask !== undefined) process.umask = mask & 0o777;
  return old;
}
