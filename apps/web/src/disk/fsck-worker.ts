/* The script of the worker that `fsck` starts. */
import { check, repair, type CheckReport } from "@pennos/fat";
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
  if (!repairs) return describe(image, check(device), 0);
  const { findings, after } = await repair(device);
  return describe(await toBlob(device), after, findings.length);
}

function describe(image: Blob, report: CheckReport, repaired: number): Examination {
  const { findings, notes } = report;
  return { image, picture: pictureOf(report), findings, notes, repaired };
}

function pictureOf({ geometry, usedBlocks, entries, findings }: CheckReport): Picture {
  const picture = blankPicture(geometry, usedBlocks);
  const files = entries.map(({ path, type, size, blocks }) => ({ path, type, size, blocks }));
  files.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  for (const file of files) addFile(picture, file, file.blocks);
  for (const { blocks } of findings) for (const block of blocks) picture.damaged[block] = 1;
  return picture;
}
