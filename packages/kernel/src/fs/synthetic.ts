/* The parts of a filesystem that is made up by the kernel and stored nowhere. */
import type { Access, OpenFile } from "../io/open-file.js";
import { openDirectory } from "../io/regular-file.js";
import type { Process } from "../process/process.js";
import { Inode, type DirectoryEntry, type FileSystem, type FileType, type Stat } from "./inode.js";

export class SyntheticFileSystem implements FileSystem {
  readonly readOnly = true;
  #lastId = 0;

  constructor(
    readonly kind: string,
    readonly device: number,
    readonly mtime: number,
  ) {}

  nextId(): number {
    return ++this.#lastId;
  }
}

/** A file that root owns and nobody can change. */
export abstract class SyntheticInode extends Inode {
  readonly id: number;

  constructor(
    readonly filesystem: SyntheticFileSystem,
    readonly parent: Inode | undefined,
    readonly name: string,
    readonly type: FileType,
    readonly mode: number,
  ) {
    super();
    this.id = filesystem.nextId();
  }

  stat(): Stat {
    const { type, mode, id: inode } = this;
    const { device, mtime } = this.filesystem;
    return { type, mode, uid: 0, gid: 0, size: 0, allocated: 0, mtime, device, inode };
  }
}

export class SyntheticDirectory extends SyntheticInode {
  readonly #children = new Map<string, Inode>();

  constructor(filesystem: SyntheticFileSystem, parent?: Inode, name = "", mode = 0o755) {
    super(filesystem, parent, name, "directory", mode);
  }

  add(child: Inode): void {
    this.#children.set(child.name, child);
  }

  override lookup(name: string, caller: Process): Inode | undefined;
  override lookup(name: string): Inode | undefined {
    return this.#children.get(name);
  }

  override list(caller: Process): DirectoryEntry[];
  override list(): DirectoryEntry[] {
    return [...this.#children.values()].map(({ name, type }) => ({ name, type }));
  }

  open(_caller: Process, access: Access): OpenFile {
    return openDirectory(this, access);
  }
}

/** Whether `name` is a descriptor's or a process's number, in the one way to write it. */
export function isNumberName(name: string): boolean {
  return /^(0|[1-9]\d*)$/.test(name);
}
