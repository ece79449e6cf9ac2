import { ROOT_BLOCK, blockOffset } from "../layout/geometry.js";
import type { Store } from "../storage/store.js";

/** An image of the present state that ends at the last used block. Free blocks hold zeros. */
export function takeSnapshot({ table, cache, geometry }: Store): Uint8Array {
  // The root's block counts even where a damaged FAT calls it free.
  const runs = [{ first: ROOT_BLOCK, length: 1 }, ...table.usedRuns()];
  const last = runs.at(-1)!;
  const image = new Uint8Array(blockOffset(geometry, last.first + last.length));
  image.set(table.bytes);
  for (const { first, length } of runs) {
    const [start, end] = [blockOffset(geometry, first), blockOffset(geometry, first + length)];
    cache.read(first, 0, image.subarray(start, end));
  }
  return image;
}
