/* The PennFAT volume as a filesystem. */
import type { Entry, Volume } from "@pennos/fat";
import type { Clock } from "../clock.js";
import type { Access, OpenFile } from "../io/open-file.js";
import { openDirectory, RegularFile, type Contents } from "../io/regular-file.js";
import type { Process } from "../process/process.js";
import { Inode } from "./inode.js";
import type {
  Attributes,
  DirectoryEntry,
  FileSystem,
  FileType,
  NewFile,
  Ownership,
  Stat,
  Usage,
} from "./inode.js";
import { Quotas } from "./quota.js";

/** Short enough that a change is on the disk within a second, with the time to commit it. */
const COMMIT_DELAY = 800;

export class DiskFileSystem implements FileSystem {
  readonly kind = "pennfat";
  readonly device = 1;
  readonly readOnly: boolean;
  readonly root: Inode;
  readonly quotas: Quotas;
  readonly #clock: Clock;
  #cancelCommit: (() => void) | undefined;

  constructor(
    readonly volume: Volume,
    clock: Clock,
  ) {
    this.readOnly = volume.readOnly;
    this.root = new DiskInode(this, volume.root);
    this.quotas = new Quotas(volume);
    this.#clock = clock;
  }

  usage(): Usage {
    const { blockSize, dataBlocks } = this.volume.geometry;
    return { blockSize, total: dataBlocks * blockSize, free: this.volume.freeBlocks * blockSize };
  }

  /** The way to change the volume: through the quotas, and with a commit to follow soon. */
  changing(): Quotas {
    // A commit that fails leaves the volume dirty, so the next `sync` or the unmount reports it.
    this.#cancelCommit ??= this.#clock.after(
      COMMIT_DELAY,
      () => void this.commit().catch(() => {}),
    );
    return this.quotas;
  }

  commit(): Promise<void> {
    this.#stopTimer();
    return this.volume.commit();
  }

  unmount(): Promise<void> {
    this.#stopTimer();
    return this.volume.close();
  }

  #stopTimer(): void {
    this.#cancelCommit?.();
    this.#cancelCommit = undefined;
  }
}

class DiskInode extends Inode {
  readonly id: number;
  readonly type: FileType;

  constructor(
    readonly filesystem: DiskFileSystem,
    readonly entry: Entry,
  ) {
    super();
    this.id = entry.id;
    this.type = entry.type;
  }

  get name(): string {
    return this.entry.name;
  }

  get parent(): Inode | undefined {
    return this.entry.parent && new DiskInode(this.filesystem, this.entry.parent);
  }

  stat(): Stat {
    const { type, mode, uid, gid, size, blocks, mtime, id } = this.entry;
    const { device, volume } = this.filesystem;
    const allocated = blocks * volume.geometry.blockSize;
    return { type, mode, uid, gid, size, allocated, mtime: mtime * 1000, device, inode: id };
  }

  override ownership(): Ownership {
    return this.entry;
  }

  open(_caller: Process, access: Access): OpenFile {
    if (this.type === "directory") return openDirectory(this, access);
    return new RegularFile(new DiskContents(this), access);
  }

  override lookup(name: string): Inode | undefined {
    const entry = this.filesystem.volume.lookup(this.entry, name);
    return entry && new DiskInode(this.filesystem, entry);
  }

  override list(): DirectoryEntry[] {
    return this.filesystem.volume.list(this.entry).map(({ name, type }) => ({ name, type }));
  }

  override readLink(): string {
    return this.filesystem.volume.readLink(this.entry);
  }

  override create(name: string, file: NewFile): Inode {
    const entry = this.filesystem.changing().create(this.entry, name, file);
    return new DiskInode(this.filesystem, entry);
  }

  override remove(): void {
    this.filesystem.changing().remove(this.entry);
  }

  override rename(directory: Inode, name: string): void {
    this.filesystem.changing().rename(this.entry, (directory as DiskInode).entry, name);
  }

  override update({ mtime, ...ownership }: Attributes): void {
    const time = mtime === undefined ? {} : { mtime: Math.floor(mtime / 1000) };
    this.filesystem.changing().update(this.entry, { ...ownership, ...time });
  }
}

/** Keeps the file's blocks for as long as it is open, even if it is removed. */
class DiskContents implements Contents {
  readonly #disk: DiskFileSystem;
  readonly #entry: Entry;

  constructor(readonly inode: DiskInode) {
    this.#disk = inode.filesystem;
    this.#entry = inode.entry;
    this.#disk.volume.retain(this.#entry);
  }

  size(): number {
    return this.#entry.size;
  }

  stat(): Stat {
    return this.inode.stat();
  }

  read(position: number, length: number): Uint8Array {
    return this.#disk.volume.read(this.#entry, position, length);
  }

  write(position: number, bytes: Uint8Array): number {
    return this.#disk.changing().write(this.#entry, position, bytes);
  }

  truncate(size: number): void {
    this.#disk.changing().truncate(this.#entry, size);
  }

  close(): void {
    const isRemoved = !this.#entry.parent;
    (isRemoved ? this.#disk.changing() : this.#disk.volume).release(this.#entry);
  }
}
