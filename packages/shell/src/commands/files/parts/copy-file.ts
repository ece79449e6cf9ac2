/* Copies one file's bytes, and its attributes. */
import { SystemError, writeAll, type Stat, type Sys, type Task } from "@pennos/kernel";
import { isSystemError, unlessError } from "../../../command/errors.js";
import { SET_GROUP_ID, SET_USER_ID } from "../../../text/mode.js";
import { step } from "./failure.js";

const CHUNK_SIZE = 256 * 1024;

/** Which of the source's attributes a copy gets. With `mode` unset, the umask filters it. */
export interface Preserved {
  readonly mode?: boolean;
  readonly ownership?: boolean;
  readonly timestamps?: boolean;
}

interface TargetOptions {
  readonly mode: number;
  readonly isNew: boolean;
  /** Whether to remove an old target that cannot be opened, and try again. */
  readonly mayRemove: boolean;
}

/** The mode to make a copy with, before the umask. */
export function creationMode({ type, mode }: Stat, preserved: Preserved): number {
  if (preserved.mode === false) return type === "directory" ? 0o777 : 0o666;
  return mode & (type === "directory" ? 0o1777 : 0o777);
}

/** A new directory keeps the set-group-ID bit that it has from its parent. */
export function* setNewDirectoryMode(sys: Sys, path: string, mode: number): Task {
  yield* sys.chmod(path, mode | ((yield* sys.lstat(path)).mode & SET_GROUP_ID));
}

/** The source is opened first, so that one that cannot be read leaves the target as it was. */
export function* copyContents(
  sys: Sys,
  source: string,
  target: string,
  options: TargetOptions,
): Task {
  const input = yield* step("cannot open", source, sys.open(source), " for reading");
  try {
    const output = yield* step(
      "cannot create regular file",
      target,
      openTarget(sys, target, options),
    );
    try {
      for (
        let chunk;
        (chunk = yield* step("error reading", source, sys.read(input, CHUNK_SIZE)));
      ) {
        yield* step("error writing", target, writeAll(sys, output, chunk));
      }
    } finally {
      yield* step("failed to close", target, sys.close(output));
    }
  } finally {
    yield* sys.close(input);
  }
}

/** Only root can give a file away. A copy that keeps another owner loses its set-ID bits. */
export function* copyAttributes(
  sys: Sys,
  source: Stat,
  target: string,
  preserved: Preserved,
): Task {
  const link = { follow: source.type !== "symlink" };
  if (preserved.timestamps) {
    yield* step("preserving times for", target, sys.utime(target, source.mtime, link));
  }
  if (preserved.ownership) {
    const { uid, gid } = source;
    for (const owners of [{ gid }, { uid }]) {
      yield* step(
        "failed to preserve ownership for",
        target,
        unlessError(sys.chown(target, owners, link), "EPERM"),
      );
    }
  }
  if (preserved.mode && source.type !== "symlink") {
    yield* step("preserving permissions for", target, copyMode(sys, source, target));
  }
}

function* copyMode(sys: Sys, source: Stat, target: string): Task {
  const { uid, gid } = yield* sys.stat(target);
  const keepsOwners = uid === source.uid && gid === source.gid;
  yield* sys.chmod(target, keepsOwners ? source.mode : source.mode & ~(SET_USER_ID | SET_GROUP_ID));
}

function* openTarget(
  sys: Sys,
  path: string,
  { mode, isNew, mayRemove }: TargetOptions,
): Task<number> {
  if (path.endsWith("/")) throw new SystemError("ENOTDIR");
  if (!isNew) {
    try {
      return yield* sys.open(path, { write: true, truncate: true });
    } catch (error) {
      if (!mayRemove || !isSystemError(error)) throw error;
      yield* sys.unlink(path);
    }
  }
  return yield* sys.open(path, { write: true, create: true, exclusive: true, mode });
}
