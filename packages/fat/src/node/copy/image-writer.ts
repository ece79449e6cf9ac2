import type { Entry } from "../../volume/entry.js";
import { SystemError } from "../../errors.js";
import type { Volume } from "../../volume/volume.js";
import { failureOf } from "../tool/stdio.js";
import { FileWriter } from "./file-writer.js";
import type { Progress } from "./progress.js";
import { requireListedWhole, type Source } from "./source.js";

/** What a new entry takes from its source. */
export interface Attributes {
  mode: number;
  uid?: number;
  gid?: number;
  mtime?: number;
}

export interface WriterOptions {
  progress: Progress;
  attributes(source: Source): Attributes;
  /** Hears of a file that could not be copied. Unless it throws, the copy goes on. */
  fail(error: Error): void;
}

/** The owner for a new entry: its directory's, which needs no record if it is the default. */
export function ownerWithin(volume: Volume, { uid, gid }: Entry): { uid?: number; gid?: number } {
  return uid === volume.defaultOwner.uid && gid === volume.defaultOwner.gid ? {} : { uid, gid };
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
    const { mtime } = this.#options.attributes(source);
    if (mtime !== undefined && directory.parent) this.#volume.update(directory, { mtime });
  }

  async #copyLeaf(
    source: Source,
    directory: Entry,
    name: string,
    existing: Entry | undefined,
  ): Promise<void> {
    this.#files.requireRoom(directory, name, existing, source.size);
    const open = async (): Promise<Entry> => {
      if (existing?.type === "file" && source.type === "file") {
        await this.#files.empty(existing);
        return existing;
      }
      if (existing) {
        this.#volume.remove(existing);
        await this.#volume.commit();
      }
      return this.#create(source, directory, name);
    };
    // The copy is opened only after the first read, so an unreadable source costs it nothing.
    let copy: Entry | undefined;
    if (source.type === "file") {
      for (const chunk of source.chunks()) await this.#files.append((copy ??= await open()), chunk);
    }
    copy ??= await open();
    const attributes = this.#options.attributes(source);
    if (attributes.mtime !== undefined) this.#volume.update(copy, attributes);
  }

  #create(source: Source, directory: Entry, name: string): Entry {
    return this.#volume.create(directory, name, {
      type: source.type,
      target: source.type === "symlink" ? source.target() : undefined,
      ...ownerWithin(this.#volume, directory),
      ...this.#options.attributes(source),
    });
  }
}

function refuseClash(source: Source, existing: Entry): void {
  if (existing === source.entry) throw new Error("the source and the copy are the same file");
  if ((existing.type === "directory") === (source.type === "directory")) return;
  throw new Error(`cannot replace a ${existing.type} with a ${source.type}`);
}
