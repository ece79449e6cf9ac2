/* Whole-file reads and writes, built on the system calls and run inside the calling process. */
import { encodeText } from "@pennos/fat";
import type { OpenOptions } from "./calls/files.js";
import { ByteQueue } from "./io/byte-queue.js";
import type { Task } from "./program.js";
import type { Sys } from "./sys.js";

/** Reads to the end of `fd`. What has been read counts against the memory limit until then. */
export function* readAll(sys: Sys, fd: number): Task<Uint8Array> {
  const bytes = new ByteQueue();
  let reserved = 0;
  try {
    for (let chunk; (chunk = yield* sys.read(fd));) {
      sys.reserve(chunk.length);
      reserved += chunk.length;
      bytes.push(chunk);
    }
    return bytes.takeAll();
  } finally {
    sys.reserve(-reserved);
  }
}

/** Writes all of `data` to `fd`, or throws what stopped it. */
export function* writeAll(sys: Sys, fd: number, data: string | Uint8Array): Task {
  const bytes = typeof data === "string" ? encodeText(data) : data;
  let written = yield* sys.write(fd, bytes);
  while (written < bytes.length) written += yield* sys.write(fd, bytes.subarray(written));
}

/** The contents of the file at `path`. */
export function* readFile(sys: Sys, path: string): Task<Uint8Array> {
  const fd = yield* sys.open(path);
  try {
    return yield* readAll(sys, fd);
  } finally {
    yield* sys.close(fd);
  }
}

/** Creates or replaces the file at `path`; with `append`, adds to it. */
export function* writeFile(
  sys: Sys,
  path: string,
  data: string | Uint8Array,
  options: Pick<OpenOptions, "append" | "exclusive" | "mode"> = {},
): Task {
  const truncate = !options.append;
  const fd = yield* sys.open(path, { write: true, create: true, truncate, ...options });
  try {
    yield* writeAll(sys, fd, data);
  } finally {
    yield* sys.close(fd);
  }
}
