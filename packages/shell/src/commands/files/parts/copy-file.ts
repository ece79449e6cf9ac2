/* Copies one file's bytes, and its attributes. */
import { SystemError, writeAll, type Stat, type Sys, type Task } from "@pennos/kernel";
import { isSystemError, unlessError } from "../../../command/errors.js";
import type { NamedFile } from "../../../command/walk.js";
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

/** The source is opened first, so that one that cannot be read leaves the target as it was. */
export function* copyContents(
  sys: Sys,
  source: NamedFile,
  target: NamedFile,
  options: TargetOptions,
): Task {
  const reading = sys.open(source.place, { follow: source.follow });
  const input = yield* step("cannot open", source.path, reading, " for reading");
  try {
    const writing = openTarget(sys, target, options);
    const output = yield* step("cannot create regular file", target.path, writing);
    try {
      for (;;) {
        const chunk = yield* step("error reading", source.path, sys.read(input, CHUNK_SIZE));
        if (!chunk) return;
        yield* step("error writing", target.path, writeAll(sys, output, chunk));
      }
    } finally {
      yield* step("failed to close", target.path, sys.close(output));
    }
  } finally {
    yield* sys.close(input);
  }
}

export function* copyAttributes(
  sys: Sys,
  source: Stat,
  target: NamedFile,
  preserved: Preserved,
): Task {
  const { path, place, follow } = target;
  if (preserved.timestamps) {
    yield* step("preserving times for", path, sys.utime(place, source.mtime, { follow }));
  }
  if (preserved.ownership) {
    yield* step("failed to preserve ownership for", path, copyOwners(sys, source, target));
  }
  if (preserved.mode && source.type !== "symlink") {
    yield* step("preserving permissions for", path, copyMode(sys, source, target));
  }
}

/** Only root can give a file away, but others may still be able to keep its group. */
function* copyOwners(sys: Sys, { uid, gid }: Stat, { place, follow }: NamedFile): Task {
  yield* unlessError(sys.chown(place, { gid }, { follow }), "EPERM");
  yield* unlessError(sys.chown(place, { uid }, { follow }), "EPERM");
}

/** A copy that has other owners than its source loses the set-ID bits. */
function* copyMode(sys: Sys, source: Stat, { place, follow }: NamedFile): Task {
  const { uid, gid } = yield* sys.stat(place);
  const keepsOwners = uid === source.uid && gid === source.gid;
  const mode = keepsOwners ? source.mode : source.mode & ~(SET_USER_ID | SET_GROUP_ID);
  yield* sys.chmod(place, mode, { follow });
}

function* openTarget(
  sys: Sys,
  { path, place }: NamedFile,
  { mode, isNew, mayRemove }: TargetOptions,
): Task<number> {
  if (path.endsWith("/")) throw new SystemError("ENOTDIR");
  if (!isNew) {
    try {
      return yield* sys.open(place, { write: true, truncate: true });
    } catch (error) {
      if (!mayRemove || !isSystemError(error)) throw error;
      yield* sys.unlink(place);
    }
  }
  return yield* sys.open(place, { write: true, create: true, exclusive: true, mode });
}
