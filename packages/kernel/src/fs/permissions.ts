import { SystemError } from "@pennos/fat";
import { isInGroup, type Credentials } from "../process/credentials.js";
import type { Process } from "../process/process.js";
import type { Inode } from "./inode.js";

export const READ = 4;
export const WRITE = 2;
/** On a directory: search. */
export const EXECUTE = 1;

const STICKY = 0o1000;

/** Throws unless `process` has all of the `wanted` permissions on `inode`. */
export function checkAccess(process: Process, inode: Inode, wanted: number): void {
  if (wanted & WRITE && inode.filesystem.readOnly && inode.type !== "device") {
    throw new SystemError("EROFS");
  }
  if ((granted(process.credentials, inode) & wanted) !== wanted) {
    throw new SystemError("EACCES");
  }
}

/** Throws unless `process` may take `inode` out of `directory`. */
export function checkRemoval(process: Process, directory: Inode, inode: Inode): void {
  checkAccess(process, directory, WRITE | EXECUTE);
  const { euid } = process.credentials;
  const { mode, uid } = directory.ownership();
  if (mode & STICKY && euid !== 0 && euid !== uid && euid !== inode.ownership().uid) {
    throw new SystemError("EPERM");
  }
}

/** Throws unless `process` may change the attributes of `inode`. */
export function checkOwner(process: Process, inode: Inode): void {
  if (inode.filesystem.readOnly) throw new SystemError("EROFS");
  const { euid } = process.credentials;
  if (euid !== 0 && euid !== inode.ownership().uid) throw new SystemError("EPERM");
}

function granted(credentials: Credentials, inode: Inode): number {
  const { mode, uid, gid } = inode.ownership();
  if (credentials.euid === 0) {
    return READ | WRITE | (inode.type === "directory" || mode & 0o111 ? EXECUTE : 0);
  }
  if (credentials.euid === uid) return mode >> 6;
  return isInGroup(credentials, gid) ? mode >> 3 : mode;
}
