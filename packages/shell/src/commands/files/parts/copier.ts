/* Copies trees, for cp and for a move between mounts. */
import type { HeldDirectory, Path, Stat, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { unlessError } from "../../../command/errors.js";
import { quote, quoteIfNeeded } from "../../../command/quote.js";
import { identityOf, walkTree } from "../../../command/walk.js";
import type { LinkPolicy, NamedFile, TreeNode, Trouble, Visitor } from "../../../command/walk.js";
import { SET_GROUP_ID } from "../../../text/mode.js";
import { directoryName, joinPath } from "../../../text/path.js";
import { describeTransfer, orRestore } from "./backup.js";
import { copyAttributes, copyContents, creationMode, type Preserved } from "./copy-file.js";
import { FileError, step, succeeds } from "./failure.js";
import { OverwriteGuard, requireSameKind, sameFileError } from "./overwrite.js";
import type { OverwriteRules } from "./overwrite.js";

interface CopyOptions {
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

/** A new directory stays private, and open to its owner, until it has been filled. */
const WHILE_FILLING = 0o700;

/** A directory of the copy. */
interface Filling {
  readonly target: NamedFile;
  readonly held: HeldDirectory;
  readonly isNew: boolean;
  /** The set-group-ID bit, if it has one. A new directory keeps what its parent gave it. */
  readonly setGroupId: number;
}

export class Copier implements Visitor {
  readonly follow: LinkPolicy;
  readonly staysOnMount: boolean | undefined;
  readonly #guard: OverwriteGuard;
  /** The directories being filled, outermost first. */
  readonly #filling: Filling[] = [];
  /** The directories of the copy. If the walk came to one and went in, it would never end. */
  readonly #copies = new Set<string>();
  #source = "";
  #target = "";
  #umask = 0;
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
    this.#umask = yield* this.context.sys.umask();
    this.#isComplete = true;
    this.#copies.clear();
    yield* walkTree(this.context.sys, source, this);
    if (this.#isComplete) this.#guard.noteFilled(target);
    return this.#isComplete;
  }

  *enter(node: TreeNode): Task<"skip" | void> {
    const target = this.#targetFor(node);
    const copying =
      node.type === "directory" ? this.#startDirectory(node, target) : this.#copyFile(node, target);
    if (yield* succeeds(this.context, copying)) return;
    this.#isComplete = false;
    return "skip";
  }

  /** A directory gets its attributes last: filling it changes its time, and may need permission. */
  *leave(node: TreeNode): Task {
    const { target, isNew, setGroupId } = this.#filling.pop()!;
    const { sys } = this.context;
    const { preserved } = this.options;
    const stat = yield* node.stat();
    if (isNew && preserved.mode !== true) {
      const mode = (creationMode(stat, preserved) & ~this.#umask) | setGroupId;
      yield* unlessError(sys.chmod(target.place, mode, { follow: false }));
    }
    if (!(yield* succeeds(this.context, copyAttributes(sys, stat, target, preserved)))) {
      this.#isComplete = false;
    }
  }

  report(trouble: Trouble): Task {
    this.#isComplete = false;
    const path = quote(trouble.path);
    if (trouble.kind === "loop") {
      return this.context.fail(`cannot copy cyclic symbolic link ${path}`);
    }
    const action = trouble.kind === "inaccessible" ? "cannot stat" : "cannot access";
    return this.context.fail(`${action} ${path}: ${trouble.error.message}`);
  }

  #targetFor({ name }: TreeNode): NamedFile {
    const parent = this.#filling.at(-1);
    if (!parent) return { path: this.#target, place: this.#target, follow: false };
    const place = { from: parent.held, path: name };
    return { path: joinPath(parent.target.path, name), place, follow: false };
  }

  *#startDirectory(node: TreeNode, target: NamedFile): Task {
    const { sys } = this.context;
    const { path, place } = target;
    const source = { path: node.path, stat: yield* node.stat() };
    if (!this.options.recursive) {
      throw new FileError(`-r not specified; omitting directory ${quote(node.path)}`);
    }
    if (this.#copies.has(identityOf(source.stat))) {
      throw new FileError(
        `cannot copy a directory, ${quote(this.#source)}, into itself, ${quote(this.#target)}`,
      );
    }
    const old = yield* this.#inTheWay(target, false);
    if (old) {
      if (identityOf(old) === identityOf(source.stat)) throw sameFileError(node.path, path);
      requireSameKind(source, { path, stat: old });
    }
    const stat = old ?? (yield* step("cannot create directory", path, this.#makeDirectory(place)));
    if (!old) yield* this.#announce(node.path, path);
    const held = yield* step("cannot access", path, sys.holdDirectory(place, { follow: false }));
    this.#copies.add(identityOf(stat));
    this.#filling.push({ target, held, isNew: !old, setGroupId: stat.mode & SET_GROUP_ID });
  }

  *#makeDirectory(place: Path): Task<Stat> {
    const { sys } = this.context;
    yield* sys.mkdir(place, WHILE_FILLING);
    const stat = yield* sys.lstat(place);
    if (this.#umask & WHILE_FILLING) {
      yield* sys.chmod(place, stat.mode | WHILE_FILLING, { follow: false });
    }
    return stat;
  }

  *#copyFile(node: TreeNode, target: NamedFile): Task {
    const { sys } = this.context;
    const { overwrite, makesLinks, removesTarget, preserved } = this.options;
    const { path, place } = target;
    const source = { path: node.path, stat: yield* this.#statOfSource(node) };
    const isLink = makesLinks || node.type === "symlink";
    const replaces = isLink || removesTarget === "always" || overwrite?.backups !== undefined;
    const old = yield* this.#inTheWay(target, !replaces);
    if (old && !(yield* this.#guard.allows(source, { path, stat: old }))) return;

    const backup = old && overwrite?.backups && (yield* overwrite.backups.make(path, node.path));
    if (old && replaces && !backup && (!makesLinks || removesTarget)) {
      yield* step("cannot remove", path, sys.unlink(place));
    }
    yield* this.#announce(node.path, path, backup);
    const mode = creationMode(source.stat, preserved);
    const how = { mode, isNew: !old || replaces, mayRemove: removesTarget !== undefined };
    const making = isLink ? this.#makeLink(node, target) : copyContents(sys, node, target, how);
    yield* backup ? orRestore(sys, path, backup, making) : making;
    const copy = { path, place, follow: !how.isNew };
    if (!makesLinks) yield* copyAttributes(sys, source.stat, copy, preserved);
  }

  *#statOfSource(node: TreeNode): Task<Stat> {
    // The walk lets a dangling link stand for itself, but here it is an error.
    const isDangling = node.follow && node.type === "symlink";
    const looking = isDangling ? this.context.sys.stat(node.place) : node.stat();
    const stat = yield* step("cannot stat", node.path, looking);
    // A tree is copied as it is, and PennFAT cannot hold a device. Its contents may never end.
    if (this.options.recursive && (stat.type === "device" || stat.type === "pipe")) {
      throw new FileError(`cannot copy special file ${quote(node.path)}: Operation not permitted`);
    }
    return stat;
  }

  /** The entry that is at `target` already or, with `writesThrough`, the file that it leads to. */
  *#inTheWay({ path, place }: NamedFile, writesThrough: boolean): Task<Stat | undefined> {
    if (this.#filling.at(-1)?.isNew) return undefined;
    const { sys } = this.context;
    const entry = yield* step(
      "cannot stat",
      path,
      unlessError(sys.tryStat(place, { follow: false }), "ENOENT"),
    );
    if (!writesThrough || entry?.type !== "symlink") return entry;
    const file = yield* step("cannot stat", path, unlessError(sys.stat(place), "ENOENT"));
    if (!file) throw new FileError(`not writing through dangling symlink ${quote(path)}`);
    return file;
  }

  *#makeLink(source: NamedFile, target: NamedFile): Task {
    const { sys } = this.context;
    const { makesLinks } = this.options;
    if (makesLinks && !source.path.startsWith("/") && directoryName(target.path) !== ".") {
      throw new FileError(
        `${quoteIfNeeded(target.path)}: can make relative symbolic links only in current directory`,
      );
    }
    const text = makesLinks
      ? source.path
      : yield* step("cannot read symbolic link", source.path, sys.readlink(source.place));
    yield* step("cannot create symbolic link", target.path, sys.symlink(text, target.place));
  }

  *#announce(source: string, target: string, backup?: string): Task {
    const { announcement } = this.options;
    if (announcement === undefined) return;
    yield* this.context.stdout.write(announcement + describeTransfer(source, target, backup));
  }
}
