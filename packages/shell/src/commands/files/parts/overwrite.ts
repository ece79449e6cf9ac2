/* Whether cp or mv may put a file where there is one already. The source is never put at risk. */
import type { Stat, Sys, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { unlessError } from "../../../command/errors.js";
import { flag } from "../../../command/options.js";
import { quote } from "../../../command/quote.js";
import type { Backups } from "./backup.js";
import { confirm } from "./confirm.js";
import { FileError, completes } from "./failure.js";

export const overwriteOptions = {
  interactive: flag("i", "ask before replacing a file"),
  noClobber: flag("n", "never replace a file"),
  update: flag("u", "replace a file only with a newer one"),
};

export interface OverwriteRules {
  /** By default, always. "askIfProtected" asks only when standard input is a terminal. */
  readonly when?: "always" | "never" | "ask" | "askIfProtected";
  readonly onlyIfOlder?: boolean;
  readonly backups?: Backups;
}

interface PlacedFile {
  readonly path: string;
  readonly stat: Stat;
}

export class OverwriteGuard {
  /** Where this command has put its operands so far. Two with one name must not become one file. */
  readonly #filled = new Set<string>();

  constructor(
    readonly context: CommandContext,
    readonly rules: OverwriteRules,
  ) {}

  noteFilled(target: string): void {
    this.#filled.add(target);
  }

  /** False if the user wants `target` kept. Throws if replacing it would be a mistake. */
  *allows(source: PlacedFile, target: PlacedFile): Task<boolean> {
    const { sys } = this.context;
    const { when, onlyIfOlder, backups } = this.rules;
    if (when === "never") return false;
    if (yield* areSameFile(sys, source, target)) throw sameFileError(source.path, target.path);
    const isFile = source.stat.type !== "directory";
    if (isFile && onlyIfOlder && source.stat.mtime <= target.stat.mtime) return false;
    requireSameKind(source, target);
    if (isFile && !backups && this.#filled.has(target.path)) {
      throw new FileError(
        `will not overwrite just-created ${quote(target.path)} with ${quote(source.path)}`,
      );
    }
    const asks = when === "ask" || (when === "askIfProtected" && (yield* sys.isatty(0)));
    return !asks || (yield* this.#ask(target));
  }

  *#ask({ path, stat }: PlacedFile): Task<boolean> {
    const { context } = this;
    if (stat.type !== "symlink" && !(yield* completes(context.sys.access(path, "write")))) {
      const mode = stat.mode.toString(8).padStart(4, "0");
      return yield* confirm(
        context,
        `${context.name}: replace ${quote(path)}, overriding mode ${mode}? `,
      );
    }
    if (this.rules.when === "askIfProtected") return true;
    return yield* confirm(context, `${context.name}: overwrite ${quote(path)}? `);
  }
}

export function sameFileError(source: string, target: string): FileError {
  return new FileError(`${quote(source)} and ${quote(target)} are the same file`);
}

export function requireSameKind(source: PlacedFile, target: PlacedFile): void {
  const isDirectory = source.stat.type === "directory";
  if (isDirectory === (target.stat.type === "directory")) return;
  throw new FileError(
    isDirectory
      ? `cannot overwrite non-directory ${quote(target.path)} with directory ${quote(source.path)}`
      : `cannot overwrite directory ${quote(target.path)} with non-directory`,
  );
}

/** A link counts as the file that it leads to, which would be lost if the link took its place. */
function* areSameFile(sys: Sys, source: PlacedFile, target: PlacedFile): Task<boolean> {
  if (isOneFile(source.stat, target.stat)) return true;
  const referent = source.stat.type === "symlink" && (yield* unlessError(sys.stat(source.path)));
  return !!referent && isOneFile(referent, target.stat);
}

/** Pipes have no identity. */
function isOneFile(a: Stat, b: Stat): boolean {
  return a.device !== 0 && a.device === b.device && a.inode === b.inode;
}
