import { FREE, ROOT_BLOCK, blockOffset } from "../layout/geometry.js";
import { runLength } from "../storage/pages.js";
import type { Store } from "../storage/store.js";

/** An image of the present state that ends at the last used block. Free blocks hold zeros. */
export function takeSnapshot({ table, cache, geometry }: Store): Uint8Array {
  const used = [ROOT_BLOCK];
  for (let block = ROOT_BLOCK + 1; block <= table.bound; block++) {
    if (table.get(block) !== FREE) used.push(block);
  }
  const image = new Uint8Array(blockOffset(geometry, used.at(-1)! + 1));
  image.set(table.bytes);
  for (let index = 0; index < used.length;) {
    const first = used[index]!;
    const count = runLength(used, index, used.length);
    const start = blockOffset(geometry, first);
    cache.read(first, 0, image.subarray(start, start + count * geometry.blockSize));
    index += count;
  }
  return image;
}
