/* The script of the worker that `fsck` starts. */
import { check, repair, type BlockDevice, type CheckReport } from "@pennos/fat";
import { readImage, toBlob } from "../storage/image-blob.js";
import { messageOf } from "../wording.js";
import type { Answer, Examination, Order } from "./fsck.js";
import { addFile, blankPicture, type Picture } from "./picture.js";

addEventListener("message", ({ data }: MessageEvent<Order>) => {
  void examine(data)
    .catch((error: unknown) => ({ failure: messageOf(error) }))
    .then((answer: Answer) => postMessage(answer));
});

async function examine({ image, repairs }: Order): Promise<Examination> {
  const device = await readImage(image);
  const mended = repairs ? await repair(device) : undefined;
  const report = mended?.after ?? check(device);
  return {
    image: mended ? await toBlob(device) : image,
    picture: pictureOf(report, device),
    findings: report.findings,
    notes: report.notes,
    repaired: mended?.findings.length ?? 0,
  };
}

function pictureOf(
  { geometry, usedBlocks, entries, findings }: CheckReport,
  device: BlockDevice,
): Picture {
  const picture = blankPicture(geometry, usedBlocks);
  const files = entries.map(({ path, type, size, blocks }) => ({ path, type, size, blocks }));
  files.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  for (const file of files) addFile(picture, file, file.blocks);
  for (const { blocks } of findings) for (const block of blocks) picture.damaged[block] = 1;
  if (findings.length > 0) markLost(picture, device);
  return picture;
}

/** A finding may name only the first of the blocks that the FAT calls used and no file owns. */
function markLost({ owners, damaged }: Picture, device: BlockDevice): void {
  const fat = new Uint16Array(owners.length);
  device.read(0, new Uint8Array(fat.buffer));
  for (let block = 1; block < fat.length; block++) {
    if (fat[block] !== 0 && owners[block] === -1) damaged[block] = 1;
  }
}
