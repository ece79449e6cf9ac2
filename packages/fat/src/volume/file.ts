/*
 * The bytes of a file.
 *
 * Invariant: every byte before a file's size was written for that file. Blocks come to us with
 * their last owner's bytes, and truncation wipes nothing, so whatever a file grows over is zeroed.
 */

import { SystemError } from "../errors.js";
import { copyOverlap, runLength } from "../storage/pages.js";
import type { Store } from "../storage/store.js";
import type { Inode } from "./inode.js";
import { damageError } from "./survey.js";

/** A write this long is worth a device call of its own. Shorter ones gather in the cache. */
const DIRECT_WRITE = 32768;
const NOTHING = new Uint8Array(0);

/** Reads up to `length` bytes. A read that reaches the damaged part of a file fails. */
export function readFile(
  file: Inode,
  position: number,
  length: number,
  buffer?: Uint8Array,
): Uint8Array {
  const sound = Math.min(file.size, file.blocks * file.mount.store.geometry.blockSize);
  const end = Math.min(position + length, file.size);
  if (end <= position) return new Uint8Array(0);
  if (end > sound) {
    throw file.fault
      ? damageError(file.fault.reason)
      : new SystemError("EIO", "another process changed the image");
  }
  return readChain(
    file,
    position,
    buffer?.subarray(0, end - position) ?? new Uint8Array(end - position),
  );
}

/** Fills `bytes` from within an entry's chain, each run of blocks in one call. */
export function readChain(
  { chain, mount }: Inode,
  position: number,
  bytes: Uint8Array,
): Uint8Array {
  const { blockSize } = mount.store.geometry;
  const { length } = bytes;
  const endIndex = Math.ceil((position + length) / blockSize);
  for (let done = 0; done < length;) {
    const index = Math.floor((position + done) / blockSize);
    const offset = (position + done) % blockSize;
    const count = Math.min(runLength(chain, index, endIndex) * blockSize - offset, length - done);
    const into = count === length ? bytes : bytes.subarray(done, done + count);
    mount.store.cache.read(chain[index]!, offset, into);
    done += count;
  }
  return bytes;
}

/** Writes as many of `bytes` as fit, and returns how many that is. */
export function writeFile(file: Inode, position: number, bytes: Uint8Array): number {
  const { freeBlocks, geometry } = file.mount.store;
  const room = (file.blocks + freeBlocks) * geometry.blockSize - position;
  if (room <= 0) throw new SystemError("ENOSPC");
  const fitting = bytes.length > room ? bytes.subarray(0, room) : bytes;
  writeAll(file, position, fitting);
  return fitting.length;
}

export function truncateFile(file: Inode, size: number): void {
  if (size > file.size) writeAll(file, size, NOTHING);
  file.shorten(Math.ceil(size / file.mount.store.geometry.blockSize));
  file.attributes.size = size;
}

/** The steps that the device can fail come first, and change nothing that the file shows. */
function writeAll(file: Inode, position: number, bytes: Uint8Array): void {
  const { store } = file.mount;
  const { blockSize } = store.geometry;
  const end = position + bytes.length;
  const held = file.blocks * blockSize;
  const missing = Math.max(Math.ceil((end - held) / blockSize), 0);
  store.reserve(missing);
  if (file.size < Math.min(position, held)) {
    overwrite(file, file.size, new Uint8Array(Math.min(position, held) - file.size));
  }
  if (missing === 0) overwrite(file, position, bytes);
  else {
    const blocks = store.allocator.allocate(missing);
    try {
      fillNewBlocks(store, blocks, position - held, bytes);
      if (position < held) overwrite(file, position, bytes.subarray(0, held - position));
    } catch (error) {
      for (const block of blocks) store.free(block);
      throw error;
    }
    file.append(blocks);
  }
  file.attributes.size = Math.max(file.size, end);
}

/** Changes bytes within the chain, in the cache. */
function overwrite({ chain, mount }: Inode, position: number, bytes: Uint8Array): void {
  const { cache, geometry } = mount.store;
  const { blockSize } = geometry;
  if (bytes.length === 0) return;
  const first = Math.floor(position / blockSize);
  const last = Math.floor((position + bytes.length - 1) / blockSize);
  const offset = position % blockSize;
  const head = cache.edit(chain[first]!);
  if (first === last) return head.set(bytes, offset);
  // Only the two ends need their old bytes, and both are read before either changes.
  const tail = cache.edit(chain[last]!);
  head.set(bytes.subarray(0, blockSize - offset), offset);
  let done = blockSize - offset;
  for (let index = first + 1; index < last; index++, done += blockSize) {
    cache.put(chain[index]!, new Uint8Array(bytes.subarray(done, done + blockSize)));
  }
  tail.set(bytes.subarray(done));
}

/** Fills new blocks with zeros and with `bytes`, which start `start` bytes into the first one. */
function fillNewBlocks(store: Store, blocks: number[], start: number, bytes: Uint8Array): void {
  const { blockSize } = store.geometry;
  if (start === 0 && bytes.length < blockSize / 2) {
    return store.cache.put(blocks[0]!, new Uint8Array(bytes));
  }
  const wholeBlocks = Math.floor((start + bytes.length) / blockSize);
  for (let index = 0; index < blocks.length;) {
    const from = index * blockSize - start;
    if (bytes.length >= DIRECT_WRITE && from >= 0 && index < wholeBlocks) {
      const count = runLength(blocks, index, wholeBlocks);
      store.cache.writeNew(blocks[index]!, bytes.subarray(from, from + count * blockSize));
      index += count;
    } else {
      copyOverlap(bytes, from, store.cache.editNew(blocks[index++]!));
    }
  }
}
