/* Decides which geometry to check an image by, or that it is no image. */

import {
  FREE,
  MAX_SIZE_CODE,
  allGeometries,
  readGeometry,
  type Geometry,
} from "../layout/geometry.js";
import { hasBlocks } from "../layout/slot.js";
import type { BlockDevice } from "../storage/device.js";
import { Journal } from "../storage/journal.js";
import { Store } from "../storage/store.js";
import { survey } from "../volume/survey.js";
import { Draft } from "./draft.js";
import type { Header } from "./finding.js";
import { Scan } from "./scan.js";

/** A draft of the image, with its first two bytes mended if its size proves them wrong. */
export function openDraft(device: BlockDevice): Draft {
  const header = new Uint8Array(2);
  device.read(0, header);
  const found = { sizeCode: header[0]!, fatBlocks: header[1]! };
  const fitting = onlyFittingGeometry(device);
  if (fitting?.sizeCode === found.sizeCode && fitting.fatBlocks === found.fatBlocks) {
    return new Draft(device, fitting);
  }
  if (!fitting || !isBetterThanDeclared(device, fitting, found)) {
    return new Draft(device, declared(device));
  }
  const { sizeCode, fatBlocks } = fitting;
  const draft = new Draft(device, fitting);
  draft.table.set(0, (fatBlocks << 8) | sizeCode);
  const damage = { kind: "bad-geometry", found, expected: { sizeCode, fatBlocks } } as const;
  draft.report(damage, null, [0], `write the bytes ${sizeCode} and ${fatBlocks}`);
  return draft;
}

/** The file may also end in a journal or, as some implementations have it, one block late. */
function onlyFittingGeometry(device: BlockDevice): Geometry | undefined {
  const { size } = device;
  const ways: ((geometry: Geometry) => boolean)[] = [
    ({ imageSize }) => imageSize === size,
    (geometry) => geometry.imageSize < size && new Journal(device, geometry).exists,
    ({ imageSize, blockSize }) => imageSize + blockSize === size,
  ];
  for (const fits of ways) {
    const fitting = allGeometries().filter(fits);
    if (fitting.length > 0) return fitting.length === 1 ? fitting[0] : undefined;
  }
  return undefined;
}

/** With no size to vouch for it, the file must pass for an image as it would at a mount. */
function declared(device: BlockDevice): Geometry {
  const geometry = readGeometry(device);
  survey(new Store(device, geometry), device.size);
  return geometry;
}

/** A short image may have another geometry's size by chance, so the contents must agree too. */
function isBetterThanDeclared(device: BlockDevice, fitting: Geometry, found: Header): boolean {
  const inferred = evidenceFor(device, fitting);
  let stated: Geometry;
  try {
    stated = declared(device);
  } catch {
    // Only files can prove that an unknown size code is damage, and not a later format.
    if (inferred.soundEntries > 0) return true;
    if (found.sizeCode > MAX_SIZE_CODE && found.fatBlocks === fitting.fatBlocks) return false;
    return inferred.hasRoot || new Journal(device, fitting).exists;
  }
  const { soundEntries, lostBlocks } = evidenceFor(device, stated);
  const lead = inferred.soundEntries - soundEntries || lostBlocks - inferred.lostBlocks;
  return lead > 0 || (lead === 0 && device.size > stated.imageSize + stated.blockSize);
}

function evidenceFor(device: BlockDevice, geometry: Geometry) {
  const { items, root, chains, claims, draft } = new Scan(new Draft(device, geometry));
  const sound = items.filter(({ parent, stop, type, size, attributes: { firstBlock, mtime } }) => {
    if (!parent || stop) return false;
    if (!hasBlocks(firstBlock)) return size === 0 && mtime > 0 && mtime < 2 ** 32;
    return type === "directory" || chains.fits(firstBlock, size);
  });
  let lostBlocks = 0;
  for (let block = 1; block <= geometry.dataBlocks; block++) {
    if (draft.table.get(block) !== FREE && !claims.ownerOf(block)) lostBlocks++;
  }
  const hasRoot = !root.stop && root.garbage.length === 0;
  return { soundEntries: sound.length, lostBlocks, hasRoot };
}
