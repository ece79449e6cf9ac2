import { Disk, MemoryDevice, check, repair } from "../../src/index.js";
import { BaseImage, E } from "./base-image.js";

export const FIRST = "1".repeat(256) + "2".repeat(256) + "3".repeat(88);
export const SECOND = "second file\n";
export const INNER = "inner file\n";

/**
 * A healthy image of the smallest geometry, as another implementation might write it:
 *
 *   /first  blocks 2, 3, 4      /dir       block 6, with "." and ".." in slots 0 and 1
 *   /second block 5             /dir/inner block 7, in slot 2
 */
export function sampleImage() {
  const image = BaseImage.blank();
  image.bytes.write(FIRST, 512);
  image.link(2, 3, 4, E).put(1, 0, { name: "first", size: FIRST.length, first: 2 });
  image.putFile(1, "second", 5, SECOND);
  image.link(6, E).put(1, 2, { name: "dir", type: 2, first: 6 });
  image.put(6, 0, { name: ".", type: 2, first: 6 }).put(6, 1, { name: "..", type: 2, first: 1 });
  image.block(7).write(INNER);
  return image.link(7, E).put(6, 2, { name: "inner", size: INNER.length, first: 7 });
}

/** Gives all free blocks to /filler, in the root's last slot. */
export function fill(image: BaseImage) {
  const free = Array.from({ length: 127 }, (_, index) => 1 + index).filter((n) => !image.next(n));
  for (const block of free) image.block(block).fill("f");
  return image
    .link(...free, E)
    .put(1, 3, { name: "filler", size: free.length * 256, first: free[0] });
}

/** The text of each file by its path, without the zeros that pad a saved chain. */
export async function filesIn(device: MemoryDevice) {
  const disk = await Disk.open(device, { readOnly: true });
  const files = {};
  for (const { path, type } of check(device).entries) {
    if (type === "file") files[path] = (await disk.readText(path)).replace(/\0+$/, "");
  }
  return files;
}

export async function repaired(image: { bytes: Uint8Array }) {
  const device = new MemoryDevice(image.bytes);
  const report = await repair(device);
  return { device, report, files: await filesIn(device) };
}
