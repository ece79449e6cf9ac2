/*
 * A user's history on the disk: one entry to a line, whose further lines start with a tab.
 * Sessions append to it, so they do not overwrite each other. It is a convenience, and no
 * failure to read or write it is worth a message.
 */
import { decodeText, encodeText, writeAll, writeFile, type Sys, type Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { joinChunks } from "../io/chunks.js";
import { joinPath } from "../text/path.js";

const NAME = ".sh_history";
const PRIVATE = 0o600;
/** A file that outgrows this is cut down to its newer half. */
const LARGEST_FILE = 64 * 1024;
const LARGEST_ENTRY = 8 * 1024;
const MOST_UNSAVED = 1000;

export class HistoryFile {
  readonly #path: string;
  readonly #unsaved: Uint8Array[] = [];

  constructor(
    readonly sys: Sys,
    home: string,
  ) {
    this.#path = joinPath(home, NAME);
  }

  /** The entries, oldest first. */
  *load(): Task<string[]> {
    const records = (yield* unlessError(this.#readLast(LARGEST_FILE))) ?? [];
    return records.map((record) => record.slice(0, -1).replaceAll("\n\t", "\n"));
  }

  /** Keeps `entry` for the next `save`. */
  add(entry: string): void {
    const record = encodeText(`${entry.replaceAll("\n", "\n\t")}\n`);
    if (record.length > LARGEST_ENTRY) return;
    if (this.#unsaved.push(record) > MOST_UNSAVED) this.#unsaved.shift();
  }

  *save(): Task {
    if (this.#unsaved.length === 0) return;
    const size = yield* unlessError(this.#append(joinChunks(this.#unsaved.splice(0))));
    if (size !== undefined && size > LARGEST_FILE) yield* unlessError(this.#shorten());
  }

  /** Returns the file's new size. */
  *#append(records: Uint8Array): Task<number> {
    const { sys } = this;
    const fd = yield* sys.open(this.#path, { append: true, create: true, mode: PRIVATE });
    const { size } = yield* sys.fstat(fd);
    try {
      yield* writeAll(sys, fd, records);
      return size + records.length;
    } catch (error) {
      // On a full disk, half a command must not be left to be recalled and run.
      yield* sys.truncate(fd, size);
      throw error;
    } finally {
      yield* sys.close(fd);
    }
  }

  *#shorten(): Task {
    const records = yield* this.#readLast(LARGEST_FILE / 2);
    yield* writeFile(this.sys, this.#path, records.join(""), { mode: PRIVATE });
  }

  /** The whole records in the file's last `length` bytes. */
  *#readLast(length: number): Task<string[]> {
    const { sys } = this;
    const fd = yield* sys.open(this.#path);
    try {
      const { type, size } = yield* sys.fstat(fd);
      if (type !== "file") return [];
      const start = yield* sys.seek(fd, Math.max(0, size - length), "start");
      const text = decodeText((yield* sys.read(fd, length)) ?? new Uint8Array());
      const records = text.split(/(?<=\n)(?!\t)/).slice(start > 0 ? 1 : 0);
      return records.filter((record) => record.endsWith("\n"));
    } finally {
      yield* sys.close(fd);
    }
  }
}
