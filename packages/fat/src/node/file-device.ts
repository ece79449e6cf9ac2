import { closeSync, constants, fdatasyncSync, fstatSync, ftruncateSync } from "node:fs";
import { accessSync, openSync, readSync, writeSync } from "node:fs";
import { SystemError } from "../errors.js";
import type { BlockDevice } from "../storage/device.js";
import { HostError, errorCode, isRefusal, reasonOf } from "./host-error.js";
import { flushName, startFlush } from "./host-flush.js";
import { lockImage } from "./image-lock.js";

const { O_CREAT, O_EXCL, O_NONBLOCK, O_RDONLY, O_RDWR } = constants;
/** Each time so much is written, the host starts to flush it, and `flush` has less to wait for. */
const WRITE_BEHIND_BYTES = 8 << 20;
const READ_ONLY_HINT = " (it is write-protected, and can only be opened read-only)";

/** An image in a file of the host. A writer holds the image's lock until `close`. */
export class FileDevice implements BlockDevice {
  readonly #path: string;
  #descriptor: number | undefined;
  #unflushedBytes = 0;
  readonly #unlock: (() => void) | undefined;

  /** Opens an existing file. A failure's message is one line: the path, then the cause. */
  static open(path: string, { readOnly = false }: { readOnly?: boolean } = {}): FileDevice {
    return new FileDevice(path, readOnly ? O_RDONLY : O_RDWR);
  }

  /** Makes an empty file. Only with `force` does it replace one, and never one that is in use. */
  static create(path: string, { force = false }: { force?: boolean } = {}): FileDevice {
    const device = new FileDevice(path, O_RDWR | O_CREAT | (force ? 0 : O_EXCL));
    try {
      device.truncate(0);
      flushName(path);
    } catch (error) {
      device.close();
      throw error;
    }
    return device;
  }

  private constructor(path: string, flags: number) {
    this.#path = path;
    try {
      // Without O_NONBLOCK, opening a FIFO would wait for ever.
      this.#descriptor = openSync(path, flags | O_NONBLOCK);
      const status = fstatSync(this.#descriptor);
      if (!status.isFile()) {
        throw new Error(status.isDirectory() ? "Is a directory" : "not a regular file");
      }
      if (flags & O_RDWR) this.#unlock = lockImage(path);
    } catch (error) {
      this.close();
      const hint = flags === O_RDWR && isWriteProtected(path, error) ? READ_ONLY_HINT : "";
      const failure = new Error(`${path}: ${reasonOf(error)}${hint}`, { cause: error });
      throw Object.assign(failure, { code: errorCode(error) || "EINVAL" });
    }
  }

  get size(): number {
    return this.#call((descriptor) => fstatSync(descriptor).size);
  }

  read(offset: number, into: Uint8Array): void {
    this.#call((descriptor) => {
      for (let done = 0; done < into.length;) {
        const count = readSync(descriptor, into, done, into.length - done, offset + done);
        if (count === 0) return void into.fill(0, done);
        done += count;
      }
    });
  }

  write(offset: number, bytes: Uint8Array): void {
    this.#call((descriptor) => {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
      }
    });
    this.#unflushedBytes += bytes.length;
    if (this.#unflushedBytes < WRITE_BEHIND_BYTES) return;
    this.#unflushedBytes = 0;
    startFlush(this.#path);
  }

  truncate(size: number): void {
    this.#call((descriptor) => ftruncateSync(descriptor, size));
  }

  flush(): void {
    this.#unflushedBytes = 0;
    this.#call(fdatasyncSync);
  }

  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    try {
      if (descriptor !== undefined) closeSync(descriptor);
    } finally {
      this.#unlock?.();
    }
  }

  /** Turns the host's errors into ours, so that they reach a program as any disk error does. */
  #call<Result>(action: (descriptor: number) => Result): Result {
    if (this.#descriptor === undefined) throw new SystemError("EBADF", "the image is closed");
    try {
      return action(this.#descriptor);
    } catch (error) {
      if (errorCode(error) === "ENOSPC") throw new HostError("ENOSPC", "on the host");
      throw new HostError("EIO", `on the host: ${reasonOf(error)}`);
    }
  }
}

function isWriteProtected(path: string, error: unknown): boolean {
  if (!isRefusal(error)) return false;
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
