/* The script of the worker that `fsck` starts. */
import { check, repair, type CheckReport } from "@pennos/fat";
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
    picture: pictureOf(report),
    findings: report.findings,
    notes: report.notes,
    repaired: mended?.findings.length ?? 0,
  };
}

function pictureOf({ geometry, usedBlocks, entries, findings }: CheckReport): Picture {
  const picture = blankPicture(geometry, usedBlocks);
  const files = entries.map(({ path, type, size, blocks }) => ({ path, type, size, blocks }));
  files.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  for (const file of files) addFile(picture, file, file.blocks);
  for (const { kind, blocks } of findings) {
    for (const block of blocks) {
      if (kind !== "lost-chain") picture.harm[block] = Harm.damaged;
      else picture.harm[block] ||= Harm.lost;
    }
  }
  return picture;
}
