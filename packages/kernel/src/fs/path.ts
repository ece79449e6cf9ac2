/*
 * How a system call is told which file is meant.
 *
 * A path is resolved anew by each call, so between two calls another process can make it lead
 * elsewhere. A program that must stay in one tree holds each directory and names files from there,
 * as it would with POSIX's `openat`.
 */
import type { Inode } from "./inode.js";

/** A path that starts, if it is relative, from the working directory or from a held one. */
export type Path = string | { readonly from: HeldDirectory; readonly path: string };

/** Whether a call follows a symbolic link at the end of its path. By default it does. */
export interface LinkOptions {
  readonly follow?: boolean;
}

/** Like a working directory, it stays the same one wherever it moves, and needs no closing. */
export class HeldDirectory {
  readonly #inode: Inode;

  /** @internal */
  constructor(inode: Inode) {
    this.#inode = inode;
  }

  /** @internal */
  get inode(): Inode {
    return this.#inode;
  }
}

export function textOf(path: Path): string {
  return typeof path === "string" ? path : path.path;
}
