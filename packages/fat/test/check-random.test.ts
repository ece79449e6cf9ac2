import { expect, test } from "vitest";
import { check, Disk, geometry, MemoryDevice, repair, SystemError } from "../src/index.js";
import { BaseImage, E } from "./support/base-image.js";
import { Seeded } from "./support/seeded.js";
import { describeTree, find, openBytes } from "./support/volumes.js";

const SEEDS = Number(process.env.DAMAGE_SEEDS ?? 300);

/** A tree with long names, links, holes among its slots, and now and then no free block. */
async function randomImage(random) {
  const device = new MemoryDevice();
  const disk = await Disk.format(device, random.pick([geometry(1, 0), geometry(2, 0)]));
  const directories = [""];
  const files = new Map();
  for (let index = 0; index < 28; index++) {
    const name = random.oneIn(6) ? `${"long-".repeat(8)}${index}` : `n${index}`;
    const path = `${random.pick(directories)}/${name}`;
    if (random.oneIn(5)) await disk.mkdir(directories[directories.push(path) - 1]);
    else {
      const length = random.pick([0, 1 + random.below(256), 256, random.below(900)]);
      const text = Buffer.alloc(length, `word ${index}\n`);
      files.set(path, random.pick([random.bytes(length), text, Buffer.alloc(length, index % 4)]));
      await disk.writeFile(path, files.get(path));
    }
  }
  for (const path of random.shuffle([...files.keys()]).slice(0, 3)) {
    await disk.remove(path);
    files.delete(path);
  }
  if (random.oneIn(3)) {
    await disk.writeFile("/filler", "");
    files.set("/filler", random.bytes(disk.volume.freeBlocks * 256));
    await disk.writeFile("/filler", files.get("/filler"));
  }
  await disk.commit();
  const withJournal = device.bytes();
  const atRest = withJournal.subarray(0, disk.volume.geometry.imageSize);
  return { disk, files, image: new BaseImage(random.oneIn(4) ? withJournal : atRest) };
}

/** The parts of the image that a path rests on: its slots, links and blocks, and its parents'. */
function partsUnder(disk, image, path) {
  const parts = [];
  const leaf = find(disk.volume, ...path.split("/").slice(1));
  for (let entry = leaf; entry; entry = entry.parent) {
    const chain = disk.volume.chain(entry);
    parts.push(...chain.map((block) => image.bytes.subarray(block * 2, block * 2 + 2)));
    if (entry === leaf) parts.push(...chain.map((block) => image.block(block)));
    const home = entry.parent ? disk.volume.chain(entry.parent) : [];
    const slotAt = (slot) => image.slot(home[slot >> 2], slot & 3);
    if (entry.parent) parts.push(...[entry.slot, ...entry.parts].map(slotAt));
    // Past an early end marker, an entry with no block cannot be told from garbage.
    if (entry.blocks > 0) continue;
    for (let slot = 0; slot < entry.slot; slot++) parts.push(slotAt(slot).subarray(0, 1));
  }
  return parts.map((part) => ({ part, before: Buffer.from(part) }));
}

function damage(random, image, directoryBlocks) {
  const anyBlock = () => 1 + random.below(random.pick([50, image.geometry.dataBlocks]));
  const link = () => random.pick([0, E, anyBlock(), anyBlock(), random.below(0x10000)]);
  const slot = () => image.slot(random.pick(directoryBlocks), random.below(4));
  random.pick([
    () => image.link(anyBlock(), link()),
    () => image.link(random.pick(directoryBlocks), link()),
    () => slot().writeUInt16LE(link(), 36),
    () => slot().writeUInt32LE(random.pick([0, random.below(2000), random.below(2 ** 32)]), 32),
    () => (slot()[random.pick([0, 38, random.below(64)])] = random.pick([0, 1, 2, 4, 47, 200])),
    () => slot().set(random.bytes(64)),
    () => image.block(anyBlock()).set(random.oneIn(2) ? random.bytes(256) : new Uint8Array(256)),
    () => (image.bytes[random.below(2)] = random.below(random.pick([5, 256]))),
  ])();
}

/** A mount may refuse the image or any read of it, but only with an error of its own. */
async function readAll(bytes) {
  try {
    describeTree((await openBytes(bytes)).volume);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
}

async function repairedDisk(bytes, seed) {
  await readAll(bytes);
  const device = new MemoryDevice(bytes);
  const { findings: found, entries, usedBlocks } = check(device);
  const accountedFor = new Set([...entries, ...found].flatMap(({ blocks }) => blocks));
  expect(accountedFor.size, `seed ${seed}`).toBeGreaterThanOrEqual(usedBlocks);
  const { findings, after } = await repair(device);
  expect({ seed, findings, left: after.findings }).toEqual({ seed, findings: found, left: [] });
  const disk = await Disk.open(device);
  expect(disk.volume.damaged).toBe(false);
  describeTree(disk.volume);
  return disk;
}

function directoryBlocksOf(image) {
  const { entries } = check(new MemoryDevice(image.bytes));
  return entries.filter(({ type }) => type === "directory").flatMap(({ blocks }) => blocks);
}

test("one repair leaves random damage clean, and the files that it missed intact", async () => {
  let spared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Seeded(seed);
    const { disk, files, image } = await randomImage(random);
    const parts = new Map([...files.keys()].map((path) => [path, partsUnder(disk, image, path)]));
    const directoryBlocks = directoryBlocksOf(image);
    for (let count = 1 + random.below(3); count > 0; count--) {
      damage(random, image, directoryBlocks);
    }

    const repaired = await repairedDisk(image.bytes, seed);
    for (const [path, bytes] of files) {
      if (parts.get(path).some(({ part, before }) => !before.equals(part))) continue;
      expect(Buffer.compare(await repaired.readFile(path), bytes), `${path}, seed ${seed}`).toBe(0);
      spared++;
    }
  }
  expect(spared).toBeGreaterThan(SEEDS * 10);
});

test("one repair leaves a wrecked image clean", async () => {
  for (let seed = 0; seed < SEEDS / 2; seed++) {
    const random = new Seeded(seed);
    const { image } = await randomImage(random);
    const { imageSize, sizeCode, fatBlocks } = image.geometry;
    const directoryBlocks = directoryBlocksOf(image);
    for (let count = random.below(200); count > 0; count--) damage(random, image, directoryBlocks);
    image.bytes.set(random.bytes(random.pick([0, 0, 100, 2000])), random.below(1000));
    image.bytes.set([sizeCode, fatBlocks]);
    await repairedDisk(image.bytes.subarray(0, imageSize), seed);
  }
});
