/*
 * Visits every file in a tree, in each directory's own order. The open directories are kept in a
 * list, not on the host's stack, so depth is no danger. A link is followed only when asked for.
 */
import type { DirectoryEntry, FileType, Stat, Sys, SystemError, Task } from "@pennos/kernel";
import { baseName, joinPath } from "../text/path.js";
import { isSystemError } from "./errors.js";
import { withLongPath } from "./long-path.js";

/** About what one name in a directory's listing takes in memory. */
const ENTRY_BYTES = 64;

/** Which symbolic links stand for what they point to: the choice of `-P`, `-H` and `-L`. */
export type LinkPolicy = "never" | "root" | "always";

/** Something that kept the walk from a file. It goes on with the rest. */
export type Trouble =
  | { readonly kind: "inaccessible"; readonly path: string; readonly error: SystemError }
  | { readonly kind: "unreadable"; readonly path: string; readonly error: SystemError }
  | { readonly kind: "loop"; readonly path: string; readonly ancestor: string };

export interface Visitor {
  /** By default "never". */
  readonly follow?: LinkPolicy;
  /** Whether to stay out of directories that are on another mount than the root. */
  readonly staysOnMount?: boolean;
  /** Called for every file. "skip" passes over a directory's contents, and "stop" ends the walk. */
  enter(node: TreeNode): Task<"skip" | "stop" | void>;
  /** Called after the contents of each directory that was not skipped, even an unreadable one. */
  leave?(node: TreeNode): Task<"stop" | void>;
  report(trouble: Trouble): Task;
}

/** A file that the walk has come to. */
export class TreeNode {
  readonly name: string;
  /** For a link that was followed, the type of what it points to. */
  readonly type: FileType;
  /** The root's is 0. */
  readonly depth: number;
  readonly #sys: Sys;
  #stat: Stat | undefined;

  constructor(
    sys: Sys,
    readonly path: string,
    { name, type }: DirectoryEntry,
    readonly parent?: TreeNode,
    stat?: Stat,
  ) {
    this.name = name;
    this.type = type;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#sys = sys;
    this.#stat = stat;
  }

  /** Costs one system call at most. For a directory it costs none, and cannot fail. */
  *stat(): Task<Stat> {
    return (this.#stat ??= yield* this.reach((path) => this.#sys.lstat(path)));
  }

  /** Makes a system call on this file, even if its path is longer than the kernel takes. */
  reach<Result>(call: (path: string) => Task<Result>): Task<Result> {
    return withLongPath(this.#sys, this.path, call);
  }
}

/** Walks the tree at `root`, which may be a single file. False if the visitor stopped it. */
export function walkTree(sys: Sys, root: string, visitor: Visitor): Task<boolean> {
  return new Walk(sys, visitor).run(root);
}

/** A text that is the same for two stats just when they are of one file. */
export function identityOf({ device, inode }: Stat): string {
  return `${device}:${inode}`;
}

/** What `path` leads to. A link that leads nowhere stands for itself. */
export function* statOrLink(sys: Sys, path: string): Task<Stat> {
  try {
    return yield* sys.stat(path);
  } catch (error) {
    if (!isSystemError(error, "ENOENT", "ENOTDIR")) throw error;
    return yield* sys.lstat(path);
  }
}

interface OpenDirectory {
  readonly node: TreeNode;
  readonly stat: Stat;
  readonly entries: readonly DirectoryEntry[];
  next: number;
}

class Walk {
  readonly #open: OpenDirectory[] = [];
  /** The paths of the open directories, by identity. */
  readonly #ancestors = new Map<string, string>();

  constructor(
    readonly sys: Sys,
    readonly visitor: Visitor,
  ) {}

  *run(root: string): Task<boolean> {
    const { follow = "never" } = this.visitor;
    try {
      const node = yield* this.#examine(root, baseName(root), undefined, follow !== "never");
      if (node && (yield* this.#enter(node)) === "stop") return false;
      return yield* this.#descend(follow === "always");
    } finally {
      while (this.#open.length > 0) this.#close();
    }
  }

  *#descend(follows: boolean): Task<boolean> {
    const { sys, visitor } = this;
    for (let directory; (directory = this.#open.at(-1));) {
      if (sys.isDue()) yield* sys.checkpoint();
      const entry = directory.entries[directory.next++];
      if (!entry) {
        this.#close();
        if (visitor.leave && (yield* visitor.leave(directory.node)) === "stop") return false;
        continue;
      }
      const path = joinPath(directory.node.path, entry.name);
      // A directory is looked at again, in case a link has taken its place since the listing.
      const node =
        entry.type === "directory" || (follows && entry.type === "symlink")
          ? yield* this.#examine(path, entry.name, directory.node, follows)
          : new TreeNode(sys, path, entry, directory.node);
      if (node && (yield* this.#enter(node)) === "stop") return false;
    }
    return true;
  }

  *#examine(
    path: string,
    name: string,
    parent: TreeNode | undefined,
    follows: boolean,
  ): Task<TreeNode | void> {
    const { sys } = this;
    let stat: Stat;
    try {
      stat = yield* withLongPath(sys, path, (at) =>
        follows ? statOrLink(sys, at) : sys.lstat(at),
      );
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return yield* this.visitor.report({ kind: "inaccessible", path, error });
    }
    const ancestor = this.#ancestors.get(identityOf(stat));
    if (ancestor) return yield* this.visitor.report({ kind: "loop", path, ancestor });
    return new TreeNode(sys, path, { name, type: stat.type }, parent, stat);
  }

  #enter(node: TreeNode): Task<"skip" | "stop" | void> {
    return node.type === "directory" ? this.#enterDirectory(node) : this.visitor.enter(node);
  }

  *#enterDirectory(node: TreeNode): Task<"skip" | "stop" | void> {
    const verdict = yield* this.visitor.enter(node);
    if (verdict) return verdict;
    const stat = yield* node.stat();
    const isForeign = stat.device !== (this.#open[0]?.stat ?? stat).device;
    const entries = isForeign && this.visitor.staysOnMount ? [] : yield* this.#list(node);
    this.sys.reserve(entries.length * ENTRY_BYTES);
    this.#open.push({ node, stat, entries, next: 0 });
    this.#ancestors.set(identityOf(stat), node.path);
  }

  *#list(node: TreeNode): Task<DirectoryEntry[]> {
    try {
      return yield* node.reach((path) => this.sys.readdir(path));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* this.visitor.report({ kind: "unreadable", path: node.path, error });
      return [];
    }
  }

  #close(): void {
    const { stat, entries } = this.#open.pop()!;
    this.#ancestors.delete(identityOf(stat));
    this.sys.reserve(-entries.length * ENTRY_BYTES);
  }
}
