import type { BlockDevice, MemoryDevice } from "@pennos/fat";
import { PAGE_SIZE, type DiskStore } from "./disk-store.js";

/** A disk in memory. Given a store, each flush saves there the pages written since the last. */
export class BrowserDevice implements BlockDevice {
  /** How many writes there have been, so that a view can tell when to look again. */
  writes = 0;
  readonly #memory: MemoryDevice;
  readonly #store: DiskStore | undefined;
  readonly #onFailure: (cause: unknown) => void;
  #dirty = new Set<number>();
  /** The lowest size that the device was cut to since the last flush. */
  #cutTo = Infinity;

  constructor(
    memory: MemoryDevice,
    store: DiskStore | undefined,
    onFailure: (cause: unknown) => void,
  ) {
    this.#memory = memory;
    this.#store = store;
    this.#onFailure = onFailure;
  }

  get size(): number {
    return this.#memory.size;
  }

  read(offset: number, into: Uint8Array): void {
    this.#memory.read(offset, into);
  }

  write(offset: number, bytes: Uint8Array): void {
    this.#memory.write(offset, bytes);
    this.writes++;
    const end = offset + bytes.length;
    for (let page = Math.floor(offset / PAGE_SIZE); page * PAGE_SIZE < end; page++) {
      this.#dirty.add(page);
    }
  }

  truncate(size: number): void {
    this.#memory.truncate(size);
    this.#cutTo = Math.min(this.#cutTo, size);
    this.#dirty.add(Math.floor(size / PAGE_SIZE));
  }

  flush(): void | Promise<void> {
    const changes = { pages: this.#dirty, cutTo: this.#cutTo };
    this.#dirty = new Set();
    this.#cutTo = Infinity;
    return this.#store?.save(this.#memory, changes).catch((cause: unknown) => {
      this.#onFailure(cause);
      throw cause;
    });
  }
}
