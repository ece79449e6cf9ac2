import { SystemError } from "@pennos/fat";
import { anonymousStat, type Inode, type Stat } from "../fs/inode.js";
import type { Process } from "../process/process.js";
import type { WaitQueue } from "../scheduler/sleep.js";

/** What a file is opened for. */
export interface Access {
  readonly read?: boolean;
  readonly write?: boolean;
  /** Every write goes to the end. Implies `write`. */
  readonly append?: boolean;
}

/** Where an offset is counted from. */
export type Whence = "start" | "current" | "end";

/**
 * What a descriptor refers to: a file, an end of a pipe, a device. Descriptors copied by `dup`
 * or `fork` share one, and so share its offset.
 *
 * No method blocks. The system calls ask `readBlocker` or `writeBlocker` for a queue to sleep on,
 * and transfer bytes only once there is none.
 */
export abstract class OpenFile {
  /** The descriptors that refer to it. */
  references = 0;
  /** The file that it was opened from, if it was opened by a path. */
  origin: Inode | undefined;

  constructor(readonly access: Access) {}

  readBlocker?(reader: Process): WaitQueue | undefined;
  writeBlocker?(length: number): WaitQueue | undefined;
  /** Where in a regular file the next write would start. */
  writePosition?(): number;
  seek?(offset: number, whence: Whence): number;
  truncate?(size: number): void;

  /** Up to `limit` bytes, and none past the first `delimiter`; null at the end. */
  read(limit: number, delimiter?: number): Uint8Array | null;
  read(): Uint8Array | null {
    throw new SystemError("EBADF");
  }

  /** Returns how many bytes it took, which is at least one. */
  write(bytes: Uint8Array): number;
  write(): number {
    throw new SystemError("EBADF");
  }

  stat(): Stat {
    return anonymousStat("pipe");
  }

  /** Called when its last descriptor is closed. */
  close(): void {}
}
