/*
 * Disk quotas. Every change to the volume passes through here.
 *
 * Invariant: a user's count is the number of blocks held by the entries that they own, removed
 * ones that are still open included, and no change raises a count past its limit.
 *
 * The limits are the `uid:bytes` lines of /etc/quota, read again after that file changes. The
 * counts are not stored: they are taken from the tree when first needed, which on a disk with no
 * limits is never.
 */
import { decodeText, SystemError, encodeText } from "@pennos/fat";
import type { Entry, EntryChanges, NewEntry, Volume } from "@pennos/fat";

/** Room for a line for every possible user. */
const LARGEST_TABLE = 2 * 1024 * 1024;
/** Root has no limit, or it could be left with no room to lift one. */
const LIMIT_LINE = /^([1-9]\d*):(\d+)\r?$/gm;

/** A user's share of the disk, in bytes. */
export interface Quota {
  readonly used: number;
  /** Undefined if there is none. */
  readonly limit: number | undefined;
}

export class Quotas {
  readonly #volume: Volume;
  readonly #blockSize: number;
  /** Entries that have left the tree and still hold blocks. */
  readonly #removed = new Set<Entry>();
  #limits: Map<number, number> | undefined;
  #counts: Map<number, number> | undefined;

  constructor(volume: Volume) {
    this.#volume = volume;
    this.#blockSize = volume.geometry.blockSize;
  }

  of(uid: number): Quota {
    return { used: this.#countOf(uid) * this.#blockSize, limit: this.#limitOf(uid) };
  }

  create(directory: Entry, name: string, what: NewEntry & { uid: number }): Entry {
    if (this.#isLimited(what.uid) || this.#isLimited(directory.uid)) {
      const target = encodeText(what.target ?? "");
      const own = what.type === "directory" ? 1 : this.#blocksFor(target.length);
      const growth = this.#volume.blocksToCreate(directory, name);
      this.#require(directory.uid, growth);
      this.#require(what.uid, directory.uid === what.uid ? own + growth : own);
    }
    const entry = this.#changing([directory], () => this.#volume.create(directory, name, what));
    this.#count(entry, 1);
    return entry;
  }

  remove(entry: Entry): void {
    this.#changing([entry, entry.parent], () => this.#volume.remove(entry));
  }

  rename(entry: Entry, directory: Entry, name: string): void {
    const replaced = this.#volume.lookup(directory, name);
    if (!replaced && this.#isLimited(directory.uid)) {
      this.#require(directory.uid, this.#volume.blocksToCreate(directory, name, entry));
    }
    const touched = new Set([entry, entry.parent, directory, replaced]);
    this.#changing([...touched], () => this.#volume.rename(entry, directory, name));
  }

  update(entry: Entry, changes: EntryChanges): void {
    const { uid = entry.uid } = changes;
    if (uid !== entry.uid) this.#require(uid, entry.blocks);
    this.#changing([entry], () => this.#volume.update(entry, changes));
  }

  /** Writes what fits in the owner's limit. */
  write(entry: Entry, position: number, bytes: Uint8Array): number {
    const room = (entry.blocks + this.#allowance(entry.uid)) * this.#blockSize - position;
    if (room <= 0 && bytes.length > 0) throw new SystemError("EDQUOT");
    const fitting = bytes.length > room ? bytes.subarray(0, room) : bytes;
    return this.#changing([entry], () => this.#volume.write(entry, position, fitting));
  }

  truncate(entry: Entry, size: number): void {
    this.#require(entry.uid, this.#blocksFor(size) - entry.blocks);
    this.#changing([entry], () => this.#volume.truncate(entry, size));
  }

  release(entry: Entry): void {
    this.#changing([entry], () => this.#volume.release(entry));
  }

  /** Makes a change to `entries`, each listed once, and brings their owners' counts up to date. */
  #changing<Result>(entries: (Entry | undefined)[], change: () => Result): Result {
    for (const entry of entries) if (entry) this.#count(entry, -1);
    try {
      return change();
    } finally {
      for (const entry of entries) if (entry) this.#count(entry, 1);
    }
  }

  /** Takes `entry` out of the books before a change, or puts it back after one. */
  #count(entry: Entry, sign: 1 | -1): void {
    const { name, parent } = entry;
    this.#counts?.set(entry.uid, this.#countOf(entry.uid) + sign * entry.blocks);
    if (name === "quota" || name === "etc") this.#limits = undefined;
    if (parent || entry === this.#volume.root) return;
    if (entry.blocks > 0) this.#removed.add(entry);
    else this.#removed.delete(entry);
  }

  #require(uid: number, blocks: number): void {
    if (blocks > 0 && blocks > this.#allowance(uid)) throw new SystemError("EDQUOT");
  }

  /** How many more blocks a user may take. */
  #allowance(uid: number): number {
    const limit = this.#limitOf(uid);
    if (limit === undefined) return Infinity;
    return Math.max(0, Math.floor(limit / this.#blockSize) - this.#countOf(uid));
  }

  #isLimited(uid: number): boolean {
    return this.#limitOf(uid) !== undefined;
  }

  #limitOf(uid: number): number | undefined {
    return (this.#limits ??= readLimits(this.#volume)).get(uid);
  }

  #countOf(uid: number): number {
    return (this.#counts ??= countBlocks(this.#volume, this.#removed)).get(uid) ?? 0;
  }

  #blocksFor(bytes: number): number {
    return Math.ceil(bytes / this.#blockSize);
  }
}

function readLimits(volume: Volume): Map<number, number> {
  const text = unlessDamaged(() => {
    const etc = volume.lookup(volume.root, "etc");
    const file = etc?.type === "directory" ? volume.lookup(etc, "quota") : undefined;
    return file?.type === "file" ? decodeText(volume.read(file, 0, LARGEST_TABLE)) : "";
  });
  const lines = (text ?? "").matchAll(LIMIT_LINE);
  return new Map(Array.from(lines, ([, uid, bytes]) => [Number(uid), Number(bytes)]));
}

function countBlocks(volume: Volume, removed: ReadonlySet<Entry>): Map<number, number> {
  const counts = new Map<number, number>();
  const waiting = [volume.root, ...removed];
  for (let entry: Entry | undefined; (entry = waiting.pop());) {
    counts.set(entry.uid, (counts.get(entry.uid) ?? 0) + entry.blocks);
    if (entry.type !== "directory") continue;
    for (const child of unlessDamaged(() => volume.list(entry)) ?? []) waiting.push(child);
  }
  return counts;
}

/** What cannot be read is left out, so that damage in one place does not stop all writing. */
function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SystemError) return undefined;
    throw error;
  }
}
