import { SystemError } from "../errors.js";
import { ROOT_BLOCK, readGeometry, type Geometry } from "../layout/geometry.js";
import { TypeCode } from "../layout/slot.js";
import type { BlockDevice } from "../storage/device.js";
import { Store } from "../storage/store.js";
import { decodeText } from "../text.js";
import type { Entry, EntryChanges, NewEntry, Owner } from "./entry.js";
import { readFile, truncateFile, writeFile } from "./file.js";
import { Inode, type Mount } from "./inode.js";
import { canonicalName, parseName } from "./name.js";
import { takeSnapshot } from "./snapshot.js";
import { ROOT_ADDRESS, damageError, survey } from "./survey.js";
import { MAX_LINK_BYTES, applyChanges, blankAttributes, checkSound, contentsOf } from "./tree.js";
import { checkHasEnd, createEntry, removeEntry, renameEntry, touch } from "./tree.js";

/** How to open a volume. */
export interface VolumeOptions {
  /** Never write to the device. The journal is replayed in memory only. */
  readonly readOnly?: boolean;
  /** The clock, in milliseconds since 1970. */
  readonly now?: () => number;
}

/**
 * An open PennFAT volume. Operations are synchronous, throw `SystemError`, and happen wholly or
 * not at all; they last once `commit` resolves. Permissions are stored here, and not checked.
 *
 * An operation that needs a commit to make room does one. If the device's flush is asynchronous it
 * throws EINPROGRESS instead: await `commit`, then call again.
 */
export class Volume {
  readonly root: Entry;
  readonly geometry: Geometry;
  readonly readOnly: boolean;
  readonly #device: BlockDevice;
  readonly #mount: Mount;
  readonly #now: () => number;
  #closing: Promise<void> | undefined;

  /** Opens the image on a device, and replays its journal. On failure the device is closed. */
  static async open(device: BlockDevice, options: VolumeOptions = {}): Promise<Volume> {
    try {
      const volume = new Volume(device, options);
      if (!volume.readOnly) await volume.#mount.store.recover();
      return volume;
    } catch (error) {
      device.close?.();
      throw error;
    }
  }

  private constructor(device: BlockDevice, { readOnly = false, now = Date.now }: VolumeOptions) {
    this.geometry = readGeometry(device);
    this.readOnly = readOnly;
    this.#device = device;
    this.#now = now;
    const store = new Store(device, this.geometry);
    const damage = survey(store, device.size);
    this.#mount = { store, damage, defaultOwner: { uid: 0, gid: 0 }, nextId: 1 };
    const attributes = blankAttributes(TypeCode.directory, 0o755, this.#time());
    attributes.firstBlock = ROOT_BLOCK;
    this.root = new Inode(this.#mount, attributes, damage.faults.get(ROOT_ADDRESS));
  }

  /** Who owns the root, and each entry that records no owner. At first it is 0:0. */
  get defaultOwner(): Owner {
    return this.#mount.defaultOwner;
  }

  set defaultOwner(owner: Owner) {
    this.#mount.defaultOwner = owner;
  }

  get freeBlocks(): number {
    return this.#mount.store.freeBlocks;
  }

  /** Whether a commit has anything to do. */
  get dirty(): boolean {
    return this.#mount.store.dirty;
  }

  /** Whether opening met damage, so that some operations fail with EIO. fsck finds more kinds. */
  get damaged(): boolean {
    const { faults, overall } = this.#mount.damage;
    return faults.size > 0 || overall !== undefined;
  }

  lookup(directory: Entry, name: string): Entry | undefined {
    const inode = this.#inode(directory);
    const entry = contentsOf(inode).get(canonicalName(name));
    if (!entry) checkComplete(inode);
    return entry;
  }

  /** A directory's entries in slot order, without "." and "..". */
  list(directory: Entry): Entry[] {
    const inode = this.#inode(directory);
    checkComplete(inode);
    return contentsOf(inode).list();
  }

  create(directory: Entry, name: string, what: NewEntry): Entry {
    return createEntry(this.#writable(directory), parseName(name), what, this.#time());
  }

  /** Removes a file, a link or an empty directory. */
  remove(entry: Entry): void {
    removeEntry(this.#writable(entry), this.#time());
  }

  /** Moves an entry by the rules of POSIX: what has the name already is replaced. */
  rename(entry: Entry, directory: Entry, name: string): void {
    renameEntry(this.#writable(entry), this.#writable(directory), parseName(name), this.#time());
  }

  /** Returns new bytes: fewer than `length`, or none, at the end of the file. */
  read(entry: Entry, position: number, length: number): Uint8Array {
    if (entry.type === "directory") throw new SystemError("EISDIR");
    if (length !== Infinity) checkOffset(length);
    return readFile(this.#inode(entry), checkOffset(position), length);
  }

  /** As `read`, but fills the start of `buffer`, and returns that part. A long copy is far quicker so. */
  readInto(entry: Entry, position: number, buffer: Uint8Array): Uint8Array {
    if (entry.type === "directory") throw new SystemError("EISDIR");
    return readFile(this.#inode(entry), checkOffset(position), buffer.length, buffer);
  }

  /** Writes what fits and returns its length, or throws ENOSPC if nothing does. */
  write(entry: Entry, position: number, bytes: Uint8Array): number {
    const file = this.#writableFile(entry);
    checkOffset(position);
    if (bytes.length === 0) return 0;
    const written = writeFile(file, position, bytes);
    touch(file, this.#time());
    return written;
  }

  /** Cuts a file, or extends it with zeros. */
  truncate(entry: Entry, size: number): void {
    const file = this.#writableFile(entry);
    truncateFile(file, checkOffset(size));
    touch(file, this.#time());
  }

  readLink(entry: Entry): string {
    if (entry.type !== "symlink") throw new SystemError("EINVAL", "not a symbolic link");
    const bytes = this.read(entry, 0, MAX_LINK_BYTES + 1);
    const end = bytes.includes(0) ? bytes.indexOf(0) : bytes.length;
    if (end > MAX_LINK_BYTES) throw new SystemError("ENAMETOOLONG");
    return decodeText(bytes.subarray(0, end));
  }

  /** Sets attributes. The root has no slot to keep them in, so its mode and owner are fixed. */
  update(entry: Entry, changes: EntryChanges): void {
    const inode = this.#writable(entry);
    if (entry !== this.root) {
      applyChanges(inode.attributes, changes);
      inode.parent?.contents?.saveAttributes(inode);
      return;
    }
    const { mode = entry.mode, uid = entry.uid, gid = entry.gid, mtime } = changes;
    if (mode !== entry.mode || uid !== entry.uid || gid !== entry.gid) {
      throw new SystemError("EPERM", "PennFAT stores no mode or owner for the root directory");
    }
    applyChanges(inode.attributes, { mtime });
  }

  /** Counts an entry as open. If it is removed, it keeps its contents until the last `release`. */
  retain(entry: Entry): void {
    this.#inode(entry).openCount++;
  }

  release(entry: Entry): void {
    if (this.#closing) return;
    const inode = this.#inode(entry);
    if (inode.openCount === 0) throw new SystemError("EBADF");
    inode.openCount--;
    inode.freeIfUnused();
  }

  /** An entry's blocks, in order. */
  chain(entry: Entry): readonly number[] {
    return [...this.#inode(entry).chain];
  }

  /** By how many blocks a directory would grow to take a new name, or to give one to `renamed`. */
  blocksToCreate(directory: Entry, name: string, renamed?: Entry): number {
    const freedSlots = renamed?.parent === directory ? this.#inode(renamed).slotCount : 0;
    return contentsOf(this.#inode(directory)).blocksToAdd(parseName(name), freedSlots);
  }

  /** Makes all changes so far survive a crash. Calls may overlap, and operations may go on. */
  async commit(): Promise<void> {
    await (this.#closing ?? this.#mount.store.commit());
  }

  /** A valid image of the present state, which ends at the last used block. */
  snapshot(): Uint8Array {
    return takeSnapshot(this.#inode(this.root).mount.store);
  }

  /** Commits, cuts off the journal, and closes the device. */
  close(): Promise<void> {
    return (this.#closing ??= this.#unmount());
  }

  async #unmount(): Promise<void> {
    const { store } = this.#mount;
    try {
      if (this.readOnly) return;
      await store.commit();
      store.journal.cutOff();
    } finally {
      this.#device.close?.();
    }
  }

  #time(): number {
    return Math.floor(this.#now() / 1000);
  }

  #inode(entry: Entry): Inode {
    if (this.#closing) throw new SystemError("EBADF", "the volume is closed");
    if (entry instanceof Inode && entry.mount === this.#mount) return entry;
    throw new SystemError("EXDEV");
  }

  #writable(entry: Entry): Inode {
    const inode = this.#inode(entry);
    const { store, damage } = this.#mount;
    if (this.readOnly) throw new SystemError("EROFS");
    if (store.journal.failure) throw store.journal.failure;
    if (damage.overall) throw damageError(damage.overall);
    checkSound(inode);
    return inode;
  }

  #writableFile(entry: Entry): Inode {
    if (entry.type === "directory") throw new SystemError("EISDIR");
    if (entry.type === "symlink") throw new SystemError("EINVAL", "not a regular file");
    const file = this.#writable(entry);
    if (file.unlinked && file.openCount === 0) throw new SystemError("ENOENT");
    return file;
  }
}

/** Refuses to pass off part of a directory as all of it. The root is spared, or nothing would open. */
function checkComplete(directory: Inode): void {
  if (directory.parent) checkHasEnd(directory);
}

function checkOffset(offset: number): number {
  if (Number.isInteger(offset) && offset >= 0) return offset;
  throw new SystemError("EINVAL", `${offset} is not a position or size`);
}
