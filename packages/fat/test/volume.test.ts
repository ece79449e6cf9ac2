import { describe, expect, test } from "vitest";
import { MemoryDevice, Volume, encodeText } from "../src/index.js";
import { BaseImage } from "./support/base-image.js";
import { DIRECTORY, FILE, addFile, codeOf, find, formatted } from "./support/volumes.js";
import { freshVolume, namesIn, openBytes, textOf } from "./support/volumes.js";

describe("a file", () => {
  test("can be read into the caller's buffer", async () => {
    const { volume } = await freshVolume();
    const buffer = encodeText("......");
    expect(volume.readInto(addFile(volume, "f", "abcdef"), 2, buffer)).toEqual(encodeText("cdef"));
    expect(buffer).toEqual(encodeText("cdef.."));
  });

  test("reads zeros in a gap, over bytes that it or another once held", async () => {
    const { volume } = await freshVolume();
    volume.remove(addFile(volume, "secret", "s".repeat(2000)));
    const file = addFile(volume, "f", "abcdef");
    await volume.commit();
    volume.truncate(file, 2);
    volume.truncate(file, 4);
    volume.write(file, 1000, encodeText("z"));
    expect(textOf(volume, "f")).toBe(`ab${"\0".repeat(998)}z`);
  });

  test("has only zeros after a few bytes, in a block that held others", async () => {
    const { device, volume } = await openBytes(BaseImage.blank(0xaa).bytes);
    addFile(volume, "f", "abc");
    const snapshot = volume.snapshot();
    await volume.close();
    for (const bytes of [snapshot, device.bytes()]) {
      expect(new BaseImage(bytes).block(2).toString()).toBe("abc".padEnd(256, "\0"));
    }
  });

  test.each([
    [0, 0],
    [1, 1],
    [256, 1],
    [257, 2],
    [512, 2],
  ])("cut to %i bytes keeps %i blocks", async (size, blocks) => {
    const { volume } = await freshVolume();
    const file = addFile(volume, "f", new Uint8Array(1000));
    volume.truncate(file, size);
    expect([file.blocks, volume.freeBlocks, file.firstBlock]).toEqual([
      blocks,
      126 - blocks,
      blocks && 2,
    ]);
    new BaseImage(volume.snapshot()).audit();
  });

  test("shares no memory with what is written to it or read from it", async () => {
    const { volume } = await freshVolume();
    const bytes = Buffer.alloc(1000, "a");
    const file = addFile(volume, "f", bytes);
    volume.write(file, 0, bytes);
    bytes.fill("b");
    volume.read(file, 0, 256).fill(0);
    addFile(volume, "short", bytes.subarray(0, 3));
    bytes.fill("c");
    expect([textOf(volume, "f"), textOf(volume, "short")]).toEqual(["a".repeat(1000), "bbb"]);
  });

  test("that is removed while open keeps its blocks until the last release", async () => {
    const { volume } = await freshVolume();
    const file = addFile(volume, "f", "mine");
    volume.retain(file);
    volume.retain(file);
    volume.remove(file);
    await volume.commit();
    volume.release(file);
    addFile(volume, "f", "x".repeat(32768));
    expect([file.parent, volume.read(file, 0, 9)]).toEqual([undefined, encodeText("mine")]);
    volume.release(file);
    expect(volume.freeBlocks).toBe(1);
    expect(codeOf(() => volume.write(file, 0, encodeText("late")))).toBe("ENOENT");
  });

  test("is the same entry after a rename", async () => {
    const { volume } = await freshVolume();
    const file = addFile(volume, "f");
    const directory = volume.create(volume.root, "d", DIRECTORY);
    volume.rename(file, directory, "g");
    expect(find(volume, "d", "g")).toBe(file);
    expect([file.name, file.parent]).toEqual(["g", directory]);
  });
});

test("writing sets a file's time, and a new or lost name its directory's", async () => {
  let now = 1000;
  const volume = await Volume.open(formatted(), { now: () => now });
  const directory = volume.create(volume.root, "d", DIRECTORY);
  const file = volume.create(directory, "f", FILE);
  now = 2999;
  volume.write(file, 0, encodeText("x"));
  expect([directory.mtime, file.mtime]).toEqual([1, 2]);
  now = 3000;
  volume.rename(file, directory, "g");
  const reopened = (await openBytes(volume.snapshot())).volume;
  expect([find(reopened, "d").mtime, find(reopened, "d", "g").mtime]).toEqual([3, 2]);
});

test("any name but the illegal ones is ordinary", async () => {
  const { volume } = await freshVolume();
  const names = ["__proto__", "constructor", "...", " ", "a\nb", "\udcff"];
  for (const name of names) addFile(volume, name);
  expect(namesIn((await openBytes(volume.snapshot())).volume)).toEqual(names);
  for (const name of ["", ".", "..", "a/b", "a\0"]) {
    expect(codeOf(() => addFile(volume, name))).toBe("EINVAL");
  }
  expect(codeOf(() => addFile(volume, "é".repeat(128)))).toBe("ENAMETOOLONG");
});

test("a first lookup finds what a listing would, and the listing has the same entry", async () => {
  const long = "long".repeat(10);
  const { volume: writer } = await freshVolume(2, 1);
  for (const name of ["ab", "a", "gone", long, "\x01one"]) addFile(writer, name);
  writer.remove(find(writer, "gone"));
  const image = new BaseImage(writer.snapshot()).put(1, 7, { name: ".", type: 2, first: 1 });
  const aliases = image.list().map(({ name }) => name);
  for (const name of [...aliases, long, "\x01one", "\x01", "abc", "b", "gone", ""]) {
    const { volume } = await openBytes(image.bytes);
    const found = volume.lookup(volume.root, name);
    expect(namesIn(volume)).toEqual(["ab", "a", long, "\x01one"]);
    expect(found, name).toBe(volume.list(volume.root).find((entry) => entry.name === name));
  }
});

test("two strings with the same bytes are the same name", async () => {
  const { volume } = await freshVolume();
  addFile(volume, "é");
  expect(codeOf(() => addFile(volume, "\udcc3\udca9"))).toBe("EEXIST");
});

test("bad arguments are refused, and change nothing", async () => {
  const { volume } = await freshVolume();
  const { root } = volume;
  const file = addFile(volume, "f", "text");
  const gone = volume.create(root, "gone", DIRECTORY);
  const foreign = (await freshVolume()).volume.root;
  volume.remove(gone);
  await volume.commit();
  const refusals = [
    ["EINVAL", () => volume.write(file, -1, Uint8Array.of(1))],
    ["EINVAL", () => volume.truncate(file, 1.5)],
    ["EINVAL", () => volume.read(file, 0, NaN)],
    ["EINVAL", () => volume.update(file, { mode: 0, uid: -1 })],
    ["EINVAL", () => volume.update(file, { mtime: Infinity })],
    ["EINVAL", () => volume.readLink(file)],
    ["ENOSPC", () => volume.write(file, 2 ** 53, Uint8Array.of(1))],
    ["ENOSPC", () => volume.truncate(file, 2 ** 32)],
    ["ENOTDIR", () => volume.list(file)],
    ["EISDIR", () => volume.read(root, 0, 1)],
    ["EBUSY", () => volume.remove(root)],
    ["EPERM", () => volume.update(root, { mode: 0o700 })],
    ["EBADF", () => volume.release(file)],
    ["ENOENT", () => volume.create(gone, "f", FILE)],
    ["ENOENT", () => volume.create(root, "l", { type: "symlink", mode: 0o777, target: "" })],
    ["EXDEV", () => volume.rename(file, foreign, "f")],
  ] as const;
  expect(refusals.map(([, action]) => codeOf(action))).toEqual(refusals.map(([code]) => code));
  expect([volume.dirty, file.mode]).toEqual([false, 0o644]);
});

test("a read-only volume refuses changes, and a closed one everything", async () => {
  const volume = await Volume.open(formatted(), { readOnly: true });
  expect(codeOf(() => addFile(volume, "f"))).toBe("EROFS");
  await Promise.all([volume.close(), volume.close()]);
  expect(codeOf(() => volume.list(volume.root))).toBe("EBADF");
});

test("a read-only mount does not hang on a file that a writer has made since", async () => {
  const { device, volume } = await freshVolume();
  const reader = await Volume.open(device, { readOnly: true });
  addFile(volume, "later", new Uint8Array(1000));
  await volume.commit();
  expect(() => textOf(reader, "later")).toThrow("another process changed the image");
});

test("a snapshot ends at the last used block, omits deleted data, and opens at full size", async () => {
  const { volume } = await freshVolume(32, 4);
  const secret = addFile(volume, "s", "deleted data");
  addFile(volume, "f", "text");
  await volume.commit();
  volume.remove(secret);
  const snapshot = volume.snapshot();
  expect(snapshot.length).toBe((32 + 3) * 4096);
  expect(Buffer.from(snapshot).includes("deleted data")).toBe(false);
  const reopened = await Volume.open(new MemoryDevice(snapshot));
  expect([textOf(reopened, "f"), reopened.freeBlocks]).toEqual(["text", 65532]);
});

describe("a full disk", () => {
  /** No block is free, and the root's one block has no free slot. */
  async function fullVolume() {
    const opened = await freshVolume();
    for (const name of ["a", "b", "c"]) addFile(opened.volume, name, name);
    addFile(opened.volume, "big", new Uint8Array(40000));
    await opened.volume.commit();
    return opened;
  }

  test("took as much of the last write as fitted, and its free count agrees with the FAT", async () => {
    const { device, volume } = await fullVolume();
    expect(find(volume, "big").size).toBe(123 * 256);
    expect([volume.freeBlocks, new BaseImage(device.bytes()).freeBlocks]).toEqual([0, 0]);
  });

  test("can still delete, overwrite, and rename where no new slot is needed", async () => {
    const { device, volume } = await fullVolume();
    volume.write(find(volume, "a"), 0, encodeText("again"));
    volume.rename(find(volume, "a"), volume.root, "z");
    volume.rename(find(volume, "z"), volume.root, "b");
    volume.remove(find(volume, "big"));
    await volume.close();
    const reopened = (await openBytes(device.bytes())).volume;
    expect([namesIn(reopened), textOf(reopened, "b")]).toEqual([["b", "c"], "again"]);
  });

  test("refuses what needs a block, without moving the free count", async () => {
    const { volume } = await fullVolume();
    expect(codeOf(() => addFile(volume, "new"))).toBe("ENOSPC");
    expect(codeOf(() => volume.rename(find(volume, "a"), volume.root, "x".repeat(40)))).toBe(
      "ENOSPC",
    );
    volume.truncate(find(volume, "a"), 0);
    await volume.commit();
    expect(volume.blocksToCreate(volume.root, "d")).toBe(1);
    expect(codeOf(() => volume.create(volume.root, "d", DIRECTORY))).toBe("ENOSPC");
    expect(codeOf(() => addFile(volume, "x".repeat(255)))).toBe("ENOSPC");
    expect([volume.freeBlocks, volume.dirty]).toEqual([1, false]);
    expect(namesIn(volume)).toEqual(["a", "b", "c", "big"]);
  });

  test("commits by itself to use the blocks that were just freed", async () => {
    const { volume } = await fullVolume();
    volume.remove(find(volume, "big"));
    expect(addFile(volume, "next", new Uint8Array(30000)).size).toBe(30000);
  });
});
