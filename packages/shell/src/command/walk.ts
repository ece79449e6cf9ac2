/*
 * Visits every file in a tree, in each directory's own order.
 *
 * Invariant: a link is followed only when asked for, even if another user is changing the tree.
 * Each directory is held, and its files are named from there, so one that is swapped for a link
 * cannot lead the walk elsewhere. Nor does depth matter: no path that reaches the kernel grows,
 * and the open directories are kept in a list, not on the host's stack.
 */
import type { DirectoryEntry, FileType, HeldDirectory, Path, Stat, Sys } from "@pennos/kernel";
import type { SystemError, Task } from "@pennos/kernel";
import { baseName, joinPath } from "../text/path.js";
import { isSystemError } from "./errors.js";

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

/** How a file is named to the user, and to the kernel. */
export interface NamedFile {
  /** For output and messages. A system call could find something else there by now. */
  readonly path: string;
  /** For system calls. */
  readonly place: Path;
  /** Whether a link at `place` stands for what it points to. */
  readonly follow: boolean;
}

/** A file that the walk has come to. */
export class TreeNode implements NamedFile {
  readonly path: string;
  readonly place: Path;
  readonly follow: boolean;
  readonly name: string;
  /** For a link that was followed, the type of what it points to. */
  readonly type: FileType;
  /** The root's is 0. */
  readonly depth: number;
  readonly #sys: Sys;
  #stat: Stat | undefined;

  constructor(
    sys: Sys,
    { path, place, follow }: NamedFile,
    { name, type }: DirectoryEntry,
    readonly parent?: TreeNode,
    stat?: Stat,
  ) {
    this.path = path;
    this.place = place;
    this.follow = follow;
    this.name = name;
    this.type = type;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#sys = sys;
    this.#stat = stat;
  }

  /** Costs one system call at most. For a directory it costs none, and cannot fail. */
  *stat(): Task<Stat> {
    return (this.#stat ??= yield* this.#sys.lstat(this.place));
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
export function* statOrLink(sys: Sys, path: Path): Task<Stat> {
  try {
    return yield* sys.stat(path);
  } catch (error) {
    if (!isSystemError(error, "ENOENT", "ENOTDIR")) throw error;
    return yield* sys.lstat(path);
  }
}

/** A directory's entries, and where they are named from. */
interface Listing {
  readonly from: HeldDirectory;
  readonly entries: readonly DirectoryEntry[];
}

interface OpenDirectory {
  readonly node: TreeNode;
  readonly stat: Stat;
  /** Undefined if it cannot be read, or is not to be. */
  readonly listing: Listing | undefined;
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
      const file = { path: root, place: root, follow: follow !== "never" };
      const node = yield* this.#examine(file, baseName(root));
      if (node && (yield* this.#enter(node)) === "stop") return false;
      return yield* this.#descend(follow === "always");
    } finally {
      while (this.#open.length > 0) this.#close();
    }
  }

  *#descend(follow: boolean): Task<boolean> {
    const { sys, visitor } = this;
    for (let directory; (directory = this.#open.at(-1));) {
      if (sys.isDue()) yield* sys.checkpoint();
      const { node: parent, listing } = directory;
      const entry = listing?.entries[directory.next++];
      if (!entry) {
        this.#close();
        if (visitor.leave && (yield* visitor.leave(parent)) === "stop") return false;
        continue;
      }
      const { name, type } = entry;
      const place = { from: listing.from, path: name };
      const file = { path: joinPath(parent.path, name), place, follow };
      // The listing tells enough about any file that the walk cannot go into.
      const node =
        type === "directory" || (follow && type === "symlink")
          ? yield* this.#examine(file, name, parent)
          : new TreeNode(sys, file, entry, parent);
      if (node && (yield* this.#enter(node)) === "stop") return false;
    }
    return true;
  }

  *#examine(file: NamedFile, name: string, parent?: TreeNode): Task<TreeNode | void> {
    const { sys, visitor } = this;
    const { path, place, follow } = file;
    let stat: Stat;
    try {
      stat = yield* follow ? statOrLink(sys, place) : sys.lstat(place);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return yield* visitor.report({ kind: "inaccessible", path, error });
    }
    const ancestor = this.#ancestors.get(identityOf(stat));
    if (ancestor) return yield* visitor.report({ kind: "loop", path, ancestor });
    return new TreeNode(sys, file, { name, type: stat.type }, parent, stat);
  }

  #enter(node: TreeNode): Task<"skip" | "stop" | void> {
    return node.type === "directory" ? this.#enterDirectory(node) : this.visitor.enter(node);
  }

  *#enterDirectory(node: TreeNode): Task<"skip" | "stop" | void> {
    const verdict = yield* this.visitor.enter(node);
    if (verdict) return verdict;
    const stat = yield* node.stat();
    const isForeign = stat.device !== (this.#open[0]?.stat ?? stat).device;
    const listing = isForeign && this.visitor.staysOnMount ? undefined : yield* this.#list(node);
    this.sys.reserve(memoryFor(listing));
    this.#open.push({ node, stat, listing, next: 0 });
    this.#ancestors.set(identityOf(stat), node.path);
  }

  *#list({ path, place, follow }: TreeNode): Task<Listing | undefined> {
    try {
      const from = yield* this.sys.holdDirectory(place, { follow });
      return { from, entries: yield* this.sys.readdir(from) };
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* this.visitor.report({ kind: "unreadable", path, error });
      return undefined;
    }
  }

  #close(): void {
    const { stat, listing } = this.#open.pop()!;
    this.#ancestors.delete(identityOf(stat));
    this.sys.reserve(-memoryFor(listing));
  }
}

function memoryFor(listing: Listing | undefined): number {
  return (listing?.entries.length ?? 0) * ENTRY_BYTES;
}
