/* Copies trees, for cp and for a move between mounts. */
import type { Stat, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { unlessError } from "../../../command/errors.js";
import { quote, quoteIfNeeded } from "../../../command/quote.js";
import { identityOf, walkTree } from "../../../command/walk.js";
import type { LinkPolicy, TreeNode, Trouble, Visitor } from "../../../command/walk.js";
import { directoryName, joinPath } from "../../../text/path.js";
import { describeTransfer, orRestore } from "./backup.js";
import {
  copyAttributes,
  copyContents,
  creationMode,
  setNewDirectoryMode,
  type Preserved,
} from "./copy-file.js";
import { FileError, step, succeeds } from "./failure.js";
import { OverwriteGuard, requireSameKind, sameFile } from "./overwrite.js";
import type { OverwriteRules } from "./overwrite.js";

export interface CopyOptions {
  readonly recursive: boolean;
  readonly follow: LinkPolicy;
  readonly preserved: Preserved;
  readonly overwrite?: OverwriteRules;
  /** When to remove an old target, instead of writing into it. */
  readonly removesTarget?: "always" | "ifUnwritable";
  readonly makesLinks?: boolean;
  readonly oneFileSystem?: boolean;
  /** If given, each copy is announced, after these words. */
  readonly announcement?: string;
}

export class Copier implements Visitor {
  readonly follow: LinkPolicy;
  readonly staysOnMount: boolean | undefined;
  readonly #guard: OverwriteGuard;
  /** The directories being filled, outermost first. */
  readonly #filling: { readonly path: string; readonly isNew: boolean }[] = [];
  /** The directories of the copy. If the walk came to one and went in, it would never end. */
  readonly #copies = new Set<string>();
  #source = "";
  #target = "";
  #isComplete = true;

  constructor(
    readonly context: CommandContext,
    readonly options: CopyOptions,
  ) {
    this.follow = options.follow;
    this.staysOnMount = options.oneFileSystem;
    this.#guard = new OverwriteGuard(context, options.overwrite ?? {});
  }

  /** Returns whether everything was copied. What was not has been reported. */
  *copy(source: string, target: string): Task<boolean> {
    this.#source = source;
    this.#target = target;
    this.#isComplete = true;
    this.#copies.clear();
    yield* walkTree(this.context.sys, source, this);
    if (this.#isComplete) this.#guard.noteFilled(target);
    return this.#isComplete;
  }

  *enter(node: TreeNode): Task<"skip" | void> {
    const parent = this.#filling.at(-1);
    const target = parent ? joinPath(parent.path, node.name) : this.#target;
    const copying =
      node.type === "directory" ? this.#startDirectory(node, target) : this.#copyFile(node, target);
    if (yield* succeeds(this.context, copying)) return;
    this.#isComplete = false;
    return "skip";
  }

  /** A directory gets its attributes last: filling it changes its time, and may need permission. */
  *leave(node: TreeNode): Task {
    const { path, isNew } = this.#filling.pop()!;
    const { sys } = this.context;
    const { preserved } = this.options;
    const stat = yield* node.stat();
    if (isNew && preserved.mode !== true) {
      yield* unlessError(
        setNewDirectoryMode(sys, path, creationMode(stat, preserved) & ~(yield* sys.umask())),
      );
    }
    if (!(yield* succeeds(this.context, copyAttributes(sys, stat, path, preserved)))) {
      this.#isComplete = false;
    }
  }

  report(trouble: Trouble): Task {
    this.#isComplete = false;
    const path = quote(trouble.path);
    if (trouble.kind === "loop")
      return this.context.fail(`cannot copy cyclic symbolic link ${path}`);
    const action = trouble.kind === "inaccessible" ? "cannot stat" : "cannot access";
    return this.context.fail(`${action} ${path}: ${trouble.error.message}`);
  }

  *#startDirectory(node: TreeNode, target: string): Task {
    const { sys } = this.context;
    const source = { path: node.path, stat: yield* node.stat() };
    if (!this.options.recursive) {
      throw new FileError(`-r not specified; omitting directory ${quote(node.path)}`);
    }
    if (this.#copies.has(identityOf(source.stat))) {
      throw new FileError(
        `cannot copy a directory, ${quote(this.#source)}, into itself, ${quote(this.#target)}`,
      );
    }
    const old = yield* step("cannot stat", target, unlessError(sys.lstat(target), "ENOENT"));
    if (old) {
      if (identityOf(old) === identityOf(source.stat)) throw sameFile(node.path, target);
      requireSameKind(source, { path: target, stat: old });
    } else {
      yield* step("cannot create directory", target, this.#makePrivateDirectory(target));
      yield* this.#announce(node.path, target);
    }
    this.#copies.add(identityOf(old ?? (yield* step("cannot stat", target, sys.lstat(target)))));
    this.#filling.push({ path: target, isNew: !old });
  }

  *#makePrivateDirectory(path: string): Task {
    const { sys } = this.context;
    yield* sys.mkdir(path, 0o700);
    if ((yield* sys.umask()) & 0o700) yield* setNewDirectoryMode(sys, path, 0o700);
  }

  *#copyFile(node: TreeNode, target: string): Task {
    const { sys } = this.context;
    const { overwrite, makesLinks, removesTarget, preserved } = this.options;
    const source = { path: node.path, stat: yield* this.#statOfSource(node) };
    const isLink = makesLinks || node.type === "symlink";
    const replaces = isLink || removesTarget === "always" || overwrite?.backups !== undefined;
    const old = yield* this.#statOfTarget(target, replaces);
    if (old && !(yield* this.#guard.allows(source, { path: target, stat: old }))) return;

    const backup = old && overwrite?.backups && (yield* overwrite.backups.make(target, node.path));
    if (old && replaces && !backup && (!makesLinks || removesTarget)) {
      yield* step("cannot remove", target, sys.unlink(target));
    }
    yield* this.#announce(node.path, target, backup);
    const mode = creationMode(source.stat, preserved);
    const how = { mode, isNew: !old || replaces, mayRemove: removesTarget !== undefined };
    const making = isLink
      ? this.#makeLink(node.path, target)
      : copyContents(sys, node.path, target, how);
    yield* orRestore(sys, target, backup, making);
    if (!makesLinks) yield* copyAttributes(sys, source.stat, target, preserved);
  }

  *#statOfSource(node: TreeNode): Task<Stat> {
    const follows = this.follow === "always" || (this.follow === "root" && !node.parent);
    // The walk lets a dangling link stand for itself, but here it is an error.
    const looking =
      follows && node.type === "symlink" ? this.context.sys.stat(node.path) : node.stat();
    const stat = yield* step("cannot stat", node.path, looking);
    // A tree is copied as it is, and PennFAT cannot hold a device. Its contents may never end.
    if (this.options.recursive && (stat.type === "device" || stat.type === "pipe")) {
      throw new FileError(`cannot copy special file ${quote(node.path)}: Operation not permitted`);
    }
    return stat;
  }

  /** What is in the way: the entry that would be replaced, or the file that would be written. */
  *#statOfTarget(target: string, replaces: boolean): Task<Stat | undefined> {
    const { sys } = this.context;
    const entry = yield* step("cannot stat", target, unlessError(sys.lstat(target), "ENOENT"));
    if (replaces || entry?.type !== "symlink") return entry;
    const file = yield* step("cannot stat", target, unlessError(sys.stat(target), "ENOENT"));
    if (!file) throw new FileError(`not writing through dangling symlink ${quote(target)}`);
    return file;
  }

  *#makeLink(path: string, target: string): Task {
    const { sys } = this.context;
    const { makesLinks } = this.options;
    if (makesLinks && !path.startsWith("/") && directoryName(target) !== ".") {
      throw new FileError(
        `${quoteIfNeeded(target)}: can make relative symbolic links only in current directory`,
      );
    }
    const text = makesLinks
      ? path
      : yield* step("cannot read symbolic link", path, sys.readlink(path));
    yield* step("cannot create symbolic link", target, sys.symlink(text, target));
  }

  *#announce(source: string, target: string, backup?: string): Task {
    const { announcement } = this.options;
    if (announcement === undefined) return;
    yield* this.context.stdout.write(announcement + describeTransfer(source, target, backup));
  }
}
