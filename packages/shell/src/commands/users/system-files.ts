/*
 * Changing the tables in /etc.
 *
 * Invariant: whatever ends the process, each file is wholly old or wholly new. New contents go to
 * `NAME+`, and nothing is renamed into place until all of them have been written. One process
 * edits at a time, so no change is lost.
 */
import { decodeText, readFile, writeFile, type Sys, type Task, type User } from "@pennos/kernel";
import { orQuit, unlessError } from "../../command/errors.js";
import { withoutTrailingSlashes } from "../../text/path.js";
import { allSignals } from "../../text/signal-names.js";
import { lockSystemFiles } from "./lock.js";

/** The files, each with the mode that it gets if it is new. */
const MODES = { passwd: 0o644, group: 0o644, shadow: 0o600, quota: 0o600, hostname: 0o644 };

type FileName = keyof typeof MODES;

/** The fields of a line. */
export type Row = readonly string[];

/** The lines of a file in /etc. Only a file that does not exist counts as empty. */
export function* readRows(sys: Sys, name: FileName): Task<Row[]> {
  const path = `/etc/${name}`;
  const bytes = yield* orQuit(path, unlessError(readFile(sys, path), "ENOENT"));
  const lines = bytes
    ? decodeText(bytes)
        .replace(/^\ufeff/, "")
        .split(/\r?\n/)
    : [];
  return lines.filter(Boolean).map((line) => line.split(":"));
}

/** `rows` without the one whose first field is `key`. */
export function without(rows: readonly Row[], key: string): Row[] {
  return rows.filter(([first]) => first !== key);
}

/** Changes that are written, and not in place yet. */
export class PendingFiles {
  readonly #paths: string[] = [];

  constructor(readonly sys: Sys) {}

  /** Prepares a new version of a file. Files are put in place in the order of these calls. */
  *change(name: FileName, edit: (rows: Row[]) => readonly Row[]): Task {
    const path = `/etc/${name}`;
    const rows = edit(yield* readRows(this.sys, name));
    const text = rows.map((fields) => `${fields.join(":")}\n`).join("");
    this.#paths.push(path);
    yield* orQuit(`cannot update ${path}`, this.#prepare(path, text, MODES[name]));
  }

  /** Prepares a user's empty home, which takes its turn with the files. */
  *addHome({ home, uid, gid }: User): Task {
    const { sys } = this;
    const path = withoutTrailingSlashes(home);
    this.#paths.push(path);
    yield* unlessError(sys.rmdir(`${path}+`));
    yield* sys.mkdir(`${path}+`, 0o755);
    yield* sys.chown(`${path}+`, { uid, gid }, { follow: false });
  }

  *install(): Task {
    for (const path of this.#paths) {
      yield* orQuit(`cannot update ${path}`, this.sys.rename(`${path}+`, path));
    }
  }

  *discard(): Task {
    const { sys } = this;
    for (const path of this.#paths) {
      const stat = yield* unlessError(sys.lstat(`${path}+`));
      if (stat) {
        yield* unlessError(
          stat.type === "directory" ? sys.rmdir(`${path}+`) : sys.unlink(`${path}+`),
        );
      }
    }
  }

  *#prepare(path: string, text: string, usualMode: number): Task {
    const { sys } = this;
    const old = yield* unlessError(sys.stat(path), "ENOENT");
    yield* unlessError(sys.unlink(`${path}+`), "ENOENT");
    yield* writeFile(sys, `${path}+`, text, { exclusive: true, mode: 0o600 });
    yield* sys.chown(`${path}+`, { uid: old?.uid ?? 0, gid: old?.gid ?? 0 });
    // Set apart from the creation, where the caller's umask would have a say.
    yield* sys.chmod(`${path}+`, old?.mode ?? usualMode);
  }
}

/** Runs `edit` under the lock, and installs what it prepared. The effective user must be root. */
export function* editSystemFiles(sys: Sys, edit: (files: PendingFiles) => Task): Task {
  // A process of root's cannot be stopped by its caller while it holds the lock, except from the
  // keyboard, and the mask sees to that.
  yield* sys.setCredentials({ uid: 0, euid: 0, gid: 0, groups: [] });
  const mask = yield* sys.sigmask(allSignals());
  yield* sys.umask(0o022);
  // A bare disk has no /etc until something is put there.
  yield* unlessError(sys.mkdir("/etc"));
  const files = new PendingFiles(sys);
  const lock = yield* orQuit("cannot lock the files in /etc", lockSystemFiles(sys));
  try {
    yield* edit(files);
    yield* files.install();
  } finally {
    yield* files.discard();
    yield* unlessError(sys.unlink(lock));
    yield* sys.sigmask(mask);
  }
  yield* sys.sync();
}
