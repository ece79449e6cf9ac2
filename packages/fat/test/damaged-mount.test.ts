import { describe, expect, test } from "vitest";
import { SystemError, repair, type Entry, type Volume } from "../src/index.js";
import { BaseImage, E } from "./support/base-image.js";
import { Model } from "./support/model.js";
import { Seeded } from "./support/seeded.js";
import { toolbox } from "./support/toolbox.js";
import { FILE, addFile, codeOf, describeEntry, find, freshVolume } from "./support/volumes.js";
import { namesIn, openBytes, textOf } from "./support/volumes.js";

const POINTS_TO_FSCK = /^Input\/output error \(.*; run fsck\.pennfat\)$/;

const healthy = () => BaseImage.blank().putFile(0, "good", 2, "text");
const withBad = (first: number, size = 600, type = 1) =>
  healthy().put(1, 1, { name: "bad", first, size, type });

describe.each([
  ["is shorter than its size", withBad(3).link(3, E)],
  ["is missing", withBad(0)],
  ["loops", withBad(3).link(3, 4, 3)],
  ["leaves the disk", withBad(3).link(3, 999)],
  ["runs into a free block", withBad(3).link(3, 4)],
  ["starts in a free block", withBad(3, 10)],
  ["runs into another file", withBad(3, 260).link(3, 2)],
])("a file whose chain %s", (_, image) => {
  test("cannot be read or changed, and the error points to fsck", async () => {
    const { volume } = await openBytes(image.bytes);
    const bad = find(volume, "bad");
    const other = addFile(volume, "other");
    expect(volume.damaged).toBe(true);
    expect(() => volume.read(bad, 0, Infinity)).toThrow(POINTS_TO_FSCK);
    expect(() => volume.write(bad, 0, Uint8Array.of(1))).toThrow(POINTS_TO_FSCK);
    expect(() => volume.truncate(bad, 0)).toThrow(POINTS_TO_FSCK);
    expect(() => volume.remove(bad)).toThrow(POINTS_TO_FSCK);
    expect(() => volume.rename(other, volume.root, "bad")).toThrow(POINTS_TO_FSCK);
  });

  test("loses no block to a file that fills the disk", async () => {
    const { volume } = await openBytes(image.bytes);
    const taken = volume.chain(addFile(volume, "filler", new Uint8Array(32768)));
    const pointedTo = [image.list()[1]!.first, image.next(3)];
    expect(taken.filter((block) => pointedTo.includes(block))).toEqual([]);
    expect(textOf(volume, "good")).toBe("text");
  });
});

test("the sound start of a damaged file can be read", async () => {
  const { volume } = await openBytes(withBad(3).link(3, 4, 3).bytes);
  expect(volume.read(find(volume, "bad"), 0, 512)).toHaveLength(512);
});

test("neither of two cross-linked files can free the block", async () => {
  const { volume } = await openBytes(withBad(2, 4).bytes);
  expect(volume.list(volume.root).map((file) => codeOf(() => volume.remove(file)))).toEqual([
    "EIO",
    "EIO",
  ]);
});

test("each cross-link is seen, even with more files than the disk has blocks", async () => {
  const { volume: writer } = await freshVolume();
  for (let index = 0; index < 200; index++) addFile(writer, `${index}`);
  const image = new BaseImage(writer.snapshot()).link(100, E);
  for (const block of image.chain(1)) {
    for (let index = 0; index < 4; index++) image.slot(block, index).writeUInt16LE(100, 36);
  }
  const { volume } = await openBytes(image.bytes);
  const codes = volume.list(volume.root).map((file) => codeOf(() => volume.remove(file)));
  expect(codes).toEqual(Array(200).fill("EIO"));
});

test("a directory cycle ends in an error", async () => {
  const { volume } = await openBytes(withBad(1, 0, 2).bytes);
  expect(() => volume.list(find(volume, "bad"))).toThrow(POINTS_TO_FSCK);
  expect(namesIn(volume)).toEqual(["good", "bad"]);
});

test("a directory that has lost its end is not passed off as whole", async () => {
  const image = withBad(3, 0, 2).link(3, 4);
  for (const index of [0, 1, 2, 3]) image.put(3, index, { name: `f${index}` });
  const { volume } = await openBytes(image.bytes);
  expect(() => volume.list(find(volume, "bad"))).toThrow(POINTS_TO_FSCK);
  expect(() => find(volume, "bad", "f4")).toThrow(POINTS_TO_FSCK);
  expect(textOf(volume, "bad", "f3")).toBe("");
  expect(() => volume.remove(find(volume, "bad", "f3"))).toThrow(POINTS_TO_FSCK);
});

test("illegal and duplicate names are not listed, and not removed by accident", async () => {
  const image = withBad(3, 0, 2).link(3, E).put(3, 0, { name: "../x" }).put(1, 2, { name: "good" });
  const { volume } = await openBytes(image.bytes);
  expect([namesIn(volume), namesIn(volume, find(volume, "bad"))]).toEqual([["good", "bad"], []]);
  expect(() => volume.remove(find(volume, "bad"))).toThrow(POINTS_TO_FSCK);
  expect(() => volume.remove(find(volume, "good"))).toThrow(POINTS_TO_FSCK);
});

test.each([
  ["a free FAT entry for the root", healthy().link(1, 0).bytes],
  ["a file in its missing end", withBad(3, 200).link(3, E).bytes.subarray(0, 800)],
  ["garbage over its FAT", healthy().bytes.fill(0x77, 100, 200)],
  ["the size of a larger geometry", Buffer.concat([healthy().link(9, E).bytes], 65792)],
])("an image with %s can be read, but not written", async (_, bytes) => {
  const { device, volume } = await openBytes(bytes);
  expect(textOf(volume, "good")).toBe("text");
  expect(() => addFile(volume, "new")).toThrow(POINTS_TO_FSCK);
  await volume.close();
  expect(Buffer.compare(device.bytes(), bytes)).toBe(0);
});

/** Each file that can be read, with the line that describes it. */
function readableFiles(volume: Volume, directory = volume.root, prefix = "") {
  const files = new Map<Entry, string>();
  codeOf(() => {
    for (const entry of volume.list(directory)) {
      const path = `${prefix}/${entry.name}`;
      if (entry.type === "directory") {
        readableFiles(volume, entry, path).forEach((line, file) => files.set(file, line));
      } else {
        codeOf(() => files.set(entry, describeEntry(path, entry, volume.read(entry, 0, Infinity))));
      }
    }
  });
  return files;
}

test("random damage never crashes a mount, and writing spoils no file that could be read", async () => {
  let damagedMounts = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Seeded(seed);
    const source = (await freshVolume()).volume;
    const model = new Model(source, random);
    for (let step = 0; step < 30; step++) model.step();
    const image = new BaseImage(Buffer.concat([source.snapshot()], 32768));
    for (let hits = 1 + random.below(4); hits > 0; hits--) {
      const value = random.pick([0, E, random.below(20), random.below(128), random.below(E)]);
      if (random.oneIn(2)) image.link(1 + random.below(30), value);
      else image.slot(1, random.below(4)).writeUInt16LE(value, random.pick([0, 32, 36, 36, 38]));
    }

    const { device, volume } = await openBytes(image.bytes);
    if (volume.damaged) damagedMounts++;
    const kept = readableFiles(volume);
    for (const file of [...kept.keys()].filter(() => random.oneIn(2))) {
      if (!codeOf(() => volume.remove(file))) kept.delete(file);
    }
    try {
      volume.write(volume.create(volume.root, "filler", FILE), 0, random.bytes(32768));
    } catch (error) {
      expect(error).toBeInstanceOf(SystemError);
    }
    await volume.close();
    const after = readableFiles((await openBytes(device.bytes())).volume);
    expect([...after.values()], `seed ${seed}`).toEqual(expect.arrayContaining([...kept.values()]));
    await repair(device);
    expect((await openBytes(device.bytes())).volume.damaged, `seed ${seed}, repaired`).toBe(false);
  }
  expect(damagedMounts).toBeGreaterThan(100);
});

test.each([0x7f, 0x80])("a time whose top byte is %i reads as a date, and stays", async (top) => {
  const image = healthy();
  image.slot(1, 0)[47] = top;
  const { device, volume } = await openBytes(image.bytes);
  const file = find(volume, "good");
  expect(new Date(file.mtime * 1000).getTime()).toBe(top === 0x7f ? 8e15 : -8e15);
  volume.update(file, { mode: 0o600 });
  await volume.close();
  expect(new BaseImage(device.bytes()).slot(1, 0)[47]).toBe(top);
});

test("a script that mounts a damaged image is told so, and can read what is sound", async () => {
  const { path, script } = toolbox(withBad(3).link(3, E).bytes);
  expect(await script("cat good")).toMatchObject({
    status: 0,
    stdout: "text",
    stderr: `pennfat: ${path}: is damaged; check it with fsck.pennfat\n`,
  });
});
