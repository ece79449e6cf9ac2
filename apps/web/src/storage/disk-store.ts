/*
 * The disk in IndexedDB: its pages, less those that hold only zeros, and its size. Each save is
 * one transaction, so it happens wholly or not at all.
 *
 * One tab writes at a time. A Web Lock keeps a second tab from claiming the disk. Pages on plain
 * http have no locks, and there the later tab takes over: a claim also stores a token, and a save
 * fails unless the token is still its own.
 */
import { MemoryDevice, type BlockDevice } from "@pennos/fat";

export const PAGE_SIZE = 16384;
const NAME = "pennos-disk";
/** Between batches the page gets time to draw. */
const BATCH_PAGES = 64;
/** A tab that is reloading or closing takes a moment to let go of its lock. In milliseconds. */
const LOCK_PATIENCE = 1000;

interface Page {
  readonly number: number;
  readonly bytes: Uint8Array;
}

/** What has happened to a device since it was last saved. */
export interface Changes {
  readonly pages: Iterable<number>;
  /** All that lay past this offset is gone. */
  readonly cutTo: number;
}

export class DiskStore {
  readonly #database: IDBDatabase;
  readonly #token = crypto.getRandomValues(new Uint32Array(4)).join();
  #hasLock = false;

  private constructor(database: IDBDatabase) {
    this.#database = database;
  }

  static async open(): Promise<DiskStore> {
    const request = indexedDB.open(NAME);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("pages", { keyPath: "number" });
      request.result.createObjectStore("facts");
    };
    return new DiskStore(await resultOf(request));
  }

  /** Makes this tab the one that may save, until it closes. False if another tab is. */
  async claim(): Promise<boolean> {
    this.#hasLock ||= !("locks" in navigator) || (await takeLock());
    if (this.#hasLock) {
      await this.#transact("readwrite", (_, facts) => resultOf(facts.put(this.#token, "writer")));
    }
    return this.#hasLock;
  }

  /** The disk as it was last saved, if there is one. */
  load(): Promise<MemoryDevice | undefined> {
    return this.#transact("readonly", async (pages, facts) => {
      const size = (await resultOf(facts.get("size"))) as number | undefined;
      if (size === undefined) return undefined;
      const memory = new MemoryDevice();
      for (let last = -1; ;) {
        const rest = IDBKeyRange.lowerBound(last, true);
        const batch = (await resultOf(pages.getAll(rest, BATCH_PAGES))) as Page[];
        if (batch.length === 0) break;
        for (const { number, bytes } of batch) memory.write(number * PAGE_SIZE, bytes);
        last = batch.at(-1)!.number;
      }
      memory.truncate(size);
      return memory;
    });
  }

  /** The device may be written meanwhile. As on any disk, such writes may land early. */
  save(device: BlockDevice, { pages: changed, cutTo }: Changes): Promise<void> {
    return this.#transact("readwrite", async (pages, facts) => {
      const checkWriter = async () => {
        if ((await resultOf(facts.get("writer"))) === this.#token) return;
        throw new Error("another tab has taken over the stored disk");
      };
      await checkWriter();
      const firstGone = Math.ceil(cutTo / PAGE_SIZE);
      if (firstGone < Infinity) pages.delete(IDBKeyRange.lowerBound(firstGone));
      const bytes = new Uint8Array(PAGE_SIZE);
      let count = 0;
      for (const number of changed) {
        device.read(number * PAGE_SIZE, bytes);
        if (!isBlank(bytes)) pages.put({ number, bytes } satisfies Page);
        else if (number < firstGone) pages.delete(number);
        // Only waiting for a request of its own keeps a transaction open.
        if (++count % BATCH_PAGES === 0) await checkWriter();
      }
      facts.put(device.size, "size");
    });
  }

  /** Stores all of `device` in place of the disk. */
  replace(device: BlockDevice): Promise<void> {
    const pages = Array.from({ length: Math.ceil(device.size / PAGE_SIZE) }, (_, page) => page);
    return this.save(device, { pages, cutTo: 0 });
  }

  async #transact<Result>(
    mode: IDBTransactionMode,
    work: (pages: IDBObjectStore, facts: IDBObjectStore) => Promise<Result>,
  ): Promise<Result> {
    const transaction = this.#database.transaction(["pages", "facts"], mode, {
      durability: "strict",
    });
    const ended = new Promise<void>((resolve, reject) => {
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(failureOf(transaction));
    });
    const working = work(transaction.objectStore("pages"), transaction.objectStore("facts")).catch(
      (error: unknown) => {
        if (!transaction.error) transaction.abort();
        throw error instanceof DOMException ? failureOf({ error }) : error;
      },
    );
    return (await Promise.all([working, ended]))[0];
  }
}

function takeLock(): Promise<boolean> {
  return new Promise((resolve) => {
    const holdForEver = () => new Promise(() => resolve(true));
    navigator.locks
      .request(NAME, { signal: AbortSignal.timeout(LOCK_PATIENCE) }, holdForEver)
      .catch(() => resolve(false));
  });
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(failureOf(request));
  });
}

function failureOf({ error }: { readonly error: DOMException | null }): Error {
  if (error?.name === "QuotaExceededError") return new Error("the browser's storage is full");
  return new Error(error?.message || "the browser's storage failed");
}

function isBlank(page: Uint8Array): boolean {
  const words = new Int32Array(page.buffer);
  for (let at = 0; at < words.length; at++) if (words[at] !== 0) return false;
  return true;
}
