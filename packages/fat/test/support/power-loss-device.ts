import { MemoryDevice, type BlockDevice } from "../../src/index.js";
import type { Seeded } from "./seeded.js";

/** A write, or with no bytes a truncation. */
interface Change {
  offset: number;
  bytes?: Uint8Array;
}

/** A device that can tell, after each write, what a power cut at that moment might leave. */
export class PowerLossDevice implements BlockDevice {
  /** Called after each write and truncation. */
  onChange = () => {};
  /** If set, a flush is asynchronous, and ends only at `finishFlush`. */
  slowFlush = false;
  readonly #cached: MemoryDevice;
  readonly #durable: MemoryDevice;
  readonly #unflushed: Change[] = [];
  #finishFlush: (() => void) | undefined;

  constructor(image: Uint8Array) {
    this.#cached = new MemoryDevice(image);
    this.#durable = new MemoryDevice(image);
  }

  get size() {
    return this.#cached.size;
  }

  read(offset: number, into: Uint8Array) {
    this.#cached.read(offset, into);
  }

  write(offset: number, bytes: Uint8Array) {
    this.#record({ offset, bytes: bytes.slice() });
  }

  truncate(size: number) {
    this.#record({ offset: size });
  }

  flush() {
    // A flush says nothing of the writes that come while it runs.
    const count = this.#unflushed.length;
    const settle = () => this.#unflushed.splice(0, count).forEach((c) => apply(this.#durable, c));
    if (!this.slowFlush) return settle();
    return new Promise<void>((resolve) => (this.#finishFlush = () => resolve(settle())));
  }

  finishFlush() {
    this.#finishFlush?.();
    this.#finishFlush = undefined;
  }

  /** The image after the process is killed: the host still writes out all it was given. */
  afterKill() {
    return this.#cached.bytes();
  }

  /** An image after a power cut. Unflushed writes are dropped, torn and reordered at random. */
  afterPowerCut(random: Seeded) {
    const survivor = new MemoryDevice(this.#durable.bytes());
    for (const change of random.shuffle(this.#unflushed)) {
      const isLast = change === this.#unflushed.at(-1);
      if (!isLast && random.oneIn(3)) continue;
      apply(survivor, random.oneIn(isLast ? 2 : 4) ? tear(change, random) : change);
    }
    return survivor.bytes();
  }

  #record(change: Change) {
    apply(this.#cached, change);
    this.#unflushed.push(change);
    this.onChange();
  }
}

function apply(device: BlockDevice, { offset, bytes }: Change) {
  if (bytes) device.write(offset, bytes);
  else device.truncate(offset);
}

/** Only the start, or only the end, of a write arrives. */
function tear({ offset, bytes }: Change, random: Seeded): Change {
  if (!bytes) return { offset };
  const cut = random.below(bytes.length);
  if (random.oneIn(2)) return { offset, bytes: bytes.subarray(0, cut) };
  return { offset: offset + cut, bytes: bytes.subarray(cut) };
}
