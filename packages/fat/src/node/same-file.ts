import type { Stats } from "node:fs";

/** Whether two `stat` results are of one file. */
export function isSameFile(a: Stats, b: Stats): boolean {
  // A host gives 0 for what it does not number.
  if (a.ino === 0 || a.ino !== b.ino || a.dev !== b.dev) return false;
  // Windows has numbers of 64 bits, and those of two files may be rounded to the same one.
  return Number.isSafeInteger(a.ino) || a.birthtimeMs === b.birthtimeMs;
}
