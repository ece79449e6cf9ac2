import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { SystemError, Volume, encodeText } from "../src/index.js";
import { BaseImage } from "./support/base-image.js";
import { Seeded } from "./support/seeded.js";
import { addFile, codeOf, describeTree, find, formatted } from "./support/volumes.js";
import { namesIn, openBytes, textOf, wrap } from "./support/volumes.js";

/** A volume of the largest geometry, and a count of the calls that reach its device. */
async function countedVolume(device = formatted(32, 4)) {
  const calls = { reads: 0, writes: 0, flushes: 0, written: 0 };
  const counting = wrap(device, {
    read(offset, into) {
      calls.reads++;
      device.read(offset, into);
    },
    write(offset, bytes) {
      calls.writes++;
      calls.written += bytes.length;
      device.write(offset, bytes);
    },
    flush: () => void calls.flushes++,
  });
  return { device, calls, volume: await Volume.open(counting) };
}

describe("the device sees few calls", () => {
  test("for a long run of blocks", async () => {
    const { calls, volume } = await countedVolume();
    const file = addFile(volume, "f", new Uint8Array(4 << 20));
    calls.reads = 0;
    volume.read(file, 100, Infinity);
    expect(calls).toMatchObject({ reads: 1, writes: 1 });
  });

  test("for many small appends", async () => {
    const { calls, volume } = await countedVolume();
    const file = addFile(volume, "log");
    const line = encodeText(`${"x".repeat(99)}\n`);
    for (let count = 0; count < 30000; count++) volume.write(file, file.size, line);
    expect(file.size - calls.written, "bytes still in memory").toBeLessThan(1 << 20);
    await volume.commit();
    expect(calls.reads + calls.writes).toBeLessThan(40);
    expect(textOf(volume, "log")).toBe(`${"x".repeat(99)}\n`.repeat(30000));
  });

  test("for many small files with long names", async () => {
    const { device, calls, volume } = await countedVolume();
    const names = Array.from({ length: 1000 }, (_, index) => `${"prefix".repeat(7)}${index}`);
    for (const name of names) addFile(volume, name, name);
    await volume.close();
    expect(calls.writes).toBeLessThan(50);
    const reopened = await Volume.open(device);
    expect(names.map((name) => textOf(reopened, name))).toEqual(names);
  });

  test("and none for small files that are gone before the next commit", async () => {
    const { calls, volume } = await countedVolume();
    const files = Array.from({ length: 1000 }, (_, index) => addFile(volume, `${index}`, "text"));
    calls.reads = 0;
    expect(textOf(volume, "999")).toBe("text");
    for (const file of files) volume.remove(file);
    expect(calls).toMatchObject({ reads: 0, writes: 0 });
  });

  test("for a commit, and none for one with nothing to do", async () => {
    const { calls, volume } = await countedVolume();
    const file = addFile(volume, "f", "text");
    await volume.commit();
    expect(calls.flushes).toBe(3);
    volume.rename(file, volume.root, "g");
    await volume.commit();
    await volume.commit();
    expect([calls.flushes, volume.dirty]).toEqual([5, false]);
  });
});

test("overwriting a large file commits as it goes, so neither memory nor the log grows", async () => {
  const { device, calls, volume } = await countedVolume();
  const file = addFile(volume, "f", new Uint8Array(12 << 20));
  await volume.commit();
  for (let at = 0; at < file.size; at += 1 << 20) volume.write(file, at, new Uint8Array(1 << 20));
  expect(calls.flushes).toBeGreaterThan(3);
  await volume.commit();
  expect(device.size - volume.geometry.imageSize).toBeLessThan(9 << 20);
});

describe("with an asynchronous flush", () => {
  test("an operation that needs a commit asks for one, and changes nothing", async () => {
    const volume = await Volume.open(wrap(formatted(), { flush: () => setImmediate() }));
    const old = addFile(volume, "old", new Uint8Array(30000));
    const file = addFile(volume, "new");
    await volume.commit();
    volume.remove(old);
    expect(codeOf(() => volume.write(file, 0, new Uint8Array(30000)))).toBe("EINPROGRESS");
    expect([file.size, volume.freeBlocks]).toEqual([0, 126]);
    await volume.commit();
    expect(volume.write(file, 0, new Uint8Array(30000))).toBe(30000);
  });

  test("overlapping commits share their work, and each covers what came before it", async () => {
    const device = formatted();
    let flushes = 0;
    const volume = await Volume.open(wrap(device, { flush: () => setImmediate(void flushes++) }));
    const commits = ["a", "b", "c", "d"].map(async (name) => {
      addFile(volume, name, name);
      await volume.commit();
      expect(textOf((await openBytes(device.bytes())).volume, name)).toBe(name);
    });
    await Promise.all(commits);
    expect(flushes).toBe(6);
  });
});

describe("when the host fails", () => {
  const hostIsFull = () => new SystemError("ENOSPC", "on the host");

  /** A volume with one committed file, whose device tears its nth write and then refuses all. */
  async function failingVolume(goodWrites: number) {
    const device = formatted(1, 1);
    const host = { writesLeft: Infinity };
    const write = (offset: number, bytes: Uint8Array) => {
      if (host.writesLeft-- > 0) return device.write(offset, bytes);
      if (host.writesLeft === -1) device.write(offset, bytes.subarray(0, bytes.length >> 1));
      throw hostIsFull();
    };
    const volume = await Volume.open(wrap(device, { write }));
    addFile(volume, "kept", "committed");
    await volume.commit();
    host.writesLeft = goodWrites;
    return { device, host, volume };
  }

  test("a write is reported, and leaves the file and the free count as they were", async () => {
    const { volume } = await failingVolume(0);
    const write = () => volume.write(find(volume, "kept"), 3, new Seeded(1).bytes(50000));
    expect(write).toThrow(hostIsFull());
    expect([textOf(volume, "kept"), volume.freeBlocks]).toEqual(["committed", 253]);
  });

  test.each([0, 1, 2, 3])(
    "at write %i of a commit, the image is whole and a retry works",
    async (count) => {
      const { device, host, volume } = await failingVolume(count);
      const before = describeTree(volume);
      volume.write(find(volume, "kept"), 0, encodeText("changed"));
      addFile(volume, "new", "text");
      await expect(volume.commit()).rejects.toThrow(hostIsFull());
      const found = await openBytes(device.bytes());
      expect([before, describeTree(volume)]).toContainEqual(describeTree(found.volume));
      new BaseImage(found.device.bytes()).audit();

      addFile(volume, "later", "more");
      const after = describeTree(volume);
      host.writesLeft = Infinity;
      await volume.close();
      expect(describeTree((await openBytes(device.bytes())).volume)).toEqual(after);
    },
  );

  test("closing reports it, and keeps the journal that the image needs", async () => {
    const { device, volume } = await failingVolume(2);
    addFile(volume, "new", "text");
    await expect(volume.close()).rejects.toThrow(hostIsFull());
    expect(namesIn((await openBytes(device.bytes())).volume)).toEqual(["kept", "new"]);
  });

  test("a flush, no later commit claims success, and reading goes on", async () => {
    let failures = 1;
    const flush = () => (failures-- > 0 ? Promise.reject(new Error("bad sector")) : undefined);
    const volume = await Volume.open(wrap(formatted(), { flush }));
    addFile(volume, "f", "text");
    await expect(volume.commit()).rejects.toThrow("last commit: bad sector");
    await expect(volume.commit()).rejects.toThrow("last commit: bad sector");
    expect([codeOf(() => addFile(volume, "g")), textOf(volume, "f")]).toEqual(["EIO", "text"]);
  });
});
