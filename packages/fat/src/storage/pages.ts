import type { BlockDevice } from "./device.js";

/**
 * Block-sized pieces of an image by page number, which is offset / block size. Unlike block
 * numbers, page numbers cover the FAT too.
 */
export type Pages = ReadonlyMap<number, Uint8Array>;

/** Neighbours are joined in a buffer of this many pages, which stays in the processor's cache. */
const LONGEST_RUN = 64;

/** Writes pages to their places, a run of neighbours in one call. A short page ends in zeros. */
export function writePages(device: BlockDevice, pages: Pages, pageSize: number): void {
  const numbers = [...pages.keys()].sort((a, b) => a - b);
  const buffer = new Uint8Array(Math.min(numbers.length, LONGEST_RUN) * pageSize);
  for (let start = 0; start < numbers.length;) {
    const first = numbers[start]!;
    const count = runLength(numbers, start, Math.min(start + LONGEST_RUN, numbers.length));
    const run = buffer.subarray(0, count * pageSize).fill(0);
    for (let at = 0; at < count; at++) run.set(pages.get(first + at)!, at * pageSize);
    device.write(first * pageSize, run);
    start += count;
  }
}

/** Copies the part of `bytes` that falls in `window`, which starts `from` bytes into them. */
export function copyOverlap(bytes: Uint8Array, from: number, window: Uint8Array): void {
  const end = from + window.length;
  if (from === 0 && bytes.length <= end) window.set(bytes);
  else if (end > 0) window.set(bytes.subarray(Math.max(from, 0), end), Math.max(-from, 0));
}

/** How many of `numbers`, from index `start` and before index `end`, go up in steps of one. */
export function runLength(numbers: readonly number[], start: number, end: number): number {
  let next = start + 1;
  while (next < end && numbers[next] === numbers[next - 1]! + 1) next++;
  return next - start;
}
