import { close, fdatasync, openSync } from "node:fs";
import type { BlockDevice } from "../../storage/device.js";

const START_EVERY_BYTES = 16 << 20;

/**
 * The same device, which has the host start flushing a long copy while the copy goes on, so that
 * the final flush has little left to wait for. That flush still vouches for every byte.
 */
export function withWriteBehind(device: BlockDevice, path: string): BlockDevice {
  let unflushed = 0;
  return {
    get size() {
      return device.size;
    },
    read: (offset, into) => device.read(offset, into),
    write(offset, bytes) {
      device.write(offset, bytes);
      if ((unflushed += bytes.length) < START_EVERY_BYTES) return;
      unflushed = 0;
      startFlush(path);
    },
    truncate: (size) => device.truncate(size),
    flush: () => device.flush(),
    close: () => device.close?.(),
  };
}

/** A host tells each descriptor of a failed flush once, so this must not use the device's own. */
function startFlush(path: string): void {
  try {
    const descriptor = openSync(path, "r+");
    fdatasync(descriptor, () => close(descriptor, () => undefined));
  } catch {
    // It was only a head start.
  }
}
