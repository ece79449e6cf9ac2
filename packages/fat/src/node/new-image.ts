/*
 * Invariant: an image appears whole or not at all. It is built beside its place under another
 * name, so a failure, even with `force`, leaves what was there.
 */

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type { BlockDevice } from "../storage/device.js";
import { FileDevice } from "./file-device.js";
import { errorCode } from "./host-error.js";
import { flushName } from "./host-flush.js";
import { onTermination } from "./tool/termination.js";

/**
 * Makes the image file `path`, whose contents `build` writes and flushes. Only with `force` does it
 * replace a file, and never one in use. With `cleanUpOnSignal`, SIGINT, SIGTERM and SIGHUP remove
 * the unfinished file and end the process.
 */
export async function createImage(
  path: string,
  build: (device: BlockDevice) => void | Promise<void>,
  { force = false, cleanUpOnSignal = false } = {},
): Promise<void> {
  const exists = fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  if (exists && !force) throw alreadyExists(path);
  // Opening the old image takes its lock, and refuses a directory or a device.
  const old = fs.existsSync(path) ? FileDevice.open(path) : undefined;
  const target = old ? fs.realpathSync(path) : path;
  const draft = join(dirname(target), `.pennfat-${Math.random().toString(36).slice(2)}.tmp`);
  let device: FileDevice | undefined;
  const cleanUp = (): void => {
    device?.close();
    old?.close();
    if (device) fs.rmSync(draft, { force: true });
  };
  const forgetSignals = cleanUpOnSignal ? onTermination(cleanUp) : undefined;
  try {
    device = FileDevice.create(draft);
    if (old) fs.chmodSync(draft, fs.statSync(target).mode);
    await build(device);
    // Windows renames nothing that is open.
    device.close();
    old?.close();
    if (exists) fs.renameSync(draft, target);
    else publishNew(draft, target);
    flushName(target);
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replaceAll(draft, path);
    throw error;
  } finally {
    forgetSignals?.();
    cleanUp();
  }
}

/** Unlike a rename, a link never replaces a file that has appeared meanwhile. */
function publishNew(draft: string, path: string): void {
  try {
    fs.linkSync(draft, path);
  } catch (error) {
    if (errorCode(error) === "EEXIST" || fs.existsSync(path)) throw alreadyExists(path);
    // Not every filesystem has hard links.
    fs.renameSync(draft, path);
  }
}

function alreadyExists(path: string): Error {
  const error = new Error(`${path}: File exists (--force replaces it)`);
  return Object.assign(error, { code: "EEXIST" });
}
