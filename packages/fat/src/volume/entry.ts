import type { EntryType } from "../layout/slot.js";

/** A file, directory or link. One object stands for it while the volume is open, across renames. */
export interface Entry {
  /** Unique while the volume is open; it serves as an inode number. */
  readonly id: number;
  /** Empty for the root. */
  readonly name: string;
  /** Undefined for the root, and once the entry is removed. */
  readonly parent: Entry | undefined;
  readonly type: EntryType;
  /** In bytes. A directory's size is that of its blocks. */
  readonly size: number;
  /** How many blocks it holds. */
  readonly blocks: number;
  /** 0 if it holds none. */
  readonly firstBlock: number;
  /** Seconds since 1970. A stored time that no `Date` can hold reads as a very distant one. */
  readonly mtime: number;
  /** The twelve permission bits. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

/** A user and a group. */
export interface Owner {
  uid: number;
  gid: number;
}

/** The attributes to set on an entry. */
export interface EntryChanges {
  readonly mode?: number;
  readonly uid?: number;
  readonly gid?: number;
  readonly mtime?: number;
}

/** An entry to create. With no uid or gid, it belongs to the default owner of each mount. */
export interface NewEntry extends EntryChanges {
  readonly type: EntryType;
  readonly mode: number;
  /** What a symbolic link points to. */
  readonly target?: string;
}
