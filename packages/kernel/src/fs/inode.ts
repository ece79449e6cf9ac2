import { SystemError } from "@pennos/fat";
import type { Access, OpenFile } from "../io/open-file.js";
import type { Process } from "../process/process.js";

/** The kinds of thing that a path or a descriptor can name. */
export type FileType = "file" | "directory" | "symlink" | "device" | "pipe";

/** A file's permission bits and owners. */
export interface Ownership {
  /** The 12 permission bits. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

/** What `stat` tells of a file. */
export interface Stat extends Ownership {
  readonly type: FileType;
  readonly size: number;
  /** Bytes of disk that it holds. */
  readonly allocated: number;
  /** When it was last changed, in milliseconds since 1970. */
  readonly mtime: number;
  /** `device` and `inode` together identify a file. Both are 0 if it is on no filesystem. */
  readonly device: number;
  readonly inode: number;
}

/** A name in a directory. */
export interface DirectoryEntry {
  readonly name: string;
  readonly type: FileType;
}

export interface NewFile extends Ownership {
  readonly type: "file" | "directory" | "symlink";
  readonly target?: string;
}

export type Attributes = Partial<Ownership & { readonly mtime: number }>;

/** A filesystem's room, in bytes. */
export interface Usage {
  readonly blockSize: number;
  readonly total: number;
  readonly free: number;
}

export interface FileSystem {
  /** Shown by `df`. */
  readonly kind: string;
  readonly device: number;
  readonly readOnly: boolean;
  usage?(): Usage;
}

/**
 * A file on some filesystem: the one interface behind every mount. Paths, links and permissions
 * are dealt with before any method here is called. Two objects may stand for the same file, so
 * compare them with `is`.
 */
export abstract class Inode {
  abstract readonly filesystem: FileSystem;
  abstract readonly id: number;
  abstract readonly type: FileType;
  abstract readonly name: string;
  /** Undefined for a filesystem's root, and for a directory that has been removed. */
  abstract readonly parent: Inode | undefined;
  /** Where a link leads, if that is a file with no path. */
  declare readonly referent?: Inode;

  abstract stat(): Stat;
  abstract open(caller: Process, access: Access): OpenFile;

  /** What permissions are checked against. It may cost less than `stat`. */
  ownership(): Ownership {
    return this.stat();
  }

  is(other: Inode | undefined): boolean {
    return this.id === other?.id && this.filesystem === other.filesystem;
  }

  lookup?(name: string, caller: Process): Inode | undefined;
  list?(caller: Process): DirectoryEntry[];
  readLink?(): string;

  create(name: string, file: NewFile): Inode;
  create(): Inode {
    throw new SystemError("EROFS");
  }

  /** Removes this file, link or empty directory. */
  remove(): void {
    throw new SystemError("EROFS");
  }

  /** Moves this file to `directory`, on the same filesystem, replacing what has that name. */
  rename(directory: Inode, name: string): void;
  rename(): void {
    throw new SystemError("EROFS");
  }

  update(attributes: Attributes): void;
  update(): void {
    throw new SystemError("EROFS");
  }
}

/** The status of a pipe, a terminal or some other file that is on no filesystem. */
export function anonymousStat(type: FileType): Stat {
  return {
    type,
    mode: 0o666,
    uid: 0,
    gid: 0,
    size: 0,
    allocated: 0,
    mtime: 0,
    device: 0,
    inode: 0,
  };
}
