import { SystemError } from "../errors.js";
import type { Entry } from "./entry.js";
import type { Volume } from "./volume.js";

const MAX_LINKS = 40;

/** Where a path leads: to an entry, or to a name that its directory does not have yet. */
export interface Location {
  readonly directory: Entry;
  readonly name: string;
  readonly entry: Entry | undefined;
}

/** Walks a path from the root. A link at its end is followed only if `followLast` says so. */
export function locate(volume: Volume, path: string, followLast: boolean): Location {
  if (path === "") throw new SystemError("ENOENT");
  const remaining = namesIn(path).reverse();
  let current = volume.root;
  let links = 0;
  for (let name; (name = remaining.pop()) !== undefined;) {
    const isLast = remaining.length === 0;
    const entry = step(volume, current, name);
    if (!entry && isLast) return { directory: current, name, entry };
    if (!entry) throw new SystemError("ENOENT");
    if (entry.type !== "symlink" || (isLast && !followLast)) {
      current = entry;
      continue;
    }
    if (++links > MAX_LINKS) throw new SystemError("ELOOP");
    const target = volume.readLink(entry);
    if (target.startsWith("/")) current = volume.root;
    remaining.push(...namesIn(target).reverse());
  }
  if (path.endsWith("/") && current.type !== "directory") throw new SystemError("ENOTDIR");
  return { directory: current.parent ?? current, name: current.name, entry: current };
}

/** The entry at a path, which must exist. */
export function find(volume: Volume, path: string, followLast: boolean): Entry {
  const { entry } = locate(volume, path, followLast);
  if (!entry) throw new SystemError("ENOENT");
  return entry;
}

export function namesIn(path: string): string[] {
  return path.split("/").filter((name) => name !== "");
}

function step(volume: Volume, directory: Entry, name: string): Entry | undefined {
  if (directory.type !== "directory") throw new SystemError("ENOTDIR");
  if (name === ".") return directory;
  if (name === "..") return directory.parent ?? directory;
  return volume.lookup(directory, name);
}
