/* The manual's calls for files. Each returns -1 on an error, and sets `sys.errno`. */
import { encodeText, SystemError } from "@pennos/fat";
import { credentialsOf, findUser } from "../accounts.js";
import type { OpenOptions } from "../calls/files.js";
import type { Whence } from "../io/open-file.js";
import type { Task } from "../program.js";
import type { Sys } from "../sys.js";
import {
  F_APPEND,
  F_READ,
  F_WRITE,
  SEEK_CUR,
  SEEK_END,
  SEEK_SET,
  STDIN_FILENO,
  STDOUT_FILENO,
} from "./constants.js";
import { attempt } from "./errno.js";

const FIRST_FILE_DESCRIPTOR = 2;

const openModes: ReadonlyMap<number, OpenOptions> = new Map([
  [F_WRITE, { read: true, write: true, create: true, truncate: true }],
  [F_READ, { read: true }],
  [F_APPEND, { read: true, append: true, create: true }],
]);

const origins: ReadonlyMap<number, Whence> = new Map([
  [SEEK_SET, "start"],
  [SEEK_CUR, "current"],
  [SEEK_END, "end"],
]);

/** Opens a file and returns its descriptor. Only root may name a `user` other than itself. */
export function f_open(sys: Sys, name: string, mode: number, user?: string): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    const options = openModes.get(mode);
    if (!options) throw new SystemError("EINVAL");
    const open = () => sys.open(name, { ...options, lowest: FIRST_FILE_DESCRIPTOR });
    const fd = yield* user === undefined ? open() : asUser(sys, user, open);

    const { type } = yield* sys.fstat(fd);
    if (type === "directory") {
      yield* sys.close(fd);
      throw new SystemError("EISDIR");
    }
    if (mode === F_APPEND && type === "file") yield* sys.seek(fd, 0, "end");
    return fd;
  });
}

function* asUser<Result>(sys: Sys, name: string, body: () => Task<Result>): Task<Result> {
  const own = yield* sys.credentials();
  const user = yield* findUser(sys, name);
  if (user?.uid === own.euid) return yield* body();
  if (own.euid !== 0) throw new SystemError("EPERM");
  if (!user) throw new SystemError("EINVAL");

  // The real user stays root, which is what allows the change back.
  yield* sys.setCredentials({ ...(yield* credentialsOf(sys, user)), uid: 0 });
  try {
    return yield* body();
  } finally {
    yield* sys.setCredentials(own);
  }
}

/** Reads up to `count` bytes into `buffer`. Returns how many: 0 at the end, or if interrupted. */
export function f_read(sys: Sys, fd: number, buffer: Uint8Array, count: number): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    checkCount(count, buffer);
    const isFile = (yield* sys.fstat(fd)).type === "file";
    let filled = 0;
    try {
      do {
        const bytes = yield* sys.read(fd, count - filled);
        if (!bytes) break;
        buffer.set(bytes, filled);
        filled += bytes.length;
      } while (isFile && filled < count);
    } catch (error) {
      if (!(error instanceof SystemError && error.code === "EINTR")) throw error;
    }
    return filled;
  });
}

/** Writes the first `count` bytes of `data`. Returns how many fitted. */
export function f_write(
  sys: Sys,
  fd: number,
  data: string | Uint8Array,
  count?: number,
): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    const bytes = typeof data === "string" ? encodeText(data) : data;
    checkCount((count ??= bytes.length), bytes);
    // A copy, because the caller may reuse its buffer while a pipe still holds the bytes.
    return yield* sys.write(fd, new Uint8Array(bytes.subarray(0, count)));
  });
}

/** Closes a descriptor other than 0 and 1. Returns 0. */
export function f_close(sys: Sys, fd: number): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    if (isStandard(fd)) throw new SystemError("EBADF");
    yield* sys.close(fd);
    return 0;
  });
}

/** Removes a file, and closes the caller's descriptors on it. Returns 0. */
export function f_unlink(sys: Sys, name: string): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    const { device, inode } = yield* sys.lstat(name);
    yield* sys.unlink(name);
    for (const fd of yield* sys.descriptors()) {
      const open = yield* sys.fstat(fd);
      if (open.device === device && open.inode === inode && !isStandard(fd)) yield* sys.close(fd);
    }
    return 0;
  });
}

/** Moves the file pointer of a descriptor other than 0 and 1, and returns where it now is. */
export function f_lseek(sys: Sys, fd: number, offset: number, whence: number): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    if (isStandard(fd)) throw new SystemError("ESPIPE");
    const origin = origins.get(whence);
    if (!origin) throw new SystemError("EINVAL");
    return yield* sys.seek(fd, offset, origin);
  });
}

function isStandard(fd: number): boolean {
  return fd === STDIN_FILENO || fd === STDOUT_FILENO;
}

function checkCount(count: number, bytes: Uint8Array): void {
  if (!Number.isInteger(count) || count < 0 || count > bytes.length) {
    throw new SystemError("EINVAL");
  }
}
