import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { MemoryDevice, Volume, encodeText, geometry, geometryForSize } from "../src/index.js";
import { BaseImage, E } from "./support/base-image.js";
import { Seeded } from "./support/seeded.js";
import { FILE, addFile, codeOf, find, formatted, freshVolume } from "./support/volumes.js";
import { namesIn, openBytes, textOf } from "./support/volumes.js";

describe("geometry", () => {
  test.each([
    [1, 0, 127, 32_768],
    [16, 3, 16_383, 33_585_152],
    [32, 4, 65_534, 268_558_336],
  ])("%i %i has %i data blocks in %i bytes", (fatBlocks, sizeCode, dataBlocks, imageSize) => {
    expect(geometry(fatBlocks, sizeCode)).toMatchObject({ dataBlocks, imageSize });
  });

  test.each([
    [0, 0],
    [33, 0],
    [1.5, 0],
    [1, 5],
    [1, -1],
    [NaN, 0],
  ])("%d %d is refused", (fatBlocks, sizeCode) => {
    expect(codeOf(() => geometry(fatBlocks, sizeCode))).toBe("EINVAL");
  });

  test("a size gets the smallest geometry that is as large", () => {
    expect(geometryForSize(1).imageSize).toBe(32_768);
    expect(geometryForSize(16 << 20)).toMatchObject({ fatBlocks: 32, sizeCode: 2 });
    expect(geometryForSize(256 << 20)).toMatchObject({ fatBlocks: 32, sizeCode: 4 });
    expect(() => geometryForSize(257 << 20)).toThrow("at most 256 MiB");
  });

  test("in all 160, a file can use the very last block", async () => {
    for (let index = 0; index < 160; index++) {
      const shape = geometry((index % 32) + 1, index >> 5);
      const { blockSize, dataBlocks, imageSize } = shape;
      // All blocks but the last two are taken beforehand: filling 256 MiB would be slow.
      const device = formatted(shape.fatBlocks, shape.sizeCode);
      device.write(2, new Uint8Array((dataBlocks - 2) * 2).fill(0xff));
      const volume = await Volume.open(device);
      const text = "x".repeat(2 * blockSize - 1) + "!";
      expect(volume.chain(addFile(volume, "f", `${text}?`))).toEqual([dataBlocks - 1, dataBlocks]);
      await volume.close();

      const lastByte = new Uint8Array(1);
      device.read(imageSize - 1, lastByte);
      expect([device.size, lastByte[0]]).toEqual([imageSize, 0x21]);
      expect(textOf(await Volume.open(device), "f")).toBe(text);
    }
  });
});

test("blocks and slots go where other implementations put them", async () => {
  const { device, volume } = await freshVolume();
  const at = (name: string) => find(volume, name);
  const append = (name: string, bytes: Uint8Array) => volume.write(at(name), at(name).size, bytes);
  const expectFat = async (...entries: number[]) => {
    await volume.commit();
    const image = new BaseImage(device.bytes());
    expect([1, 2, 3, 4, 5].map((block) => image.next(block))).toEqual(entries);
    return image;
  };

  addFile(volume, "f1", new Uint8Array(256));
  await expectFat(E, E, 0, 0, 0);
  addFile(volume, "f2", new Uint8Array(32000));
  expect((await expectFat(E, E, 4, 5, 6)).freeBlocks).toBe(0);
  volume.truncate(at("f2"), 0);
  append("f2", encodeText("hello\n"));
  await expectFat(E, E, E, 0, 0);
  for (const name of ["f3", "f4", "f5"]) addFile(volume, name);
  append("f2", encodeText("hi\n"));
  const before = await expectFat(4, E, E, E, 0);
  expect(before.list()[4]).toMatchObject({ name: "f5", first: 0 });
  volume.remove(at("f1"));
  expect((await expectFat(4, 0, E, E, 0)).slot(1, 0)).toEqual(before.slot(1, 0).fill(1, 0, 1));
  addFile(volume, "f1", new Uint8Array(256));
  append("f2", new Uint8Array(256));
  expect((await expectFat(4, E, 5, E, E)).list()[0]).toMatchObject({ name: "f1", slot: 0 });
  volume.rename(at("f1"), volume.root, "f5");
  volume.rename(at("f2"), volume.root, "f5");
  expect((await expectFat(4, 0, 5, E, E)).list()[0]).toMatchObject({
    name: "f5",
    slot: 1,
    size: 265,
  });
  addFile(volume, "f1", new Uint8Array(31488));
  expect((await expectFat(4, 6, 5, E, E)).freeBlocks).toBe(0);
});

describe("the ownership record", () => {
  async function imageWithOwnedFile() {
    const volume = await Volume.open(formatted());
    volume.create(volume.root, "notes", {
      type: "file",
      mode: 0o4640,
      uid: 1000,
      gid: 70000,
      mtime: -2,
    });
    return new BaseImage(volume.snapshot());
  }

  test("has the documented bytes", async () => {
    const slot = (await imageWithOwnedFile()).slot(1, 0);
    expect(slot.toString("hex", 32, 48)).toBe("000000000000" + "0106" + "feffffffffffffff");
    expect(slot.toString("hex", 48, 60)).toBe("4f01" + "a009" + "e8030000" + "70110100");
    expect(slot.readUInt32LE(60)).toBe(crc32(slot.subarray(48, 60), crc32("notes")));
  });

  test("is read back", async () => {
    const { volume } = await openBytes((await imageWithOwnedFile()).bytes);
    expect(find(volume, "notes")).toMatchObject({ mode: 0o4640, uid: 1000, gid: 70000, mtime: -2 });
  });

  test("yields to a permission byte that another tool changed", async () => {
    const image = (await imageWithOwnedFile()).put(1, 0, { name: "notes", permission: 5 });
    expect(find((await openBytes(image.bytes)).volume, "notes")).toMatchObject({
      mode: 0o4540,
      uid: 1000,
    });
  });

  test("does not pass to another file that takes the slot", async () => {
    const image = (await imageWithOwnedFile()).put(1, 0, { name: "other" });
    expect(find((await openBytes(image.bytes)).volume, "other")).toMatchObject({
      mode: 0o644,
      uid: 0,
    });
  });

  test("is not made of garbage, even with the right tag", async () => {
    const image = BaseImage.blank().put(1, 0, { name: "f" });
    image.slot(1, 0).set([0x4f, 1, ...new Seeded(1).bytes(14)], 48);
    expect(find((await openBytes(image.bytes)).volume, "f")).toMatchObject({
      mode: 0o644,
      uid: 0,
      gid: 0,
    });
  });

  test("leaves an entry made with no owner to each mount's default owner", async () => {
    const { volume } = await freshVolume();
    volume.create(volume.root, "plain", FILE);
    volume.create(volume.root, "private", { type: "file", mode: 0o600 });
    expect(new BaseImage(volume.snapshot()).slot(1, 0).subarray(48)).toEqual(Buffer.alloc(16));
    const reopened = (await openBytes(volume.snapshot())).volume;
    reopened.defaultOwner = { uid: 7, gid: 8 };
    expect([reopened.root, ...reopened.list(reopened.root)]).toMatchObject(
      [0o755, 0o644, 0o600].map((mode) => ({ mode, uid: 7, gid: 8 })),
    );
  });
});

describe("a long name", () => {
  const LONG = "a name that is longer than the fifty-two bytes of one part";
  const ALIAS = `a name that is longer ~${crc32(LONG).toString(16).padStart(8, "0")}`;

  async function imageWithLongName() {
    const { volume } = await freshVolume();
    addFile(volume, LONG, "text");
    return new BaseImage(volume.snapshot());
  }

  test("has the documented bytes, and shows other readers only its alias", async () => {
    const image = await imageWithLongName();
    expect(image.list()).toMatchObject([{ name: ALIAS, slot: 0, size: 4 }]);
    for (const index of [0, 1]) {
      const part = image.slot(1, 1 + index);
      expect([...part.subarray(0, 8)]).toEqual([1, 0xff, index, LONG.length, 0, 0, 0, 0]);
      expect(part.readUInt32LE(8)).toBe(crc32(ALIAS + LONG));
      expect(part.toString("utf8", 12)).toBe(
        LONG.slice(index * 52)
          .slice(0, 52)
          .padEnd(52, "\0"),
      );
    }
  });

  test.each([
    "x".repeat(32),
    "x".repeat(255),
    "€".repeat(85),
    "\x01a",
    "\x02",
    "\udcff".repeat(40),
  ])("survives a remount (%#)", async (name) => {
    const { volume } = await freshVolume();
    addFile(volume, name, "text");
    expect(new BaseImage(volume.snapshot()).list()).toHaveLength(1);
    expect(textOf((await openBytes(volume.snapshot())).volume, name)).toBe("text");
  });

  test("keeps its slots from new files after a remount", async () => {
    const { volume } = await openBytes((await imageWithLongName()).bytes);
    addFile(volume, "new");
    expect(namesIn((await openBytes(volume.snapshot())).volume)).toEqual([LONG, "new"]);
  });

  test("falls back to its alias when another tool overwrites a part", async () => {
    const image = (await imageWithLongName()).put(1, 1, { name: "theirs" });
    const { volume } = await openBytes(image.bytes);
    expect(textOf(volume, ALIAS)).toBe("text");
    addFile(volume, "new");
    expect(volume.root.blocks).toBe(1);
  });

  test("does not stick to an entry that another tool renamed", async () => {
    const image = (await imageWithLongName()).put(1, 0, { name: "renamed", size: 4, first: 2 });
    expect(namesIn((await openBytes(image.bytes)).volume)).toEqual(["renamed"]);
  });

  test.each([
    [LONG, ALIAS],
    [ALIAS, LONG],
  ])("never shares its alias with a file of that name (%#)", async (first, second) => {
    const { volume } = await freshVolume();
    addFile(volume, first, "1");
    addFile(volume, second, "2");
    new BaseImage(volume.snapshot()).audit();
    const reopened = (await openBytes(volume.snapshot())).volume;
    expect([textOf(reopened, first), textOf(reopened, second)]).toEqual(["1", "2"]);
  });
});

describe("a file that is not an image is refused, and left as it was", () => {
  const padded = (...start: number[]) =>
    Buffer.concat([Buffer.from(start), new Seeded(1).bytes(40000)]);

  test.each([
    ["an empty file", Buffer.alloc(0), "the file is empty"],
    ["zeros", Buffer.alloc(32768), "a FAT of 0 blocks"],
    ["text", Buffer.from("hello, world\n"), "size code 104"],
    ["a zip archive", padded(0x50, 0x4b, 3, 4), "size code 80"],
    ["a PNG", padded(0x89, 0x50, 0x4e, 0x47), "size code 137"],
    ["an ELF program", padded(0x7f, 0x45, 0x4c, 0x46), "size code 127"],
    ["a font, whose first bytes suit a volume", padded(0, 1, 0, 0), "holds other data"],
    ["a later format", padded(5, 1, 0xff, 0xff), "size code 5 is unknown; codes above 4 are kept"],
    ["too large a FAT", padded(0, 33, 0xff, 0xff), "a FAT of 33 blocks"],
    ["a stub", Buffer.from([0, 1, 0xff, 0xff]), "shorter than the FAT"],
  ])("%s", async (_, bytes, cause) => {
    const device = new MemoryDevice(bytes);
    await expect(Volume.open(device)).rejects.toThrow(
      new RegExp(`^not a PennFAT image: .*${cause}`),
    );
    expect(Buffer.compare(device.bytes(), bytes)).toBe(0);
  });
});
