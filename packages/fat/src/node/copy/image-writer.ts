import { SystemError } from "../../errors.js";
import type { Entry, NewEntry } from "../../volume/entry.js";
import type { Volume } from "../../volume/volume.js";
import { failureOf } from "../host-error.js";
import { FileWriter } from "./file-writer.js";
import type { Progress } from "./progress.js";
import { requireListedWhole, type Source } from "./source.js";

export interface WriterOptions {
  progress: Progress;
  /** The mode of a source's copy. */
  modeOf(source: Source): number;
  /** Its time. By default, that of the copying. */
  timeOf?(source: Source): number;
  /** Hears of a file that could not be copied. Unless it throws, the copy goes on. */
  fail(error: Error): void;
}

/** Makes an entry that belongs to its directory's owner. */
export function createWithin(
  volume: Volume,
  directory: Entry,
  name: string,
  { type, mode, target }: NewEntry,
): Entry {
  const { uid, gid } = directory;
  // The default owner needs no ownership record.
  const isDefault = uid === volume.defaultOwner.uid && gid === volume.defaultOwner.gid;
  const what = isDefault ? { type, mode, target } : { type, mode, target, uid, gid };
  return volume.create(directory, name, what);
}

/** Whether `error` came of a full volume, or of a full disk under it. */
export function isOutOfSpace(error: unknown): boolean {
  if (error instanceof SystemError) return error.code === "ENOSPC";
  return error instanceof Error && isOutOfSpace(error.cause);
}

/** Copies files and trees into a volume. A file that cannot fit is refused before any change. */
export class ImageWriter {
  readonly #volume: Volume;
  readonly #options: WriterOptions;
  readonly #files: FileWriter;

  constructor(volume: Volume, options: WriterOptions) {
    this.#volume = volume;
    this.#options = options;
    this.#files = new FileWriter(volume, options.progress);
  }

  /** Copies `source` as `name`. It replaces a file or link, and merges with a directory. */
  async copy(source: Source, directory: Entry, name: string): Promise<void> {
    try {
      const existing = this.#volume.lookup(directory, name);
      if (existing) refuseClash(source, existing);
      if (source.type === "directory") {
        await this.fill(existing ?? this.#create(source, directory, name), source);
      } else {
        await this.#copyLeaf(source, directory, name, existing);
      }
    } catch (error) {
      if (isOutOfSpace(error)) throw failureOf(source.path, error);
      this.#options.fail(failureOf(source.path, error));
    }
  }

  /** Copies all that the directory `source` holds into `directory`. */
  async fill(directory: Entry, source: Source): Promise<void> {
    // Awaiting first also keeps a deep tree off the call stack.
    await this.#options.progress.advance(source.path, 0);
    for (const child of source.children()) await this.copy(child, directory, child.name);
    requireListedWhole(source.entry);
    const mtime = this.#options.timeOf?.(source);
    if (mtime !== undefined && directory.parent) this.#volume.update(directory, { mtime });
  }

  async #copyLeaf(
    source: Source,
    directory: Entry,
    name: string,
    existing: Entry | undefined,
  ): Promise<void> {
    this.#files.requireRoom(directory, name, existing, source.size);
    const open = (): Entry | Promise<Entry> =>
      existing ? this.#replace(existing, source) : this.#create(source, directory, name);
    // The copy is opened only after the first read, so an unreadable source costs it nothing.
    let copy: Entry | undefined;
    if (source.type === "file") {
      for (const chunk of source.chunks()) await this.#files.append((copy ??= await open()), chunk);
    }
    copy ??= await open();
    const mtime = this.#options.timeOf?.(source);
    if (mtime === undefined) return;
    this.#volume.update(copy, { mtime, mode: this.#options.modeOf(source) });
  }

  /** A file that takes another's contents keeps its entry. Anything else makes way for a new one. */
  async #replace(existing: Entry, source: Source): Promise<Entry> {
    if (existing.type === "file" && source.type === "file") {
      await this.#files.empty(existing);
      return existing;
    }
    const { parent, name } = existing;
    this.#volume.remove(existing);
    await this.#volume.commit();
    return this.#create(source, parent!, name);
  }

  #create(source: Source, directory: Entry, name: string): Entry {
    return createWithin(this.#volume, directory, name, {
      type: source.type,
      mode: this.#options.modeOf(source),
      target: source.type === "symlink" ? source.target() : undefined,
    });
  }
}

function refuseClash(source: Source, existing: Entry): void {
  if (existing === source.entry) throw new Error("the source and the copy are the same file");
  if ((existing.type === "directory") === (source.type === "directory")) return;
  throw new Error(`cannot replace a ${existing.type} with a ${source.type}`);
}
