import type { Entry } from "../../volume/entry.js";
import { Inode } from "../../volume/inode.js";
import { damageError } from "../../volume/survey.js";
import { checkHasEnd } from "../../volume/tree.js";
import type { Volume } from "../../volume/volume.js";

/** Large enough to make each call cheap, small enough to stay in the processor's cache. */
export const CHUNK_BYTES = 512 * 1024;

/** Something to copy, from an image or from the host. */
export interface Source {
  readonly name: string;
  /** How messages name it. */
  readonly path: string;
  readonly type: Entry["type"];
  readonly size: number;
  readonly mode: number;
  readonly mtime: number;
  /** Where it lies, if in an image. */
  readonly entry?: Entry;
  /** What a directory holds. */
  children(): readonly Source[];
  /** Where a link leads. */
  target(): string;
  /** A file's bytes. A chunk is valid only until the next is asked for. */
  chunks(): Iterable<Uint8Array>;
}

/** An entry as a source. It keeps its present size, so a file can be appended to itself. */
export function imageSource(volume: Volume, entry: Entry, path: string): Source {
  const { name, type, size, mode, mtime } = entry;
  return {
    name,
    path,
    type,
    size,
    mode,
    mtime,
    entry,
    children: () =>
      volume.list(entry).map((child) => imageSource(volume, child, below(path, child.name))),
    target: () => volume.readLink(entry),
    *chunks() {
      const buffer = new Uint8Array(Math.min(size, CHUNK_BYTES));
      for (let position = 0; position < size; position += CHUNK_BYTES) {
        yield volume.readInto(entry, position, buffer.subarray(0, size - position));
      }
    },
  };
}

/** Throws if a listing of this directory left something out, so that a tool need not be silent. */
export function requireListedWhole(directory: Entry | undefined): void {
  if (!(directory instanceof Inode) || !directory.contents) return;
  if (directory.contents.hasUnreachable) {
    throw damageError("illegal or duplicate names were left out");
  }
  checkHasEnd(directory);
}

/** The path of `name` in `directory`, with no `..` resolved: a link may lie before it. */
export function below(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** The sum of `measure` over each source and all that is below it. */
export function sumOver(sources: readonly Source[], measure: (source: Source) => number): number {
  const pending = [...sources];
  let sum = 0;
  for (const source of pending) {
    sum += measure(source);
    if (source.type === "directory") for (const child of source.children()) pending.push(child);
  }
  return sum;
}

/** How many bytes a copy of `sources` moves. */
export function bytesIn(sources: readonly Source[]): number {
  return sumOver(sources, ({ type, size }) => (type === "file" ? size : 0));
}
