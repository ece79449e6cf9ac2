import { SystemError } from "@pennos/fat";

const MiB = 1024 * 1024;

/** What keeps a script from exhausting the host. Passing a limit is an error that names it. */
export interface Limits {
  /** Processes at one time, zombies included. */
  readonly processes: number;
  /** Open descriptors in one process. */
  readonly descriptors: number;
  /** Depth of function calls, and of nested syntax. */
  readonly nesting: number;
  /** Bytes in one expansion or variable. */
  readonly expansion: number;
  /** Bytes that all processes hold together. */
  readonly memory: number;
}

export const defaultLimits: Limits = {
  processes: 16384,
  descriptors: 1024,
  nesting: 1000,
  expansion: 64 * MiB,
  memory: 256 * MiB,
};

/** Counts the memory that a system's processes have declared, against the `memory` limit. */
export class MemoryPool {
  readonly #limit: number;
  used = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  hasRoom(bytes: number): boolean {
    return this.used + bytes <= this.#limit;
  }

  /** Throws what `take` would. */
  checkRoom(bytes: number): void {
    if (this.hasRoom(bytes)) return;
    throw new SystemError("ENOMEM", `the memory limit is ${this.#limit} bytes`);
  }

  take(bytes: number): void {
    this.checkRoom(bytes);
    this.used += bytes;
  }

  give(bytes: number): void {
    this.used -= bytes;
  }
}
