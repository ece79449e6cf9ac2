/*
 * The journal changes a set of pages all together or not at all. It lies past the geometry's end
 * and holds one record:
 *
 *   magic (8) | CRC-32 of the rest (4) | count (4) | page numbers (4 each) | the pages
 *
 * A commit flushes file data, writes and flushes the record, writes and flushes the pages in their
 * places, and retires the record. So either the volume is whole as it stands, or a whole record
 * says how to make it so. No record outlives its commit: the log cannot grow, and has nothing old
 * to replay over what another tool wrote since.
 */

import { SystemError } from "../errors.js";
import { crc32 } from "../layout/crc32.js";
import type { Geometry } from "../layout/geometry.js";
import { getUint32, setUint32 } from "../layout/little-endian.js";
import { encodeText } from "../text.js";
import { after, type BlockDevice, type Completion } from "./device.js";
import { writePages, type Pages } from "./pages.js";

const MAGIC = "PENNLOG1";
const Header = { check: 8, count: 12, size: 16 } as const;
const PAGE_NUMBER_SIZE = 4;

export class Journal {
  readonly #device: BlockDevice;
  readonly #geometry: Geometry;
  /** A host may drop the writes that it failed to flush, so no later flush can vouch for them. */
  #failure: SystemError | undefined;

  constructor(device: BlockDevice, geometry: Geometry) {
    this.#device = device;
    this.#geometry = geometry;
  }

  /** Set once a flush has failed. From then on nothing can be committed. */
  get failure(): SystemError | undefined {
    return this.#failure;
  }

  /** Whether there is a journal at all, as there is from a first commit to a clean unmount. */
  get exists(): boolean {
    return this.#readHeader() !== undefined;
  }

  /** The pages of a commit that a crash interrupted. Any other tail has none. */
  read(): Pages {
    const { imageSize, blockSize } = this.#geometry;
    const pages = new Map<number, Uint8Array>();
    const record = this.#readRecord();
    const count = record ? getUint32(record, Header.count) : 0;
    for (let index = 0; record && index < count; index++) {
      const page = getUint32(record, Header.size + index * PAGE_NUMBER_SIZE);
      if (page * blockSize >= imageSize) return new Map();
      const start = this.#pageStart(count, index);
      pages.set(page, record.subarray(start, start + blockSize));
    }
    return pages;
  }

  /**
   * Commits `pages`, which must not change meanwhile. `dataFirst` says that they may point to data
   * that is written but not flushed. After a failed write, call again with the same pages.
   */
  commit(pages: Pages, dataFirst = true): Completion {
    if (this.#failure) throw this.#failure;
    return after(dataFirst ? this.#flush() : undefined, () => {
      if (pages.size === 0) return;
      this.#writeRecord(pages);
      return this.replay(pages);
    });
  }

  /** Carries out the record, whose pages these are. Safe to interrupt and to repeat. */
  replay(pages: Pages): Completion {
    return after(this.#flush(), () => {
      writePages(this.#device, pages, this.#geometry.blockSize);
      return after(this.#flush(), () => this.#writeRecord(new Map()));
    });
  }

  /** Removes the journal, whose record must be retired. A tail that is not ours stays. */
  cutOff(): void {
    if (this.exists) this.#device.truncate(this.#geometry.imageSize);
  }

  #readHeader(): Uint8Array | undefined {
    const header = new Uint8Array(Header.size);
    this.#device.read(this.#geometry.imageSize, header);
    return encodeText(MAGIC).every((byte, at) => header[at] === byte) ? header : undefined;
  }

  #readRecord(): Uint8Array | undefined {
    const { imageSize, blockSize } = this.#geometry;
    const header = this.#readHeader();
    if (!header) return undefined;
    const count = getUint32(header, Header.count);
    const length = this.#pageStart(count, count);
    if (count * blockSize > imageSize || imageSize + length > this.#device.size) return undefined;
    const record = new Uint8Array(length);
    this.#device.read(imageSize, record);
    return crc32(record, Header.count) === getUint32(record, Header.check) ? record : undefined;
  }

  #writeRecord(pages: Pages): void {
    const record = new Uint8Array(this.#pageStart(pages.size, pages.size));
    record.set(encodeText(MAGIC));
    setUint32(record, Header.count, pages.size);
    let index = 0;
    for (const [page, bytes] of pages) {
      setUint32(record, Header.size + index * PAGE_NUMBER_SIZE, page);
      record.set(bytes, this.#pageStart(pages.size, index++));
    }
    setUint32(record, Header.check, crc32(record, Header.count));
    this.#device.write(this.#geometry.imageSize, record);
  }

  #pageStart(count: number, index: number): number {
    return Header.size + count * PAGE_NUMBER_SIZE + index * this.#geometry.blockSize;
  }

  #flush(): Completion {
    const fail = (error: unknown): never => {
      const cause = error instanceof Error ? error.message : String(error);
      this.#failure = new SystemError("EIO", `the image stays at its last commit: ${cause}`);
      this.#failure.cause = error;
      throw this.#failure;
    };
    try {
      return this.#device.flush()?.catch(fail);
    } catch (error) {
      return fail(error);
    }
  }
}
