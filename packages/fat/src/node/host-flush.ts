/* The two flushes beside a device's own, which depend on the host. */

import { close, closeSync, constants, fdatasync, fsyncSync, openSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Has the host start to flush a file, and does not wait. This vouches for nothing: a failure is left
 * for the device's next flush to meet. Linux reports one to each descriptor once, so this takes a
 * descriptor of its own. Another host might report it here alone, and gets no head start.
 */
export function startFlush(path: string): void {
  if (process.platform !== "linux") return;
  try {
    const descriptor = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    fdatasync(descriptor, () => close(descriptor, () => undefined));
  } catch {
    // It was only a head start.
  }
}

/** Makes a new file's name survive a power cut, which flushing the file itself does not promise. */
export function flushName(path: string): void {
  let directory: number | undefined;
  try {
    directory = openSync(dirname(path), "r");
    fsyncSync(directory);
  } catch {
    // Windows and some filesystems cannot flush a directory, and nothing else would serve.
  } finally {
    if (directory !== undefined) closeSync(directory);
  }
}
