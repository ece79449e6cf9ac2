/* Works out which files to compare with which. Symbolic links are followed. */
import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { CommandError, isSystemError } from "../../../command/errors.js";
import { quoteIfNeeded } from "../../../command/quote.js";
import { sortInSteps } from "../../../command/sort-in-steps.js";
import { identityOf } from "../../../command/walk.js";
import { compareBytewise } from "../../../text/collate.js";
import { baseName, joinPath } from "../../../text/path.js";
import { describeType } from "../parts/file-types.js";
import { ContentComparer, type Side } from "./contents.js";
import type { Settings } from "./settings.js";

/** About what one name that waits to be compared takes in memory. */
const NAME_BYTES = 128;

/** Two directories that are being compared. */
interface Level {
  readonly left: Side;
  readonly right: Side;
  readonly leftNames: ReadonlySet<string>;
  readonly rightNames: ReadonlySet<string>;
  /** The names that are still to come, last first. */
  readonly waiting: string[];
}

export class Comparer {
  hasDifference = false;
  /** Outermost first. They are kept here, as a tree can be deeper than the host's stack. */
  readonly #levels: Level[] = [];
  readonly #contents: ContentComparer;

  constructor(
    readonly context: CommandContext,
    readonly settings: Settings,
  ) {
    this.#contents = new ContentComparer(context, settings);
  }

  *compare(oldPath: string, newPath: string): Task {
    yield* this.#compareOperands(oldPath, newPath);
    for (let level; (level = this.#levels.at(-1));) {
      const name = level.waiting.pop();
      if (name === undefined) this.#levels.pop();
      else yield* this.#compareEntries(level, name);
    }
  }

  *#compareOperands(oldPath: string, newPath: string): Task {
    const { newFile } = this.settings.options;
    let left = yield* this.#examine(oldPath, newFile);
    let right = yield* this.#examine(newPath, newFile && left?.stat !== undefined);
    if (left?.stat && right?.stat && isDirectory(left) !== isDirectory(right)) {
      if (isDirectory(left)) left = yield* this.#namesake(left, right);
      else right = yield* this.#namesake(right, left);
    }
    if (left && right) yield* this.#comparePair(left, right);
  }

  /** A file and a directory are compared through the file of the same name in that. */
  #namesake(directory: Side, file: Side): Task<Side | undefined> {
    if (file.path === "-") throw new CommandError("cannot compare '-' to a directory");
    return this.#examine(joinPath(directory.path, baseName(file.path)), false);
  }

  *#compareEntries(level: Level, name: string): Task {
    const [isInLeft, isInRight] = [level.leftNames.has(name), level.rightNames.has(name)];
    this.context.sys.reserve(-NAME_BYTES);
    if (isInLeft !== isInRight && !this.settings.options.newFile) {
      return yield* this.#differ(`Only in ${(isInLeft ? level.left : level.right).path}: ${name}`);
    }
    const left = yield* this.#examine(joinPath(level.left.path, name), !isInLeft);
    const right = yield* this.#examine(joinPath(level.right.path, name), !isInRight);
    if (left && right) yield* this.#comparePair(left, right);
  }

  *#comparePair(left: Side, right: Side): Task {
    const isInside = this.#levels.length > 0;
    // Inside directories, a device is not read: it may never end.
    const areFiles = [left, right].every(
      ({ stat }) => !stat || (isInside ? stat.type === "file" : stat.type !== "directory"),
    );
    if (areFiles) {
      if (yield* this.#contents.compare(left, right, isInside)) this.hasDifference = true;
    } else if ([left, right].some((side) => side.stat && !isDirectory(side))) {
      yield* this.#differ(`File ${describe(left)} while file ${describe(right)}`);
    } else if (isInside && !this.settings.options.recursive) {
      yield* this.context.stdout.write(`Common subdirectories: ${left.path} and ${right.path}\n`);
    } else {
      yield* this.#enter(left, right);
    }
  }

  *#enter(left: Side, right: Side): Task {
    const { context } = this;
    if (this.#isLoop(left, "left") && this.#isLoop(right, "right")) {
      return yield* context.fail(
        `${quoteIfNeeded((left.stat ? left : right).path)}: recursive directory loop`,
      );
    }
    const leftNames = yield* this.#namesIn(left);
    const rightNames = yield* this.#namesIn(right);
    if (!leftNames || !rightNames) return;
    const names = [...new Set([...leftNames, ...rightNames])];
    context.sys.reserve(names.length * NAME_BYTES);
    const sorted = yield* sortInSteps(context.sys, names, compareBytewise);
    this.#levels.push({ left, right, leftNames, rightNames, waiting: sorted.reverse() });
  }

  /** Whether this side has nothing new: it is missing, or is a directory that is open already. */
  #isLoop({ stat }: Side, side: "left" | "right"): boolean {
    const open = this.#levels.map((level) => level[side].stat);
    return !stat || open.some((other) => other && identityOf(other) === identityOf(stat));
  }

  *#namesIn({ path, stat }: Side): Task<Set<string> | undefined> {
    const { context, settings } = this;
    if (!stat) return new Set();
    const entries = yield* context.attempt(quoteIfNeeded(path), context.sys.readdir(path));
    const isWanted = (name: string) => !settings.excluded.some((pattern) => pattern.matches(name));
    return entries && new Set(entries.map(({ name }) => name).filter(isWanted));
  }

  /** Undefined after an error, which has been reported. */
  *#examine(path: string, mayLack: boolean): Task<Side | undefined> {
    const { context } = this;
    try {
      return { path, stat: yield* path === "-" ? context.sys.fstat(0) : context.sys.stat(path) };
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (mayLack && error.code === "ENOENT") return { path, stat: undefined };
      yield* context.fail(`${quoteIfNeeded(path)}: ${error.message}`);
      return undefined;
    }
  }

  #differ(message: string): Task {
    this.hasDifference = true;
    return this.context.stdout.write(`${message}\n`);
  }
}

function isDirectory({ stat }: Side): boolean {
  return stat?.type === "directory";
}

function describe({ path, stat }: Side): string {
  return `${path} is ${stat ? `a ${describeType(stat)}` : "missing"}`;
}
