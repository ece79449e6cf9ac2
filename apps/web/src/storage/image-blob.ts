/* Images pass between files and devices a piece at a time, so the largest never stalls the page. */
import { geometry, MemoryDevice, type BlockDevice, type Volume } from "@pennos/fat";

const PIECE_SIZE = 2 * 1024 * 1024;

export async function readImage(image: Blob): Promise<MemoryDevice> {
  // A journal can hold every block again, and nothing else follows the volume.
  if (image.size > 2 * geometry(32, 4).imageSize + PIECE_SIZE) {
    throw new Error("not a PennFAT image: it is far larger than the largest, of 256 MiB");
  }
  const memory = new MemoryDevice();
  for (let offset = 0; offset < image.size; offset += PIECE_SIZE) {
    const piece = await image.slice(offset, offset + PIECE_SIZE).arrayBuffer();
    memory.write(offset, new Uint8Array(piece));
  }
  return memory;
}

/** All of a device, which must not change meanwhile. */
export async function toBlob(device: Pick<BlockDevice, "size" | "read">): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let offset = 0; offset < device.size; offset += PIECE_SIZE) {
    const piece = new Uint8Array(Math.min(PIECE_SIZE, device.size - offset));
    device.read(offset, piece);
    pieces.push(await new Response(piece).blob());
  }
  return new Blob(pieces);
}

/** The image of a mounted volume, as it is at the call. */
export function imageOf(volume: Volume, device: BlockDevice): Promise<Blob> {
  // A snapshot leaves out the blocks that the FAT calls free, and a repair may need those.
  const bytes = volume.damaged ? new Uint8Array(device.size) : volume.snapshot();
  if (volume.damaged) device.read(0, bytes);
  return toBlob({
    // Other implementations of PennFAT expect an image of the full size.
    size: volume.damaged ? bytes.length : volume.geometry.imageSize,
    read: (offset, into) => into.set(bytes.subarray(offset, offset + into.length)),
  });
}
