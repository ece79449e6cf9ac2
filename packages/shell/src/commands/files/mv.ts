/* A move between mounts removes nothing, at either end, until the whole copy is safely made. */
import { SystemError, type Task } from "@pennos/kernel";
import { lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { isSystemError, unlessError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { randomLetters } from "../../command/random-name.js";
import { directoryName, isWithin, joinPath, withoutTrailingSlashes } from "../../text/path.js";
import { backupOptions, Backups, describeTransfer } from "./parts/backup.js";
import { Copier } from "./parts/copier.js";
import { destinationOptions, findDestination, targetOf } from "./parts/destination.js";
import { completes, step, succeeds } from "./parts/failure.js";
import { OverwriteGuard, overwriteOptions } from "./parts/overwrite.js";
import { Remover } from "./parts/remover.js";

const WHEN_TO_REPLACE = { force: "always", interactive: "ask", noClobber: "never" } as const;

export const mv = command({
  name: "mv",
  summary: "move or rename files and directories",
  operands: "SOURCE... TARGET",
  description:
    "If TARGET is a directory, each SOURCE is moved into it. A move to another mount is a copy " +
    "and then a removal; if the copy fails, both ends are left as they were.",
  options: {
    force: flag("f", "never ask before replacing a file"),
    ...overwriteOptions,
    ...backupOptions,
    ...destinationOptions,
    stripTrailingSlashes: flag("", "take any slashes off the end of each SOURCE"),
    verbose: flag("v", "name each file that is moved"),
  },
  example: { script: "touch draft\nmv draft final\nls", output: "final\n" },
  *run(context, options, operands, given) {
    const guard = new OverwriteGuard(context, {
      when: lastChoice(given, WHEN_TO_REPLACE) ?? "askIfProtected",
      onlyIfOlder: options.update,
      backups: Backups.from(context, options),
    });
    const mover = new Mover(context, guard, options.verbose);
    // Most moves give one file a name that is free, and one system call settles that.
    const isPair = operands.length === 2 && options.targetDirectory === undefined;
    const isPlain = isPair && !options.stripTrailingSlashes;
    if (isPlain && (yield* mover.renameIfFree(operands[0]!, operands[1]!))) return;

    const destination = yield* findDestination(context.sys, options, operands);
    for (const operand of destination.sources) {
      const source = options.stripTrailingSlashes ? withoutTrailingSlashes(operand) : operand;
      const target = targetOf(destination, source);
      if (yield* mover.renameIfFree(source, target)) continue;
      yield* succeeds(context, mover.moveWithCare(source, target));
    }
  },
});

class Mover {
  constructor(
    readonly context: CommandContext,
    readonly guard: OverwriteGuard,
    readonly isVerbose: boolean,
  ) {}

  /** False if anything at all is in the way. `moveWithCare` then deals with it, or explains it. */
  *renameIfFree(source: string, target: string): Task<boolean> {
    const renaming = this.context.sys.rename(source, target, { exclusive: true });
    if (!(yield* completes(renaming))) return false;
    yield* this.#noteMoved(source, target);
    return true;
  }

  *moveWithCare(source: string, target: string): Task {
    const { context, guard } = this;
    const stat = yield* step("cannot stat", source, context.sys.lstat(source));
    const old = yield* unlessError(context.sys.lstat(target));
    if (old && !(yield* guard.allows({ path: source, stat }, { path: target, stat: old }))) return;
    const { backups } = guard.rules;
    const backup = old && backups && (yield* backups.make(target, source));
    if (yield* move(context, source, target)) yield* this.#noteMoved(source, target, backup);
    else if (backup) yield* step("cannot un-backup", target, context.sys.rename(backup, target));
  }

  *#noteMoved(source: string, target: string, backup?: string): Task {
    this.guard.noteFilled(target);
    if (!this.isVerbose) return;
    yield* this.context.stdout.write(`renamed ${describeTransfer(source, target, backup)}`);
  }
}

/** Returns whether the file has moved. If not, that has been reported. */
function* move(context: CommandContext, source: string, target: string): Task<boolean> {
  try {
    const isRenamed = yield* completes(context.sys.rename(source, target), "EXDEV");
    return isRenamed || (yield* moveBetweenMounts(context, source, target));
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const isInside = error.code === "EINVAL" && (yield* contains(context, source, target));
    yield* context.fail(
      isInside
        ? `cannot move ${quote(source)} to a subdirectory of itself, ${quote(target)}`
        : `cannot move ${quote(source)} to ${quote(target)}: ${error.message}`,
    );
    return false;
  }
}

function* contains({ sys }: CommandContext, source: string, target: string): Task<boolean> {
  const outer = yield* unlessError(sys.realpath(source));
  const inner = yield* unlessError(sys.realpath(directoryName(target)));
  return !!outer && !!inner && isWithin(outer, inner);
}

function* moveBetweenMounts(
  context: CommandContext,
  source: string,
  target: string,
): Task<boolean> {
  const { sys } = context;
  // Without this, a link with a slash after it would have the directory behind it emptied.
  if (
    source.endsWith("/") &&
    (yield* sys.lstat(withoutTrailingSlashes(source))).type !== "directory"
  ) {
    throw new SystemError("ENOTDIR");
  }
  const preserved = { mode: true, ownership: true, timestamps: true };
  const copier = new Copier(context, { recursive: true, follow: "never", preserved });
  const remover = new Remover(context, { directories: "all", ignoresMissing: true });
  const aside = yield* setAside(context, target);
  if (!(yield* copier.copy(source, target))) {
    yield* remover.remove(target);
    if (aside) yield* sys.rename(aside, target);
    return false;
  }
  // The copy must be able to survive a power cut before the original goes.
  yield* sys.sync();
  if (aside) yield* remover.remove(aside);
  yield* remover.remove(source);
  return true;
}

/** Renames what is at `target`, if anything, and returns its new name. */
function* setAside({ sys }: CommandContext, target: string): Task<string | undefined> {
  const old = yield* unlessError(sys.lstat(withoutTrailingSlashes(target)), "ENOENT");
  if (!old) return undefined;
  if (old.type === "directory" && (yield* sys.readdir(target)).length > 0) {
    throw new SystemError("ENOTEMPTY");
  }
  const aside = joinPath(directoryName(target), `.replaced-${yield* randomLetters(sys, 12)}`);
  yield* sys.rename(target, aside);
  return aside;
}
