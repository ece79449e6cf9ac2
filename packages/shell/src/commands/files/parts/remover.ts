/* Removes trees, for rm and for a move between mounts. It never follows a link. */
import { SystemError, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { isSystemError, unlessError } from "../../../command/errors.js";
import { quote } from "../../../command/quote.js";
import { walkTree, type TreeNode, type Trouble, type Visitor } from "../../../command/walk.js";
import { confirm } from "./confirm.js";
import { describeTrouble, completes } from "./failure.js";
import { describeType } from "./file-types.js";
import { refusesRoot } from "./root-guard.js";

interface RemoveOptions {
  /** Which directories may go. */
  readonly directories: "none" | "empty" | "all";
  /** Which files to ask about first. */
  readonly asksAbout?: "protected" | "all";
  readonly ignoresMissing?: boolean;
  readonly mayRemoveRoot?: boolean;
  readonly oneFileSystem?: boolean;
  readonly verbose?: boolean;
}

export class Remover implements Visitor {
  /** Directories with something left in them. That has been explained, so they stay in silence. */
  readonly #occupied = new WeakSet<TreeNode>();
  /** The directory whose contents are being removed. */
  #current: TreeNode | undefined;
  /** Why it could not be listed. That is no failure if it turns out to be empty. */
  #listingError: SystemError | undefined;

  constructor(
    readonly context: CommandContext,
    readonly options: RemoveOptions,
  ) {}

  *remove(path: string): Task {
    yield* walkTree(this.context.sys, path, this);
  }

  enter(node: TreeNode): Task<"skip" | void> {
    return node.type === "directory" ? this.#enterDirectory(node) : this.#erase(node);
  }

  *leave(node: TreeNode): Task {
    this.#current = node.parent;
    if (this.#occupied.has(node)) this.#keepCurrent();
    else yield* this.#erase(node);
    this.#listingError = undefined;
  }

  *report(trouble: Trouble): Task {
    if (trouble.kind === "unreadable") this.#listingError = trouble.error;
    else if (trouble.kind === "inaccessible") yield* this.#fail(trouble.path, trouble.error);
    else yield* this.context.fail(describeTrouble(trouble));
  }

  *#enterDirectory(node: TreeNode): Task<"skip" | void> {
    const { directories } = this.options;
    if (directories === "none") yield* this.#fail(node.path, new SystemError("EISDIR"));
    else if (directories === "empty") yield* this.#erase(node);
    else if (yield* this.#mayDescend(node)) return void (this.#current = node);
    else this.#keepCurrent();
    return "skip";
  }

  *#mayDescend(node: TreeNode): Task<boolean> {
    const { context, options } = this;
    const { path, name, parent } = node;
    if (name === "." || name === "..") {
      yield* context.fail(`refusing to remove '.' or '..' directory: skipping ${quote(path)}`);
      return false;
    }
    if (!parent && !options.mayRemoveRoot && (yield* refusesRoot(context, node))) return false;
    if (options.oneFileSystem && parent) {
      if ((yield* node.stat()).device !== (yield* parent.stat()).device) {
        yield* context.fail(`skipping ${quote(path)}, since it's on a different device`);
        return false;
      }
    }
    if (!options.asksAbout || !(yield* this.#hasContents(node))) return true;
    return yield* this.#isApproved("descend into", node);
  }

  *#hasContents(node: TreeNode): Task<boolean> {
    const entries = yield* unlessError(this.context.sys.readdir(node.place));
    return entries !== undefined && entries.length > 0;
  }

  *#erase(node: TreeNode): Task {
    const { sys, stdout } = this.context;
    const isDirectory = node.type === "directory";
    try {
      if (this.options.asksAbout && !(yield* this.#isApproved("remove", node))) return;
      yield* isDirectory ? sys.rmdir(node.place) : sys.unlink(node.place);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return yield* this.#fail(node.path, this.#listingError ?? error);
    }
    if (this.options.verbose) {
      yield* stdout.write(`removed ${isDirectory ? "directory " : ""}${quote(node.path)}\n`);
    }
  }

  *#isApproved(action: string, node: TreeNode): Task<boolean> {
    const { context } = this;
    const isProtected =
      node.type !== "symlink" && !(yield* completes(context.sys.access(node.place, "write")));
    if (!isProtected && this.options.asksAbout !== "all") return true;
    const kind = (isProtected ? "write-protected " : "") + describeType(yield* node.stat());
    return yield* confirm(context, `${context.name}: ${action} ${kind} ${quote(node.path)}? `);
  }

  *#fail(path: string, error: SystemError): Task {
    const isMissing = error.code === "ENOENT" || (error.code === "ENOTDIR" && !this.#current);
    if (isMissing && this.options.ignoresMissing) return;
    this.#keepCurrent();
    yield* this.context.fail(`cannot remove ${quote(path)}: ${error.message}`);
  }

  #keepCurrent(): void {
    if (this.#current) this.#occupied.add(this.#current);
  }
}
