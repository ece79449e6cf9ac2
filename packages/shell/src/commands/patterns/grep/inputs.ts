import type { DirectoryEntry, Stat, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { isSystemError, unlessError } from "../../../command/errors.js";
import { walkTree, type TreeNode, type Trouble } from "../../../command/walk.js";
import { Reader } from "../../../io/reader.js";
import type { NameFilter } from "./name-filter.js";
import type { Printer } from "./printer.js";
import { Search } from "./search.js";
import type { Selector } from "./selector.js";
import { TROUBLE, type Settings } from "./settings.js";

/** The digits in the largest file offset, for aligning numbers when the size is unknown. */
const WIDEST_NUMBER = 19;

/** Goes through the files and directories that grep was given. */
export class Inputs {
  #hasMatch = false;
  #showsNames = false;
  /** Where the output goes, if that is a file that would grow for ever were it searched. */
  #outputFile: Stat | undefined;
  readonly #settings: Settings;

  constructor(
    readonly context: CommandContext,
    readonly selector: Selector,
    readonly printer: Printer,
    readonly filter: NameFilter,
  ) {
    this.#settings = printer.settings;
  }

  /** Returns the exit status. */
  *searchAll(paths: readonly string[]): Task<number> {
    const { report, maxCount, showsNames, directories } = this.#settings;
    this.#showsNames = showsNames ?? paths.length > 1;
    if (report === "lines" && maxCount > 1) {
      const output = yield* unlessError(this.context.sys.fstat(1));
      if (output?.type === "file" && output.inode !== 0) this.#outputFile = output;
    }
    if (paths.length === 0) {
      yield* directories === "recurse" ? this.#walk(".", "./") : this.#file("-");
    }
    for (const path of paths) if (!this.#isDone) yield* this.#operand(path);
    if (this.#isDone) return 0;
    return this.context.hasFailed ? TROUBLE : this.#hasMatch ? 0 : 1;
  }

  get #isDone(): boolean {
    return this.#hasMatch && this.#settings.report === "nothing";
  }

  *#operand(path: string): Task {
    const { directories, devices } = this.#settings;
    const stat = path === "-" ? undefined : yield* unlessError(this.context.sys.stat(path));
    if (stat?.type === "directory") {
      if (directories === "skip" || !this.filter.admitsDirectory(path)) return;
      if (directories === "recurse") return yield* this.#walk(path, "");
    } else if (stat && (!this.filter.admitsFile(path) || (devices === "skip" && isDevice(stat)))) {
      return;
    }
    yield* this.#file(path);
  }

  /** `hidden` is the start of each path that is left out of its name. */
  *#walk(root: string, hidden: string): Task {
    yield* walkTree(this.context.sys, root, {
      follow: this.#settings.values.dereferenceRecursive ? "always" : "root",
      enter: (node) => this.#enter(node, node.path.slice(hidden.length)),
      report: (trouble) => this.#report(trouble, trouble.path.slice(hidden.length) || root),
    });
  }

  *#enter(node: TreeNode, name: string): Task<"skip" | "stop" | void> {
    const { values, devices = values.dereferenceRecursive ? "read" : "skip" } = this.#settings;
    if (node.type === "directory") {
      return node.depth === 0 || this.filter.admitsDirectory(node.name) ? undefined : "skip";
    }
    if (node.type === "symlink" && !values.dereferenceRecursive) return;
    if (!this.filter.admitsFile(node.name) || (devices === "skip" && isDevice(node))) return;
    yield* this.#file(name, this.#settings.showsNames ?? true, node);
    if (this.#isDone) return "stop";
  }

  *#report(trouble: Trouble, name: string): Task {
    if (trouble.kind !== "loop") return yield* this.#fail(name, trouble.error.message);
    if (this.#settings.values.noMessages) return;
    yield* this.context.warn(`${name}: warning: recursive directory loop`);
  }

  *#file(path: string, showsName = this.#showsNames, node?: TreeNode): Task {
    const isStdin = path === "-" && !node;
    const name = isStdin ? (this.#settings.values.label ?? "(standard input)") : path;
    let input: Reader | undefined;
    let search: Search | undefined;
    try {
      input = yield* node ? this.#open(node) : this.context.open(path);
      const { initialTab } = this.#settings.values;
      const stat = this.#outputFile || initialTab ? yield* input.sys.fstat(input.fd) : undefined;
      if (
        stat &&
        stat.inode === this.#outputFile?.inode &&
        stat.device === this.#outputFile.device
      ) {
        return yield* this.#fail(name, "input file is also the output");
      }
      const source = { name, showsName, numberWidth: initialTab ? this.#numberWidth(stat!) : 0 };
      search = new Search(this.context, this.selector, this.printer, source);
      yield* search.read(input);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* this.#fail(name, error.message);
    } finally {
      if (input && input !== this.context.stdin) yield* input.close();
    }
    if (!search) return;
    this.#hasMatch ||= search.count > 0;
    yield* search.conclude();
  }

  *#open({ place, follow }: TreeNode): Task<Reader> {
    const { sys, stdout } = this.context;
    return new Reader(sys, yield* sys.open(place, { follow }), stdout);
  }

  #numberWidth({ type, size }: Stat): number {
    if (type !== "file") return WIDEST_NUMBER;
    return String(size + Number(this.#settings.values.lineNumber)).length;
  }

  *#fail(name: string, reason: string): Task {
    this.context.hasFailed = true;
    if (!this.#settings.values.noMessages) yield* this.context.warn(`${name}: ${reason}`);
  }
}

function isDevice({ type }: Pick<DirectoryEntry, "type">): boolean {
  return type === "device" || type === "pipe";
}
