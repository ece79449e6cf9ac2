/* What the block map and the file list show of a disk. It is plain data, so a worker can send it. */
import type { EntryType, Geometry } from "@pennos/fat";

/** Keeps a tree that is thousands of levels deep from costing the square of its depth. */
const LONGEST_PATH = 1024;

/** A lost block is in use by the FAT, and belongs to no file. Any other finding is damage. */
export const Harm = { none: 0, damaged: 1, lost: 2 } as const;

export interface PicturedFile {
  readonly path: string;
  readonly type: EntryType;
  readonly size: number;
  /** 0 if it has none. */
  readonly firstBlock: number;
}

export interface Picture {
  readonly geometry: Geometry;
  readonly files: PicturedFile[];
  /** For each block, the index of its file, or -1. */
  readonly owners: Int32Array;
  /** For each block, the next in its chain, or 0. */
  readonly links: Uint16Array;
  /** For each block, its `Harm`. */
  readonly harm: Uint8Array;
  usedBlocks: number;
}

export function blankPicture(geometry: Geometry, usedBlocks: number): Picture {
  const length = geometry.dataBlocks + 1;
  return {
    geometry,
    files: [],
    owners: new Int32Array(length).fill(-1),
    links: new Uint16Array(length),
    harm: new Uint8Array(length),
    usedBlocks,
  };
}

/** A chain ends at a block that is taken already, so no chain in a picture can loop. */
export function addFile(
  { files, owners, links }: Picture,
  { path, type, size }: Omit<PicturedFile, "firstBlock">,
  chain: readonly number[],
): PicturedFile {
  let last = 0;
  for (const block of chain) {
    if (owners[block] !== -1) break;
    owners[block] = files.length;
    links[last] = block;
    last = block;
  }
  const shownPath = path.length > LONGEST_PATH ? `…${path.slice(-LONGEST_PATH)}` : path;
  const file = { path: shownPath, type, size, firstBlock: last === 0 ? 0 : chain[0]! };
  files.push(file);
  return file;
}

export function chainOf({ links }: Picture, { firstBlock }: PicturedFile): number[] {
  const chain = [];
  for (let block = firstBlock; block !== 0; block = links[block]!) chain.push(block);
  return chain;
}

/** The stretches of a chain whose blocks lie side by side. */
export function runsOf(chain: readonly number[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const block of chain) {
    const run = runs.at(-1);
    if (run?.[1] === block - 1) run[1] = block;
    else runs.push([block, block]);
  }
  return runs;
}
