/*
 * Replaces a file without ever risking it. The new text goes to a temporary file beside it, which
 * takes its name in one step, and only when all has been written.
 */
import type { Stat, Sys, Task } from "@pennos/kernel";
import { CommandError, orQuit, unlessError } from "../../../command/errors.js";
import { cleaningUpOnSignal } from "../../../command/interruption.js";
import { randomLetters } from "../../../command/random-name.js";
import { Writer } from "../../../io/writer.js";
import { directoryName, joinPath } from "../../../text/path.js";

/** Returns what `edit` does. With a `suffix`, the old file is kept under another name. */
export function* editInPlace<Result>(
  sys: Sys,
  { path, stat, suffix }: { path: string; stat: Stat; suffix: string },
  edit: (writer: Writer) => Task<Result>,
): Task<Result> {
  if (stat.type !== "file") throw new CommandError(`couldn't edit ${path}: not a regular file`);

  const temporary = joinPath(directoryName(path), `sed${yield* randomLetters(sys, 6)}`);
  const opening = sys.open(temporary, { write: true, create: true, exclusive: true, mode: 0o600 });
  const fd = yield* orQuit(`couldn't open temporary file ${temporary}`, opening);
  const discard = () => unlessError(sys.unlink(temporary));
  try {
    const writer = new Writer(sys, fd);
    const result = yield* cleaningUpOnSignal(sys, discard, edit(writer));
    yield* writer.close();
    yield* copyOwnership(sys, stat, temporary);
    const backup = backupPath(path, suffix);
    yield* orQuit(`cannot rename ${temporary}`, replace(sys, temporary, path, backup));
    return result;
  } catch (error) {
    yield* discard();
    throw error;
  }
}

/** The owner and the group are kept where the caller may give them. */
function* copyOwnership(sys: Sys, { uid, gid, mode }: Stat, path: string): Task {
  yield* unlessError(sys.chown(path, { gid }), "EPERM");
  yield* unlessError(sys.chown(path, { uid }), "EPERM");
  yield* orQuit(`couldn't set the permissions of ${path}`, sys.chmod(path, mode));
}

function* replace(sys: Sys, temporary: string, path: string, backup: string): Task {
  if (backup === path) return yield* sys.rename(temporary, path);
  yield* orQuit(`cannot rename ${path}`, sys.rename(path, backup));
  try {
    yield* sys.rename(temporary, path);
  } catch (error) {
    yield* unlessError(sys.rename(backup, path));
    throw error;
  }
}

/** Each `*` in the suffix stands for the file's name. */
function backupPath(path: string, suffix: string): string {
  return suffix.includes("*") ? suffix.split("*").join(path) : path + suffix;
}
