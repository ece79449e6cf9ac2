import type { BlockDevice } from "./device.js";

/**
 * Block-sized pieces of an image by page number, which is offset / block size. Unlike block
 * numbers, page numbers cover the FAT too.
 */
export type Pages = ReadonlyMap<number, Uint8Array>;

/** Writes pages to their places, each run of neighbours in one call. */
export function writePages(device: BlockDevice, pages: Pages, pageSize: number): void {
  const numbers = [...pages.keys()].sort((a, b) => a - b);
  for (let start = 0; start < numbers.length;) {
    const count = runLength(numbers, start, numbers.length);
    const first = numbers[start]!;
    const run = count === 1 ? pages.get(first)! : joinPages(pages, first, count, pageSize);
    device.write(first * pageSize, run);
    start += count;
  }
}

/** How many of `numbers`, from index `start` and before index `end`, go up in steps of one. */
export function runLength(numbers: readonly number[], start: number, end: number): number {
  let next = start + 1;
  while (next < end && numbers[next] === numbers[next - 1]! + 1) next++;
  return next - start;
}

function joinPages(pages: Pages, first: number, count: number, pageSize: number): Uint8Array {
  const run = new Uint8Array(count * pageSize);
  for (let index = 0; index < count; index++) run.set(pages.get(first + index)!, index * pageSize);
  return run;
}
