/* A file of the host: its status and its bytes. */
import * as fs from "node:fs";
import { SystemError } from "@pennos/fat";
import { permissionsOf } from "@pennos/fat/node";
import type { FileType, Stat } from "../fs/inode.js";
import { fromHostError } from "../io/host-stream.js";
import type { Access } from "../io/open-file.js";
import type { Contents } from "../io/regular-file.js";

const { O_APPEND, O_NOCTTY, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
const BYTES_PER_HOST_BLOCK = 512;

/** What stands in for the host's own device and owner numbers. */
export interface Identity extends Pick<Stat, "uid" | "gid"> {
  deviceOf(status: fs.Stats): number;
}

/** Runs a call on the host. Its errors come back as ours, without the host's paths in them. */
export function onHost<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw fromHostError(error);
  }
}

export function typeOf(file: fs.Stats | fs.Dirent<Buffer>): FileType {
  if (file.isFile()) return "file";
  if (file.isDirectory()) return "directory";
  if (file.isSymbolicLink()) return "symlink";
  return file.isFIFO() ? "pipe" : "device";
}

export function statOf(status: fs.Stats, identity: Identity): Stat {
  const { uid, gid } = identity;
  const device = identity.deviceOf(status);
  const { size, ino: inode } = status;
  const allocated = status.blocks * BYTES_PER_HOST_BLOCK;
  const mtime = Math.floor(status.mtimeMs);
  const mode = permissionsOf(status);
  return { type: typeOf(status), mode, uid, gid, size, allocated, mtime, device, inode };
}

export function openHostFile(path: fs.PathLike, access: Access, identity: Identity): Contents {
  const use = !access.write ? O_RDONLY : access.read ? O_RDWR : O_WRONLY;
  // The host may have put a link, a FIFO or a terminal there since we looked.
  const guards = O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
  const fd = onHost(() => fs.openSync(path, use | guards | (access.append ? O_APPEND : 0)));
  const status = () => onHost(() => fs.fstatSync(fd));
  const close = () => {
    try {
      fs.closeSync(fd);
    } catch {
      // A process that is being killed has nobody to tell.
    }
  };
  if (!status().isFile()) {
    close();
    throw new SystemError("EACCES", "a special file of the host");
  }
  return {
    size: () => status().size,
    stat: () => statOf(status(), identity),
    read(position, length) {
      const bytes = new Uint8Array(length);
      const count = onHost(() => fs.readSync(fd, bytes, 0, length, position));
      return count < length ? bytes.slice(0, count) : bytes;
    },
    write: (position, bytes) => onHost(() => fs.writeSync(fd, bytes, 0, bytes.length, position)),
    truncate: (size) => onHost(() => fs.ftruncateSync(fd, size)),
    close,
  };
}
