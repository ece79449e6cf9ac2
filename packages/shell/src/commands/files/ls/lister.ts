/* Gathers what ls lists. A directory's own names and types are enough unless an option says not. */
import type { DirectoryEntry, HeldDirectory, Path, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { unlessError } from "../../../command/errors.js";
import { quote, quoteIfNeeded } from "../../../command/quote.js";
import { sortInSteps } from "../../../command/sort-in-steps.js";
import { identityOf } from "../../../command/walk.js";
import { joinPath } from "../../../text/path.js";
import { compilePattern, type Pattern } from "../../../text/pattern.js";
import type { Item } from "./item.js";
import { comparisonFor, type Comparison } from "./order.js";
import type { Printer } from "./printer.js";
import type { Settings } from "./settings.js";

/** About what one listed file takes in memory. */
const ITEM_BYTES = 256;

const DOTS: readonly DirectoryEntry[] = [
  { name: ".", type: "directory" },
  { name: "..", type: "directory" },
];

/** A directory that is waiting to be listed. */
interface Pending {
  readonly path: string;
  /** Named from its parent, so that a tree may be deeper than the longest path. */
  readonly place: Path;
  readonly parent?: Pending;
  /** Known once it has been reached, if links are being followed. */
  identity?: string;
}

export class Lister {
  /** Whether something worse has happened than trouble with a file inside a directory. */
  hasSeriousTrouble = false;
  readonly #ignored: readonly Pattern[];
  readonly #needsStat: boolean;
  readonly #comparison: Comparison | undefined;

  constructor(
    readonly context: CommandContext,
    readonly settings: Settings,
    readonly printer: Printer,
  ) {
    const { options, dotted, order, marks, isColored } = settings;
    const patterns = [...options.ignore, ...(dotted === "hidden" ? options.hide : [])];
    if (options.ignoreBackups) patterns.push("*~");
    this.#ignored = patterns.map((pattern) => compilePattern(pattern));
    this.#comparison = comparisonFor(context.sys, settings);
    this.#needsStat =
      printer.details.length > 0 ||
      order === "time" ||
      order === "size" ||
      marks === "classify" ||
      isColored;
  }

  /** Lists the operands that are files, and then those that are directories. */
  *list(paths: readonly string[]): Task {
    const { directory, recursive } = this.settings.options;
    const found: Item[] = [];
    for (const path of paths) {
      const item = yield* this.context.attempt(
        () => `cannot access ${quote(path)}`,
        this.#operand(path),
      );
      if (item) found.push(item);
      else this.hasSeriousTrouble = true;
    }
    const items = yield* this.#sorted(found);
    const isOpened = ({ type }: Item) => type === "directory" && !directory;
    yield* this.printer.print(items.filter((item) => !isOpened(item)));
    const pending = items
      .filter(isOpened)
      .map(({ name }): Pending => ({ path: name, place: name }))
      .reverse();
    for (let next; (next = pending.pop());) {
      const inside = yield* this.#listDirectory(next, recursive || paths.length > 1);
      for (const subdirectory of inside.reverse()) pending.push(subdirectory);
    }
  }

  *#operand(path: string): Task<Item> {
    const { sys } = this.context;
    const { options, layout, marks } = this.settings;
    const follows = options.dereference || options.dereferenceCommandLine;
    const item = yield* this.#examine(path, path, follows);
    if (item.type !== "symlink" || options.directory || layout === "long" || marks === "classify") {
      return item;
    }
    const stat = yield* unlessError(sys.stat(path));
    return stat?.type === "directory" ? { name: path, type: stat.type, stat } : item;
  }

  /** Returns the directories in it that are to be listed too. */
  *#listDirectory(directory: Pending, hasHeading: boolean): Task<Pending[]> {
    const { context, printer, settings } = this;
    const { path, place } = directory;
    const failure = () => `cannot open directory ${quote(path)}`;
    const from = yield* context.attempt(failure, context.sys.holdDirectory(place));
    const entries = from && (yield* context.attempt(failure, context.sys.readdir(from)));
    if (!entries && !directory.parent) this.hasSeriousTrouble = true;
    if (!entries || (yield* this.#isLoop(directory))) return [];
    context.sys.reserve(entries.length * ITEM_BYTES);
    if (hasHeading) printer.heading(path);
    const all = settings.dotted === "all" ? DOTS.concat(entries) : entries;
    const items = yield* this.#sorted(yield* this.#itemsOf(path, from, all));
    printer.total(items);
    yield* printer.print(items);
    context.sys.reserve(-entries.length * ITEM_BYTES);
    if (!settings.options.recursive) return [];
    return items
      .filter(({ name, type }) => type === "directory" && name !== "." && name !== "..")
      .map(({ name }) => ({
        path: joinPath(path, name),
        place: { from, path: name },
        parent: directory,
      }));
  }

  *#isLoop(directory: Pending): Task<boolean> {
    const { context } = this;
    if (!this.settings.options.dereference) return false;
    directory.identity = identityOf(yield* context.sys.stat(directory.place));
    let ancestor = directory.parent;
    while (ancestor && ancestor.identity !== directory.identity) ancestor = ancestor.parent;
    if (!ancestor) return false;
    this.hasSeriousTrouble = true;
    yield* context.fail(`${quoteIfNeeded(directory.path)}: not listing already-listed directory`);
    return true;
  }

  *#itemsOf(
    directory: string,
    from: HeldDirectory,
    entries: readonly DirectoryEntry[],
  ): Task<Item[]> {
    const { context, settings } = this;
    const { dereference, recursive, groupDirectoriesFirst } = settings.options;
    const needsReferent =
      groupDirectoriesFirst || (dereference && (recursive || settings.marks !== "none"));
    const items: Item[] = [];
    for (const entry of entries) {
      if (context.sys.isDue()) yield* context.sys.checkpoint();
      if (!this.#isShown(entry.name)) continue;
      const { name, type } = entry;
      if (this.#needsStat || (needsReferent && type === "symlink")) {
        const failure = () =>
          `cannot access ${quote(directory === "." ? name : joinPath(directory, name))}`;
        const examining = this.#examine(name, { from, path: name }, dereference);
        items.push((yield* context.attempt(failure, examining)) ?? entry);
      } else {
        items.push(entry);
      }
    }
    return items;
  }

  #isShown(name: string): boolean {
    if (name[0] === "." && this.settings.dotted === "hidden") return false;
    return !this.#ignored.some((pattern) => pattern.matches(name));
  }

  *#examine(name: string, path: Path, follows: boolean): Task<Item> {
    const { sys } = this.context;
    const stat = yield* follows ? sys.stat(path) : sys.lstat(path);
    if (stat.type !== "symlink") return { name, type: stat.type, stat };
    const link = { text: yield* sys.readlink(path), stat: yield* unlessError(sys.stat(path)) };
    return { name, type: stat.type, stat, link };
  }

  *#sorted(items: Item[]): Task<Item[]> {
    const compare = this.#comparison;
    return compare ? yield* sortInSteps(this.context.sys, items, compare) : items;
  }
}
