/* An image is one FAT, then the data blocks. Its first two bytes fix the size of both. */

import { SystemError } from "../errors.js";
import type { BlockDevice } from "../storage/device.js";

/** The FAT entry of a free block. */
export const FREE = 0;
/** The FAT entry of a chain's last block. */
export const END_OF_CHAIN = 0xffff;
/** The first block of the root directory. */
export const ROOT_BLOCK = 1;

/** Higher codes are kept for later formats. */
export const MAX_SIZE_CODE = 4;
const MAX_FAT_BLOCKS = 32;

/** The shape of a volume. Sizes are in bytes. */
export interface Geometry {
  readonly fatBlocks: number;
  readonly sizeCode: number;
  readonly blockSize: number;
  /** Data blocks are numbered from 1 to this. */
  readonly dataBlocks: number;
  readonly imageSize: number;
}

/** The geometry with 1 to 32 blocks in its FAT, and blocks of `256 << sizeCode` bytes. */
export function geometry(fatBlocks: number, sizeCode: number): Geometry {
  if (!isBetween(fatBlocks, 1, MAX_FAT_BLOCKS)) {
    throw new SystemError("EINVAL", `the FAT takes 1 to 32 blocks, not ${fatBlocks}`);
  }
  if (!isBetween(sizeCode, 0, MAX_SIZE_CODE)) {
    throw new SystemError("EINVAL", `the size code is 0 to 4, not ${sizeCode}`);
  }
  const blockSize = 256 << sizeCode;
  const dataBlocks = Math.min((fatBlocks * blockSize) / 2 - 1, END_OF_CHAIN - 1);
  const imageSize = (fatBlocks + dataBlocks) * blockSize;
  return { fatBlocks, sizeCode, blockSize, dataBlocks, imageSize };
}

/** All 160 geometries, those with the smallest blocks first. */
export function allGeometries(): Geometry[] {
  return Array.from({ length: (MAX_SIZE_CODE + 1) * MAX_FAT_BLOCKS }, (_, index) =>
    geometry((index % MAX_FAT_BLOCKS) + 1, Math.floor(index / MAX_FAT_BLOCKS)),
  );
}

/** The smallest geometry whose image is at least `bytes` long; of equals, the finest blocks. */
export function geometryForSize(bytes: number): Geometry {
  if (!(bytes > 0)) throw new SystemError("EINVAL", `a volume cannot have a size of ${bytes}`);
  const [smallest] = allGeometries()
    .filter(({ imageSize }) => imageSize >= bytes)
    .sort((a, b) => span(a) - span(b));
  if (!smallest) throw new SystemError("EINVAL", "a volume holds at most 256 MiB");
  return smallest;
}

/** Where a data block starts in the image. */
export function blockOffset({ fatBlocks, blockSize }: Geometry, block: number): number {
  return (fatBlocks + block - 1) * blockSize;
}

/** Replaces all that the device holds with an empty volume. */
export function format(device: BlockDevice, { sizeCode, fatBlocks, imageSize }: Geometry): void {
  device.truncate(0);
  device.truncate(imageSize);
  device.write(0, Uint8Array.of(sizeCode, fatBlocks, 0xff, 0xff));
}

/** The geometry that a device's first two bytes declare. Throws if they declare none. */
export function readGeometry(device: BlockDevice): Geometry {
  if (device.size === 0) throw notAnImage("the file is empty");
  const header = new Uint8Array(2);
  device.read(0, header);
  const [sizeCode = 0, fatBlocks = 0] = header;
  if (sizeCode > MAX_SIZE_CODE) {
    throw notAnImage(`size code ${sizeCode} is unknown; codes above 4 are kept for later formats`);
  }
  if (!isBetween(fatBlocks, 1, MAX_FAT_BLOCKS)) {
    throw notAnImage(`it declares a FAT of ${fatBlocks} blocks, and a FAT has 1 to 32`);
  }
  const declared = geometry(fatBlocks, sizeCode);
  if (device.size < blockOffset(declared, ROOT_BLOCK)) {
    throw notAnImage("the file is shorter than the FAT that it declares");
  }
  return declared;
}

/** The error for a file that holds something else. */
export function notAnImage(reason: string): SystemError {
  const error = new SystemError("EINVAL");
  error.message = `not a PennFAT image: ${reason}`;
  return error;
}

/** How many bytes a FAT can address. Image sizes of equal spans differ only by the FAT itself. */
function span({ fatBlocks, blockSize }: Geometry): number {
  return ((fatBlocks * blockSize) / 2) * blockSize;
}

function isBetween(value: number, lowest: number, highest: number): boolean {
  return Number.isInteger(value) && value >= lowest && value <= highest;
}
