import type { Stats } from "node:fs";

/** Whether two `stat` results are of one file. Windows numbers no pipe or console: all have 0. */
export function isSameFile(a: Stats, b: Stats): boolean {
  return a.ino !== 0 && a.ino === b.ino && a.dev === b.dev;
}
