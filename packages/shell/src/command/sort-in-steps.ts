import type { Sys, Task } from "@pennos/kernel";

/** The most that the host sorts at one go: a few milliseconds of work. */
const RUN_LENGTH = 2048;

/** A stable sort with preemption points. It may reorder `items`. */
export function* sortInSteps<Item>(
  sys: Sys,
  items: Item[],
  compare: (a: Item, b: Item) => number,
): Task<Item[]> {
  if (items.length <= RUN_LENGTH) {
    yield* sys.checkpoint(items.length);
    return items.sort(compare);
  }
  const left = yield* sortInSteps(sys, items.slice(0, items.length >> 1), compare);
  const right = yield* sortInSteps(sys, items.slice(items.length >> 1), compare);
  for (let l = 0, r = 0; l + r < items.length;) {
    const takesLeft = r === right.length || (l < left.length && compare(left[l]!, right[r]!) <= 0);
    items[l + r] = takesLeft ? left[l++]! : right[r++]!;
    if (sys.isDue()) yield* sys.checkpoint();
  }
  return items;
}
