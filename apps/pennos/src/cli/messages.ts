import { writeSync } from "node:fs";
import { printable } from "@pennos/fat";

/** Writes one line to the host's standard error. A name in it cannot steer the terminal. */
export function warn(message: string): void {
  try {
    writeSync(2, `pennos: ${printable(message)}\n`);
  } catch {
    // There is nowhere left to say it.
  }
}

/** `path` as it must be typed into a shell. */
export function shellWord(path: string): string {
  return /^[\w./:@+\\-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
