/* The script of the worker that `fsck` starts. */
import { check, repair, type BlockDevice, type CheckReport } from "@pennos/fat";
import { readImage, toBlob } from "../storage/image-blob.js";
import { messageOf } from "../wording.js";
import type { Answer, Examination, Order } from "./fsck.js";
import { addFile, blankPicture, Harm, type Picture } from "./picture.js";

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
  if (findings.length > 0) markLost(picture, device);
  for (const block of findings.flatMap(({ blocks }) => blocks)) picture.harm[block] = Harm.damaged;
  return picture;
}

/** A finding may name only the first of the blocks that it cuts off, so the FAT is asked. */
function markLost({ owners, harm }: Picture, device: BlockDevice): void {
  const fat = new Uint16Array(owners.length);
  device.read(0, new Uint8Array(fat.buffer));
  for (let block = 1; block < fat.length; block++) {
    if (fat[block] !== 0 && owners[block] === -1) harm[block] = Harm.lost;
  }
}
