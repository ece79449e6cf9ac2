import { SystemError } from "./errors.js";
import { format, type Geometry } from "./layout/geometry.js";
import type { BlockDevice } from "./storage/device.js";
import { decodeText, encodeText } from "./text.js";
import type { Entry, EntryChanges, NewEntry } from "./volume/entry.js";
import { find, locate, namesIn, type Location } from "./volume/path.js";
import { removeTree } from "./volume/remove-tree.js";
import { Volume, type VolumeOptions } from "./volume/volume.js";

/** An entry's attributes at one moment. */
export type Stats = Omit<Entry, "name" | "parent">;

/**
 * A volume by paths, in the manner of `node:fs/promises`. Paths start at the root, with or without
 * a slash. Changes last once `commit` or `close` resolves.
 */
export class Disk {
  /** The layer below, for reading and writing at a position, free space and snapshots. */
  readonly volume: Volume;

  /** Opens the image on a device. */
  static async open(device: BlockDevice, options?: VolumeOptions): Promise<Disk> {
    return new Disk(await Volume.open(device, options));
  }

  /** Replaces all that a device holds with an empty volume, and opens it. */
  static async format(
    device: BlockDevice,
    geometry: Geometry,
    options?: Pick<VolumeOptions, "now">,
  ): Promise<Disk> {
    format(device, geometry);
    await device.flush();
    return Disk.open(device, options);
  }

  private constructor(volume: Volume) {
    this.volume = volume;
  }

  readFile(path: string): Promise<Uint8Array> {
    return this.#run(path, () => this.volume.read(this.#find(path, true), 0, Infinity));
  }

  async readText(path: string): Promise<string> {
    return decodeText(await this.readFile(path));
  }

  /** Creates a file or replaces its contents. If they do not fit, nothing changes. */
  writeFile(path: string, contents: string | Uint8Array): Promise<void> {
    return this.#run(path, () => this.#store(path, contents, false));
  }

  /** Adds to a file, or creates it. If the contents do not fit, nothing changes. */
  appendFile(path: string, contents: string | Uint8Array): Promise<void> {
    return this.#run(path, () => this.#store(path, contents, true));
  }

  /** With `recursive`, makes missing parents too, and accepts a directory that exists. */
  mkdir(path: string, { recursive = false }: { recursive?: boolean } = {}): Promise<void> {
    const what: NewEntry = { type: "directory", mode: 0o755 };
    return this.#run(path, () => {
      if (!recursive) return this.#create(path, what);
      let prefix = "";
      for (const name of namesIn(path)) {
        prefix += `/${name}`;
        if (locate(this.volume, prefix, true).entry?.type !== "directory") {
          this.#create(prefix, what);
        }
      }
    });
  }

  /** The names in a directory, in slot order. */
  readdir(path: string): Promise<string[]> {
    return this.#run(path, () => this.volume.list(this.#find(path, true)).map(({ name }) => name));
  }

  /** The attributes of what a path leads to. */
  stat(path: string): Promise<Stats> {
    return this.#run(path, () => statsOf(this.#find(path, true)));
  }

  /** As `stat`, but of a link itself. */
  lstat(path: string): Promise<Stats> {
    return this.#run(path, () => statsOf(this.#find(path, false)));
  }

  symlink(target: string, path: string): Promise<void> {
    return this.#run(path, () => this.#create(path, { type: "symlink", mode: 0o777, target }));
  }

  readlink(path: string): Promise<string> {
    return this.#run(path, () => this.volume.readLink(this.#find(path, false)));
  }

  /** Sets the mode, owner or time. */
  update(path: string, changes: EntryChanges): Promise<void> {
    return this.#run(path, () => this.volume.update(this.#find(path, true), changes));
  }

  /** Moves an entry to the path `to`, and replaces what is there. */
  rename(from: string, to: string): Promise<void> {
    return this.#run(`${from} -> ${to}`, () => {
      const entry = this.#find(from, false);
      const { directory, name } = locate(this.volume, to, false);
      this.volume.rename(entry, directory, name);
    });
  }

  /** Removes a file, a link or an empty directory; with `recursive`, any directory. */
  remove(path: string, { recursive = false }: { recursive?: boolean } = {}): Promise<void> {
    return this.#run(path, () => {
      const entry = this.#find(path, false);
      if (recursive) removeTree(this.volume, entry);
      else this.volume.remove(entry);
    });
  }

  /** Makes all changes so far survive a crash. */
  commit(): Promise<void> {
    return this.volume.commit();
  }

  /** Commits, and closes the device. */
  close(): Promise<void> {
    return this.volume.close();
  }

  /** Waits out any commit that the action needs, and puts the path in its errors. */
  async #run<Result>(path: string, action: () => Result): Promise<Result> {
    for (;;) {
      try {
        return action();
      } catch (error) {
        if (!(error instanceof SystemError)) throw error;
        if (error.code !== "EINPROGRESS") {
          throw Object.assign(new SystemError(error.code), {
            message: `${path}: ${error.message}`,
          });
        }
      }
      await this.volume.commit();
    }
  }

  #find(path: string, followLast: boolean): Entry {
    return find(this.volume, path, followLast);
  }

  #create(path: string, what: NewEntry): void {
    const { directory, name, entry } = locate(this.volume, path, false);
    if (entry) throw new SystemError("EEXIST");
    this.volume.create(directory, name, what);
  }

  #store(path: string, contents: string | Uint8Array, append: boolean): void {
    const { volume } = this;
    const bytes = typeof contents === "string" ? encodeText(contents) : contents;
    const location = locate(volume, path, true);
    const { directory, name, entry } = location;
    if (!entry && path.endsWith("/")) throw new SystemError("EISDIR");
    const position = append && entry ? entry.size : 0;
    this.#checkRoom(location, position + bytes.length);
    const file = entry ?? volume.create(directory, name, { type: "file", mode: 0o644 });
    // Writing over the old bytes before cutting them leaves no moment at which the file is empty.
    volume.write(file, position, bytes);
    volume.truncate(file, position + bytes.length);
  }

  #checkRoom({ directory, name, entry }: Location, size: number): void {
    const { volume } = this;
    const blocks = Math.ceil(size / volume.geometry.blockSize);
    const needed = entry ? blocks - entry.blocks : blocks + volume.blocksToCreate(directory, name);
    if (needed > volume.freeBlocks) throw new SystemError("ENOSPC");
  }
}

function statsOf({ id, type, size, blocks, firstBlock, mtime, mode, uid, gid }: Entry): Stats {
  return { id, type, size, blocks, firstBlock, mtime, mode, uid, gid };
}
