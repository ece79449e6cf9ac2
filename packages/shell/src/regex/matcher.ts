import type { Task } from "@pennos/kernel";

/** Element 0 is the text that matched, and the rest are the groups. `index` is where it starts. */
export type Match = readonly [string, ...(string | undefined)[]] & { readonly index: number };

/** Finds a pattern in text. Both methods are preemption points. */
export interface Matcher {
  /** Whether there is a match anywhere. Often quicker than finding it. */
  test(text: string): Task<boolean>;
  /** The longest of the leftmost matches at or after `from`. What comes before is still context. */
  search(text: string, from?: number): Task<Match | null>;
}

/** For tight loops, where a generator for each line would cost more than the matching does. */
export interface QuickMatcher extends Matcher {
  /** Like `test`, but undefined if it would have to wait or be preempted. Then ask `test`. */
  testAtOnce(text: string): boolean | undefined;
}

export function matchAt(index: number, groups: (string | undefined)[]): Match {
  return Object.assign(groups as [string], { index });
}
