/*
 * Keeps a picture of the running disk up to date. A large tree is walked over many frames, while
 * processes go on changing it; any change brings another walk, so the last picture is exact.
 */
import { SystemError, type Entry, type Volume } from "@pennos/fat";
import type { Machine } from "../system/machine.js";
import { addFile, blankPicture, type Picture } from "./picture.js";

/** In milliseconds: the most that a walk takes from one frame, and the least between two walks. */
const FRAME_BUDGET = 5;
const REST = 200;

export class LivePicture {
  #walk: Generator<void, Picture> | undefined;
  #writesSeen = -1;
  #restUntil = 0;

  constructor(readonly machine: Machine) {}

  /** Does one frame's work, and returns a new picture if that finished one. */
  advance(): Picture | undefined {
    const start = performance.now();
    this.#walk ??= start >= this.#restUntil ? this.#startWalk() : undefined;
    while (this.#walk && performance.now() < start + FRAME_BUDGET) {
      const step = this.#walk.next();
      if (!step.done) continue;
      this.#walk = undefined;
      this.#restUntil = performance.now() + REST;
      return step.value;
    }
    return undefined;
  }

  #startWalk(): Generator<void, Picture> | undefined {
    const { device, kernel } = this.machine;
    if (device.writes === this.#writesSeen && !kernel.volume.dirty) return undefined;
    this.#writesSeen = device.writes;
    return walk(kernel.volume);
  }
}

function* walk(volume: Volume): Generator<void, Picture> {
  const picture = blankPicture(volume.geometry, volume.geometry.dataBlocks - volume.freeBlocks);
  const pending: [entry: Entry, directoryPath: string][] = [[volume.root, ""]];
  for (let next; (next = pending.pop());) {
    const [entry, directoryPath] = next;
    const { type, size, name } = entry;
    const file = addFile(
      picture,
      { path: `${directoryPath}/${name}`, type, size },
      volume.chain(entry),
    );
    const path = entry === volume.root ? "" : file.path;
    for (const child of childrenOf(volume, entry).reverse()) pending.push([child, path]);
    yield;
  }
  return picture;
}

/** A directory that is damaged, or was removed during the walk, shows as empty. */
function childrenOf(volume: Volume, entry: Entry): Entry[] {
  try {
    return entry.type === "directory" ? volume.list(entry) : [];
  } catch (error) {
    if (error instanceof SystemError) return [];
    throw error;
  }
}
