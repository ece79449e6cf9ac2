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

/** `path` as it must be typed into the host's shell. */
export function shellWord(path: string): string {
  if (/^[\w./:@+-]+$/.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
