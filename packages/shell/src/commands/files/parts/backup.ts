/* Keeps a file that cp, mv or ln would replace, as `NAME~` or `NAME.~N~`. */
import type { Sys, Task } from "@pennos/kernel";
import { chooseMeaning } from "../../../command/choice.js";
import type { CommandContext } from "../../../command/context.js";
import { unlessError } from "../../../command/errors.js";
import { flag, optionalValue, value, type OptionValues } from "../../../command/options.js";
import { quote } from "../../../command/quote.js";
import { identityOf } from "../../../command/walk.js";
import { baseName, directoryName, withoutTrailingSlashes } from "../../../text/path.js";
import { FileError, step } from "./failure.js";

export const backupOptions = {
  keepOld: flag("b", "rename a file that would be replaced"),
  backup: optionalValue("", "KIND", "like -b: simple, numbered, existing (the default) or none"),
  suffix: value("S", "SUFFIX", "end a simple backup's name with SUFFIX, not ~"),
};

const KINDS = {
  none: undefined,
  off: undefined,
  simple: "simple",
  never: "simple",
  existing: "existing",
  nil: "existing",
  numbered: "numbered",
  t: "numbered",
} as const;

export class Backups {
  /** The backups that these options ask for, if any. */
  static from(
    context: CommandContext,
    { keepOld, backup, suffix }: OptionValues<typeof backupOptions>,
  ): Backups | undefined {
    if (!keepOld && backup === undefined && suffix === undefined) return undefined;
    const word = backup || context.env.get("VERSION_CONTROL") || "existing";
    const kind = chooseMeaning("backup type", word, KINDS);
    const ending = suffix ?? context.env.get("SIMPLE_BACKUP_SUFFIX");
    return kind && new Backups(context, kind, ending && !ending.includes("/") ? ending : "~");
  }

  private constructor(
    readonly context: CommandContext,
    readonly kind: "simple" | "existing" | "numbered",
    readonly suffix: string,
  ) {}

  /** Renames `target` to make way for `source`, and returns its new name. */
  *make(target: string, source: string): Task<string> {
    const { sys } = this.context;
    const path = withoutTrailingSlashes(target);
    const last = this.kind === "simple" ? 0 : yield* this.#lastNumber(path);
    const backup = path + (last > 0 || this.kind === "numbered" ? `.~${last + 1}~` : this.suffix);
    const older = yield* unlessError(sys.lstat(backup));
    const newcomer = older && (yield* unlessError(sys.stat(source)));
    if (older && newcomer && identityOf(older) === identityOf(newcomer)) {
      throw new FileError(`backing up ${quote(target)} might destroy source ${quote(source)}`);
    }
    yield* step("cannot backup", target, sys.rename(path, backup));
    return backup;
  }

  *#lastNumber(path: string): Task<number> {
    const prefix = `${baseName(path)}.~`;
    const neighbours = (yield* unlessError(this.context.sys.readdir(directoryName(path)))) ?? [];
    return neighbours
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ name }) => Number(/^(\d{1,15})~$/.exec(name.slice(prefix.length))?.[1] ?? 0))
      .reduce((highest, number) => Math.max(highest, number), 0);
  }
}

/** Runs `making`, which fills `target`. If it fails, any backup takes its place again. */
export function* orRestore(
  sys: Sys,
  target: string,
  backup: string | undefined,
  making: Task,
): Task {
  try {
    yield* making;
  } catch (error) {
    if (backup) yield* unlessError(sys.rename(backup, target));
    throw error;
  }
}

/** What `-v` says of a copy or a move. */
export function describeTransfer(source: string, target: string, backup?: string): string {
  return `${quote(source)} -> ${quote(target)}${backup ? ` (backup: ${quote(backup)})` : ""}\n`;
}
