/*
 * Joins the filesystems into one tree. A mount is a name in a directory that leads to another
 * filesystem's root. It hides whatever the directory has under that name, and there need be none.
 */
import { SystemError } from "@pennos/fat";
import type { Process } from "../process/process.js";
import type { DirectoryEntry, Inode } from "./inode.js";
import { SyntheticDirectory, SyntheticFileSystem } from "./synthetic.js";

/** A filesystem that is ready to be mounted. */
export interface MountSource {
  /** As `df` and `sys.mounts` name it. */
  readonly kind: "host";
  /** @internal Returns its root. `deviceOf` gives a store the same number in every mount. */
  attach(deviceOf: (store: string) => number): Inode;
}

interface Mount {
  readonly directory: Inode;
  readonly name: string;
  readonly root: Inode;
}

export class Mounts {
  /** Newest first, so that a later mount hides an earlier one. */
  readonly #mounts: Mount[] = [];
  readonly #devices = new Map<string, number>();
  readonly #bootDate: number;
  #lastDevice: number;

  constructor(
    readonly root: Inode,
    bootDate: number,
  ) {
    this.#bootDate = bootDate;
    this.#lastDevice = root.filesystem.device;
  }

  /** A number that no other store has. */
  deviceOf(store: string): number {
    if (!this.#devices.has(store)) this.#devices.set(store, ++this.#lastDevice);
    return this.#devices.get(store)!;
  }

  newSynthetic(kind: string): SyntheticFileSystem {
    return new SyntheticFileSystem(kind, ++this.#lastDevice, this.#bootDate);
  }

  /** Mounts `root` at an absolute path. Missing directories on the way are made up, empty. */
  mount(caller: Process, path: string, root: Inode): void {
    const names = path.split("/").filter((name) => name !== "");
    const name = names.pop();
    if (!path.startsWith("/") || !name || [...names, name].some(isDotName)) {
      throw new SystemError("EINVAL", `cannot mount at ${path}`);
    }
    let directory = this.root;
    for (const step of names) directory = this.#stepTowardsMount(caller, directory, step);
    this.#mounts.unshift({ directory, name, root });
  }

  /** The root of every filesystem that is in the tree, in the order of mounting. */
  roots(): Inode[] {
    return [this.root, ...this.#mounts.map(({ root }) => root).reverse()];
  }

  lookup(caller: Process, directory: Inode, name: string): Inode | undefined {
    for (const mount of this.#mounts) {
      if (mount.name === name && mount.directory.is(directory)) return mount.root;
    }
    return directory.lookup?.(name, caller);
  }

  list(caller: Process, directory: Inode): DirectoryEntry[] {
    const entries = directory.list?.(caller) ?? [];
    const here = this.#mounts.filter((mount) => mount.directory.is(directory));
    if (here.length === 0) return entries;
    const names = new Set(here.map(({ name }) => name).reverse());
    return [
      ...entries.filter(({ name }) => !names.has(name)),
      ...[...names].map((name) => ({ name, type: "directory" as const })),
    ];
  }

  /** Where `..` leads. Throws if the directory has been removed. */
  parentOf(directory: Inode): Inode {
    if (directory.is(this.root)) return directory;
    const parent = directory.parent ?? this.#mountOf(directory)?.directory;
    if (!parent) throw new SystemError("ENOENT");
    return parent;
  }

  pathOf(inode: Inode): string {
    let path = "";
    for (let at = inode; !at.is(this.root); at = this.parentOf(at)) {
      path = `/${this.#mountOf(at)?.name ?? at.name}${path}`;
    }
    return path || "/";
  }

  /** Whether `inode` is a mount's root or lies above one, and so must stay where it is. */
  isBusy(inode: Inode): boolean {
    if (inode.type !== "directory") return false;
    return this.#mounts.some(({ root }) => this.contains(inode, root));
  }

  /** Whether `inode` is `directory` or lies beneath it. */
  contains(directory: Inode, inode: Inode): boolean {
    let at: Inode | undefined = inode;
    while (at && !at.is(directory)) at = at.parent ?? this.#mountOf(at)?.directory;
    return at !== undefined;
  }

  #mountOf(root: Inode): Mount | undefined {
    return this.#mounts.find((mount) => mount.root.is(root));
  }

  #stepTowardsMount(caller: Process, directory: Inode, name: string): Inode {
    let found;
    try {
      found = this.lookup(caller, directory, name);
    } catch (error) {
      // A damaged directory must not stop the boot.
      if (!(error instanceof SystemError)) throw error;
    }
    if (found?.type === "directory") return found;
    const root = new SyntheticDirectory(this.newSynthetic("none"));
    this.#mounts.unshift({ directory, name, root });
    return root;
  }
}

export function isDotName(name: string): boolean {
  return name === "." || name === "..";
}
