import { SystemError } from "../../errors.js";
import type { Completion } from "../../storage/device.js";
import type { Entry } from "../../volume/entry.js";
import type { Volume } from "../../volume/volume.js";
import type { Progress } from "./progress.js";

/** Fills files so that their blocks lie as other implementations would lay them. */
export class FileWriter {
  readonly #volume: Volume;
  readonly #progress: Progress;

  constructor(volume: Volume, progress: Progress) {
    this.#volume = volume;
    this.#progress = progress;
  }

  /** Throws ENOSPC unless `name`, which is `existing` if it exists, could hold `size` bytes. */
  requireRoom(directory: Entry, name: string, existing: Entry | undefined, size: number): void {
    const { geometry, freeBlocks } = this.#volume;
    const forName = existing ? -existing.blocks : this.#volume.blocksToCreate(directory, name);
    const needed = Math.ceil(size / geometry.blockSize) + forName;
    if (needed <= freeBlocks) return;
    throw new SystemError("ENOSPC", `blocks needed: ${needed}, free: ${freeBlocks}`);
  }

  /** The commit lets the file's blocks be taken again at once, the lowest first. */
  async empty(file: Entry): Promise<void> {
    const heldBlocks = file.blocks > 0;
    this.#volume.truncate(file, 0);
    if (heldBlocks) await this.#volume.commit();
  }

  append(file: Entry, bytes: Uint8Array): Completion {
    let done = this.#volume.write(file, file.size, bytes);
    // After a short write, the next one says why.
    while (done < bytes.length) done += this.#volume.write(file, file.size, bytes.subarray(done));
    return this.#progress.advance(file.name, bytes.length);
  }
}
