import { SystemError } from "@pennos/fat";
import type { Inode, Stat } from "../fs/inode.js";
import type { MemoryPool } from "../limits.js";
import { prefixOf } from "./byte-queue.js";
import { OpenFile, type Access, type Whence } from "./open-file.js";

/** How much is read to find a delimiter. What lies past it is read again by the next call. */
const SEARCH_WINDOW = 256;

/** A file's bytes, as a filesystem provides them. */
export interface Contents {
  size(): number;
  stat(): Stat;
  /** Short or empty at the end. */
  read(position: number, length: number): Uint8Array;
  /** Writes what fits, and throws if nothing does. */
  write?(position: number, bytes: Uint8Array): number;
  truncate?(size: number): void;
  close?(): void;
}

/** Contents that never change. */
export function fixedContents(bytes: Uint8Array, stat: Stat): Contents {
  return {
    size: () => bytes.length,
    stat: () => ({ ...stat, size: bytes.length }),
    read: (position, length) => bytes.subarray(position, position + length),
  };
}

/** An open file with an offset. */
export class RegularFile extends OpenFile {
  readonly #contents: Contents;
  #offset = 0;

  constructor(contents: Contents, access: Access) {
    super(access);
    this.#contents = contents;
  }

  override read(limit: number, delimiter?: number): Uint8Array | null {
    const length = delimiter === undefined ? limit : Math.min(limit, SEARCH_WINDOW);
    const bytes = prefixOf(this.#contents.read(this.#offset, length), limit, delimiter);
    this.#offset += bytes.length;
    return bytes.length > 0 ? bytes : null;
  }

  override write(bytes: Uint8Array): number {
    if (!this.#contents.write) throw new SystemError("EROFS");
    this.#offset = this.writePosition();
    const written = this.#contents.write(this.#offset, bytes);
    this.#offset += written;
    return written;
  }

  override writePosition(): number {
    return this.access.append ? this.#contents.size() : this.#offset;
  }

  override seek(offset: number, whence: Whence): number {
    const base = { start: 0, current: this.#offset, end: this.#contents.size() }[whence];
    if (!Number.isSafeInteger(base + offset) || base + offset < 0) throw new SystemError("EINVAL");
    return (this.#offset = base + offset);
  }

  override truncate(size: number): void {
    if (!this.#contents.truncate) throw new SystemError("EROFS");
    this.#contents.truncate(size);
  }

  override stat(): Stat {
    return this.#contents.stat();
  }

  override close(): void {
    this.#contents.close?.();
  }
}

/** Opens `bytes` for reading. They count against the memory limit until the file is closed. */
export function openInMemory(memory: MemoryPool, bytes: Uint8Array, stat: Stat): OpenFile {
  memory.take(bytes.length);
  const contents = fixedContents(bytes, stat);
  contents.close = () => memory.give(bytes.length);
  return new RegularFile(contents, { read: true });
}

/** A directory can be opened and asked for its status, but not read as bytes. */
export function openDirectory(directory: Inode, access: Access): OpenFile {
  const read = () => {
    throw new SystemError("EISDIR");
  };
  return new RegularFile({ size: () => 0, stat: () => directory.stat(), read }, access);
}
