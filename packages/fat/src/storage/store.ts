/*
 * The blocks of a volume, with no notion of files: the FAT, the allocator and the cache, and the
 * commit that carries all three to the device as one step. A commit takes its picture in one
 * synchronous moment, between operations, so it never holds half of one.
 */

import { SystemError } from "../errors.js";
import type { Geometry } from "../layout/geometry.js";
import { Allocator } from "./allocator.js";
import { BlockCache } from "./block-cache.js";
import { after, type BlockDevice, type Completion } from "./device.js";
import { Journal } from "./journal.js";
import { Table } from "./table.js";

export class Store {
  readonly geometry: Geometry;
  readonly table: Table;
  readonly allocator: Allocator;
  readonly cache: BlockCache;
  readonly journal: Journal;
  /** A commit that has started and not finished. After a failed write it is tried again. */
  #unfinished: { readonly dataFirst: boolean } | undefined;
  /** Set while a commit waits for a flush. It never rejects. */
  #running: Promise<void> | undefined;
  /** The one commit that serves all who asked while another ran. */
  #queued: Promise<void> | undefined;

  /** Sees the image as it stands after the journal's replay, and writes nothing. */
  constructor(device: BlockDevice, geometry: Geometry) {
    this.geometry = geometry;
    this.journal = new Journal(device, geometry);
    this.allocator = new Allocator(geometry.dataBlocks);
    this.cache = new BlockCache(device, geometry, (block) => this.allocator.isFresh(block));
    this.cache.sealed = this.journal.read();
    this.table = new Table(device, geometry, this.cache.sealed);
  }

  get freeBlocks(): number {
    return this.allocator.available + this.allocator.waiting;
  }

  get dirty(): boolean {
    const { table, cache, allocator } = this;
    const blocksMoved = allocator.hasFresh || allocator.waiting > 0;
    return table.dirty || cache.dirty || blocksMoved || this.#unfinished !== undefined;
  }

  /** Finishes, on the device, the commit that a crash interrupted. */
  async recover(): Promise<void> {
    if (this.cache.sealed.size === 0) return;
    await this.journal.replay(this.cache.sealed);
    this.cache.sealed = new Map();
  }

  /**
   * Makes sure that `count` blocks can be allocated and the cache has room. All that can fail
   * fails here, so an operation calls this before it changes anything.
   */
  reserve(count: number): void {
    if (count > this.freeBlocks) throw new SystemError("ENOSPC");
    this.cache.trim();
    if (count <= this.allocator.available && !this.cache.needsCommit) return;
    const waiting = this.commit();
    if (!waiting) return;
    // The caller's own commit() meets any failure again, and reports it.
    waiting.catch(() => undefined);
    throw new SystemError("EINPROGRESS", "await commit(), then try again");
  }

  free(block: number): void {
    this.cache.discard(block);
    this.allocator.free(block);
  }

  /** Commits all changes made so far. One commit runs at a time. */
  commit(): Completion {
    if (this.#running) return (this.#queued ??= this.#commitAfter(this.#running));
    const work = after(this.#finish(), () => {
      if (this.dirty) this.#start();
      return this.#finish();
    });
    if (!work) return;
    const done = work.finally(() => (this.#running = undefined));
    this.#running = done.catch(() => undefined);
    return done;
  }

  async #commitAfter(running: Promise<void>): Promise<void> {
    await running;
    this.#queued = undefined;
    await this.commit();
  }

  #start(): void {
    this.cache.writeFresh();
    this.#unfinished = { dataFirst: this.allocator.hasFresh };
    this.cache.seal(this.table.takeChanges());
    this.allocator.startCommit();
  }

  #finish(): Completion {
    if (!this.#unfinished) return;
    return after(this.journal.commit(this.cache.sealed, this.#unfinished.dataFirst), () => {
      this.#unfinished = undefined;
      this.cache.sealed = new Map();
      this.allocator.finishCommit();
    });
  }
}
