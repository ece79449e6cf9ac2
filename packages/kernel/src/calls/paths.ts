/* The calls that look at and change the tree of names. */
import { SystemError } from "@pennos/fat";
import type { DirectoryEntry, Inode, NewFile, Stat } from "../fs/inode.js";
import { isDotName } from "../fs/mounts.js";
import { HeldDirectory, textOf, type LinkOptions, type Path } from "../fs/path.js";
import { checkAccess, checkRemoval, EXECUTE, READ, WRITE } from "../fs/permissions.js";
import { checkPath, locate, resolve, tryResolve, type Location } from "../fs/resolve.js";
import type { Process } from "../process/process.js";

const SETGID = 0o2000;

export interface RenameOptions {
  /** Fail if the new name exists, instead of replacing what is there. */
  readonly exclusive?: boolean;
}

export function stat(process: Process, path: Path): Stat {
  return resolve(process, path).stat();
}

export function tryStat(process: Process, path: Path, link?: LinkOptions): Stat | undefined {
  return tryResolve(process, path, link?.follow)?.stat();
}

export function lstat(process: Process, path: Path): Stat {
  return resolve(process, path, false).stat();
}

export function access(process: Process, path: Path, wanted: "read" | "write" | "execute"): void {
  const permission = { read: READ, write: WRITE, execute: EXECUTE }[wanted];
  checkAccess(process, resolve(process, path), permission);
}

export function readdir(process: Process, path: Path | HeldDirectory): DirectoryEntry[] {
  const { mounts, scheduler } = process.kernel;
  const entries = mounts.list(process, resolveDirectory(process, path, READ));
  scheduler.spend(entries.length);
  return entries;
}

export function holdDirectory(process: Process, path: Path, link?: LinkOptions): HeldDirectory {
  const inode = resolve(process, path, link?.follow);
  if (inode.type !== "directory") throw new SystemError("ENOTDIR");
  return new HeldDirectory(inode);
}

export function readlink(process: Process, path: Path): string {
  const inode = resolve(process, path, false);
  if (inode.type !== "symlink") throw new SystemError("EINVAL");
  return inode.readLink!();
}

export function realpath(process: Process, path: Path): string {
  return process.kernel.mounts.pathOf(resolve(process, path));
}

export function chdir(process: Process, path: Path | HeldDirectory): void {
  process.cwd = resolveDirectory(process, path, EXECUTE);
}

export function getcwd(process: Process): string {
  return process.kernel.mounts.pathOf(process.cwd);
}

export function mkdir(process: Process, path: Path, mode = 0o777): void {
  createAt(process, locate(process, withoutTrailingSlashes(path), false), "directory", mode);
}

export function symlink(process: Process, target: string, path: Path): void {
  checkPath(target);
  const location = locate(process, path, false);
  if (location.wantsDirectory && !location.inode) throw new SystemError("ENOENT");
  createAt(process, location, "symlink", 0o777, target);
}

export function createAt(
  process: Process,
  { directory, name, inode }: Location,
  type: NewFile["type"],
  requestedMode: number,
  target?: string,
): Inode {
  if (inode) throw new SystemError("EEXIST");
  checkAccess(process, directory, WRITE | EXECUTE);
  const { euid: uid, gid } = process.credentials;
  const mode = type === "symlink" ? requestedMode : requestedMode & ~process.umask & 0o7777;

  // A setgid directory gives new files its group, and new directories its setgid bit as well.
  const parent = directory.ownership();
  if (!(parent.mode & SETGID)) return directory.create(name, { type, mode, uid, gid, target });
  const inherited = type === "directory" ? mode | SETGID : mode;
  return directory.create(name, { type, mode: inherited, uid, gid: parent.gid, target });
}

export function unlink(process: Process, path: Path): void {
  const { directory, inode } = locate(process, path, false);
  if (!inode) throw new SystemError("ENOENT");
  if (inode.type === "directory") throw new SystemError("EISDIR");
  checkRemoval(process, directory, inode);
  inode.remove();
}

export function rmdir(process: Process, path: Path): void {
  const location = locate(process, path, false);
  const { inode } = location;
  if (!inode) throw new SystemError("ENOENT");
  if (inode.type !== "directory") throw new SystemError("ENOTDIR");
  checkMovable(process, location, inode);
  inode.remove();
}

export function rename(process: Process, from: Path, to: Path, options?: RenameOptions): void {
  const source = locate(process, from, false);
  const target = locate(process, to, false);
  const { inode } = source;
  if (!inode) throw new SystemError("ENOENT");
  if (target.inode && options?.exclusive) throw new SystemError("EEXIST");
  if (source.directory.filesystem !== target.directory.filesystem) throw new SystemError("EXDEV");
  if (target.wantsDirectory && inode.type !== "directory") throw new SystemError("ENOTDIR");
  checkMovable(process, source, inode);
  if (inode.is(target.inode)) return;

  if (target.inode) checkMovable(process, target, target.inode);
  else checkAccess(process, target.directory, WRITE | EXECUTE);
  if (inode.type === "directory" && !source.directory.is(target.directory)) {
    if (process.kernel.mounts.contains(inode, target.directory)) throw new SystemError("EINVAL");
    checkAccess(process, inode, WRITE);
  }
  inode.rename(target.directory, target.name);
}

function checkMovable(process: Process, { directory, name }: Location, inode: Inode): void {
  const { mounts } = process.kernel;
  if (isDotName(name)) throw new SystemError(inode.is(mounts.root) ? "EBUSY" : "EINVAL");
  checkRemoval(process, directory, inode);
  if (mounts.isBusy(inode)) throw new SystemError("EBUSY");
}

function resolveDirectory(process: Process, path: Path | HeldDirectory, permission: number): Inode {
  const { inode } = path instanceof HeldDirectory ? path : holdDirectory(process, path);
  checkAccess(process, inode, permission);
  return inode;
}

function withoutTrailingSlashes(path: Path): Path {
  const text = textOf(path);
  let end = text.length;
  while (end > 1 && text[end - 1] === "/") end--;
  return typeof path === "string"
    ? text.slice(0, end)
    : { from: path.from, path: text.slice(0, end) };
}
