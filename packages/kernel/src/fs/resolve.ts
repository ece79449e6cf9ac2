/*
 * From a path to a file. This is the only code that follows `..` and symbolic links, and it does
 * so inside the system's own tree, so no path can lead out of a mount to anywhere on the host.
 */
import { decodeText, encodeText, SystemError } from "@pennos/fat";
import type { Process } from "../process/process.js";
import type { Inode } from "./inode.js";
import { textOf, type Path } from "./path.js";
import { checkAccess, EXECUTE } from "./permissions.js";

const MAX_LINKS = 40;
const MAX_PATH = 4095;
const MAX_NAME = 255;

/** Where a path ends. */
export interface Location {
  readonly directory: Inode;
  /** The last name in the path; "." if it has none. */
  readonly name: string;
  /** What is there, if anything. */
  readonly inode: Inode | undefined;
  /** The path ends in a slash, so only a directory may be there. */
  readonly wantsDirectory: boolean;
}

/** The file at `path`. A link at its end is followed unless `follow` is false. */
export function resolve(process: Process, path: Path, follow = true): Inode {
  const inode = tryResolve(process, path, follow);
  if (!inode) throw new SystemError("ENOENT");
  return inode;
}

/** Like `resolve`, but the last name need not exist. */
export function tryResolve(process: Process, path: Path, follow = true): Inode | undefined {
  return locate(process, path, follow || textOf(path).endsWith("/")).inode;
}

/** Walks `path` a name at a time. The last need not exist. */
export function locate(process: Process, path: Path, follow: boolean): Location {
  const { mounts } = process.kernel;
  const text = textOf(path);
  const remaining = splitPath(text);
  const start = typeof path === "string" ? process.cwd : path.from.inode;
  let directory = text.startsWith("/") ? mounts.root : start;
  let wantsDirectory = text.endsWith("/");

  for (let links = 0; ;) {
    const name = remaining.pop()!;
    const isLast = remaining.length === 0;
    const follows = follow || !isLast;
    const found = step(process, directory, name);
    const inode = found?.type === "symlink" && follows ? (found.referent ?? found) : found;

    if (inode?.type === "symlink" && follows) {
      if (++links > MAX_LINKS) throw new SystemError("ELOOP");
      const target = inode.readLink!();
      remaining.push(...splitPath(target));
      if (target.startsWith("/")) directory = mounts.root;
      wantsDirectory ||= isLast && target.endsWith("/");
      continue;
    }
    if (inode && inode.type !== "directory" && (wantsDirectory || !isLast)) {
      throw new SystemError("ENOTDIR");
    }
    if (isLast) return { directory, name, inode, wantsDirectory };
    if (!inode) throw new SystemError("ENOENT");
    directory = inode;
  }
}

function step(process: Process, directory: Inode, name: string): Inode | undefined {
  const { mounts, scheduler } = process.kernel;
  scheduler.spend(1);
  checkAccess(process, directory, EXECUTE);
  if (name === ".") return directory;
  if (name === "..") return mounts.parentOf(directory);
  if (isLongerThan(name, MAX_NAME)) throw new SystemError("ENAMETOOLONG");
  return mounts.lookup(process, directory, name);
}

/** The names in `path`, last first. There is always at least one. */
function splitPath(path: string): string[] {
  checkPath(path);
  // Escaped bytes that have been joined into valid UTF-8 must name the same file as that text.
  const text = path.isWellFormed() ? path : decodeText(encodeText(path));
  const names = [];
  for (let end = text.length, slash; end > 0; end = slash) {
    slash = text.lastIndexOf("/", end - 1);
    if (slash + 1 < end) names.push(text.slice(slash + 1, end));
  }
  return names.length > 0 ? names : ["."];
}

export function checkPath(path: string): void {
  if (path === "") throw new SystemError("ENOENT");
  if (isLongerThan(path, MAX_PATH)) throw new SystemError("ENAMETOOLONG");
  if (path.includes("\0")) throw new SystemError("EINVAL", "a path cannot contain NUL");
}

function isLongerThan(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && (text.length > bytes || encodeText(text).length > bytes);
}
