/* Images pass between files and devices a piece at a time, so the largest never stalls the page. */
import { geometry, MemoryDevice, type BlockDevice } from "@pennos/fat";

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
export async function toBlob(device: BlockDevice): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let offset = 0; offset < device.size; offset += PIECE_SIZE) {
    const piece = new Uint8Array(Math.min(PIECE_SIZE, device.size - offset));
    device.read(offset, piece);
    pieces.push(await new Response(piece).blob());
  }
  return new Blob(pieces);
}
