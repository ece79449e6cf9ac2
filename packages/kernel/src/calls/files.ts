/* The calls that make and use descriptors. */
import { SystemError } from "@pennos/fat";
import { anonymousStat, type Inode, type Stat } from "../fs/inode.js";
import type { LinkOptions, Path } from "../fs/path.js";
import { checkAccess, READ, WRITE } from "../fs/permissions.js";
import { locate } from "../fs/resolve.js";
import type { DescriptorOptions } from "../io/descriptors.js";
import { openHostStream, type HostInput, type HostOutput } from "../io/host-stream.js";
import type { Access, OpenFile, Whence } from "../io/open-file.js";
import { createPipe } from "../io/pipe.js";
import { openInMemory } from "../io/regular-file.js";
import { sendSignal } from "../process/delivery.js";
import { reserveBuffer, reserveDescriptor, sleepHolding } from "../process/memory.js";
import type { Process } from "../process/process.js";
import type { Task } from "../program.js";
import { sleep, sleepThroughSignals } from "../scheduler/sleep.js";
import { createAt } from "./paths.js";
import { withTimer } from "./time.js";

const DEFAULT_READ = 65536;
const LARGEST_READ = 1024 * 1024;
const BYTES_PER_STEP = 256;

/** How `open` opens a file. With neither `write` nor `append`, it is for reading. */
export interface OpenOptions extends Access, DescriptorOptions, LinkOptions {
  readonly create?: boolean;
  /** With `create`: fail if the name exists, even as a link. */
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  /** A new file's permissions, before the umask. By default 0o666. */
  readonly mode?: number;
}

export function open(process: Process, path: Path, options: OpenOptions = {}): number {
  const write = options.write || options.append;
  const access = { read: options.read || !write, write, append: options.append };
  const fd = process.descriptors.nextFree(options.lowest);
  reserveDescriptor(process, fd);
  const location = locate(process, path, !options.exclusive && options.follow !== false);
  let inode: Inode;

  if (location.inode) {
    inode = location.inode;
    if (options.create && options.exclusive) throw new SystemError("EEXIST");
    if (inode.type === "symlink") throw new SystemError("ELOOP");
    if (write && inode.type === "directory") throw new SystemError("EISDIR");
    checkAccess(process, inode, (access.read ? READ : 0) | (write ? WRITE : 0));
  } else {
    if (!options.create) throw new SystemError("ENOENT");
    if (location.wantsDirectory) throw new SystemError("EISDIR");
    inode = createAt(process, location, "file", options.mode ?? 0o666);
  }

  const file = inode.open(process, access);
  if (file.references === 0) file.origin = inode;
  if (options.truncate && write && location.inode?.type === "file") truncateOrClose(file);
  process.descriptors.replace(fd, file, options.closeOnExec);
  return fd;
}

function truncateOrClose(file: OpenFile): void {
  try {
    file.truncate?.(0);
  } catch (error) {
    file.close();
    throw error;
  }
}

export function openBytes(
  process: Process,
  bytes: Uint8Array,
  options?: DescriptorOptions,
): number {
  const { descriptors, kernel } = process;
  const fd = descriptors.nextFree(options?.lowest);
  const file = openInMemory(kernel.memory, bytes, anonymousStat("file"));
  descriptors.replace(fd, file, options?.closeOnExec);
  return fd;
}

export function openStream(process: Process, stream: HostInput | HostOutput): number {
  return process.descriptors.add(openHostStream(stream, process.kernel.time.isVirtual));
}

export function pipe(
  { descriptors, kernel }: Process,
  options?: DescriptorOptions,
): [number, number] {
  // Fails now if there is no room for the second end, rather than after the first is open.
  descriptors.nextFree(descriptors.nextFree(options?.lowest) + 1);
  const [readEnd, writeEnd] = createPipe(kernel.memory);
  return [descriptors.add(readEnd, options), descriptors.add(writeEnd, options)];
}

export function close({ descriptors }: Process, fd: number): void {
  if (!descriptors.find(fd)) throw new SystemError("EBADF");
  descriptors.replace(fd, undefined);
}

export function dup({ descriptors }: Process, fd: number, options?: DescriptorOptions): number {
  return descriptors.add(descriptors.get(fd), options);
}

export function dup2({ descriptors }: Process, fd: number, target: number): void {
  descriptors.checkRange(target);
  descriptors.replace(target, descriptors.get(fd));
}

export function listDescriptors({ descriptors }: Process): number[] {
  return descriptors.list();
}

export function* read(
  process: Process,
  fd: number,
  limit = DEFAULT_READ,
  delimiter?: number,
): Task<Uint8Array | null> {
  const file = fileFor(process, fd, "read");
  checkCount(limit);
  if (limit === 0) return new Uint8Array();
  for (let queue; (queue = file.readBlocker?.(process));) yield* sleep(process, queue);
  const bytes = file.read(Math.min(limit, LARGEST_READ), delimiter);
  if (!bytes) return null;
  reserveBuffer(process, bytes.length);
  chargeFor(process, bytes.length);
  return bytes;
}

export function* write(process: Process, fd: number, bytes: Uint8Array): Task<number> {
  const file = fileFor(process, fd, "write");
  if (!(bytes instanceof Uint8Array)) throw new SystemError("EINVAL", "write takes bytes");
  reserveBuffer(process, bytes.length);
  let written = 0;
  try {
    while (written < bytes.length) {
      const queue = file.writeBlocker?.(bytes.length - written);
      if (queue) yield* sleepHolding(process, queue, bytes.length);
      else written += file.write(withinSizeLimit(process, file, bytes, written));
    }
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    if (error.code === "EPIPE") sendSignal(process, "SIGPIPE");
    if (written === 0) throw error;
  }
  chargeFor(process, written);
  return written;
}

/** As much of `bytes`, from `start` on, as the process may write to `file`. */
function withinSizeLimit(process: Process, file: OpenFile, bytes: Uint8Array, start: number) {
  const { soft } = process.resourceLimits.fileSize;
  const room = soft < Infinity && file.writePosition ? soft - file.writePosition() : Infinity;
  if (room <= 0) throw tooLarge(process);
  return start === 0 && bytes.length <= room ? bytes : bytes.subarray(start, start + room);
}

function tooLarge(process: Process): SystemError {
  sendSignal(process, "SIGXFSZ");
  return new SystemError("EFBIG");
}

export function* poll(process: Process, fd: number, timeout: number): Task<boolean> {
  const file = fileFor(process, fd, "read");
  if (timeout === 0) return !file.readBlocker?.(process);
  return yield* withTimer(process, timeout, function* (hasExpired) {
    for (let queue; (queue = file.readBlocker?.(process));) {
      if (hasExpired() || (yield* sleepThroughSignals(process, queue))) return false;
    }
    return true;
  });
}

export function seek(process: Process, fd: number, offset: number, whence: Whence): number {
  const file = process.descriptors.get(fd);
  if (!file.seek) throw new SystemError("ESPIPE");
  return file.seek(offset, whence);
}

export function truncate(process: Process, fd: number, size: number): void {
  const file = fileFor(process, fd, "write");
  checkCount(size);
  if (!file.truncate) throw new SystemError("EINVAL");
  if (size > process.resourceLimits.fileSize.soft && size > file.stat().size) {
    throw tooLarge(process);
  }
  file.truncate(size);
}

export function fstat({ descriptors }: Process, fd: number): Stat {
  return descriptors.get(fd).stat();
}

function fileFor(process: Process, fd: number, use: "read" | "write"): OpenFile {
  const file = process.descriptors.get(fd);
  if (!file.access[use]) throw new SystemError("EBADF");
  return file;
}

function checkCount(count: number): void {
  if (!Number.isSafeInteger(count) || count < 0) throw new SystemError("EINVAL");
}

/** Moving bytes is work, and so is what the caller is about to do with them. */
function chargeFor(process: Process, length: number): void {
  process.kernel.scheduler.spend(Math.floor(length / BYTES_PER_STEP));
}
