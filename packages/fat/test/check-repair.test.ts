import { describe, expect, test } from "vitest";
import { check, Disk, format, geometry, MemoryDevice, repair } from "../src/index.js";
import { BaseImage, E } from "./support/base-image.js";
import { PowerLossDevice } from "./support/power-loss-device.js";
import { FIRST, INNER, SECOND, filesIn, fill, repaired } from "./support/sample-image.js";
import { sampleImage } from "./support/sample-image.js";
import { Seeded } from "./support/seeded.js";
import { formatted, wrap } from "./support/volumes.js";

describe("a repair", () => {
  test("does not report success when its writes change nothing", async () => {
    const device = new MemoryDevice(sampleImage().link(20, E).bytes);
    const { findings, after } = await repair(wrap(device, { write() {} }));
    expect(findings).toHaveLength(1);
    expect(after.findings).toEqual(findings);
  });

  test.each([
    ["name", 1, "/".charCodeAt(0), "/d_r"],
    ["size", 35, 0xff, "/dir"],
    ["first block", 37, 0x70, "/dir"],
    ["type, made unknown", 38, 0xff, "/dir"],
    ["type, made a file's", 38, 1, "/dir"],
    ["permission", 39, 0xff, "/dir"],
    ["time", 47, 0x7f, "/dir"],
  ])("keeps a directory that has one bad field, its %s", async (_, offset, byte, path) => {
    const image = sampleImage();
    image.slot(1, 2)[offset] = byte;
    const { report, files } = await repaired(image);
    expect(files).toEqual({ "/first": FIRST, "/second": SECOND, [`${path}/inner`]: INNER });
    expect(report.after.findings).toEqual([]);
  });

  test("keeps the long name, mode and owner of an entry whose alias must change", async () => {
    const device = formatted();
    const disk = await Disk.open(device);
    const long = "a name that is too long for one slot";
    await disk.writeFile("short", "one");
    await disk.writeFile(long, "two");
    await disk.update(long, { mode: 0o640, uid: 7 });
    await disk.close();
    const image = new BaseImage(device.bytes());
    image.slot(1, 0).set(image.slot(1, 1).subarray(0, 32));

    const mended = await repaired(image);
    expect(mended.report.findings).toMatchObject([{ kind: "duplicate-name" }]);
    expect(mended.files).toEqual({ [`/${image.list()[0].name}`]: "one", [`/${long}`]: "two" });
    expect(await (await Disk.open(mended.device)).stat(long)).toMatchObject({
      mode: 0o640,
      uid: 7,
    });
  });

  test("keeps lost data from other users, and adds to an earlier lost+found", async () => {
    const once = new BaseImage((await repaired(sampleImage().link(20, E))).device.bytes());
    const disk = await Disk.open((await repaired(once.link(30, E))).device);
    expect(await disk.readdir("lost+found")).toEqual(["block-20", "block-30"]);
    expect(await disk.stat("lost+found")).toMatchObject({ mode: 0o700, uid: 0 });
  });

  test("leaves a user's file named lost+found alone", async () => {
    const { files } = await repaired(sampleImage().putFile(3, "lost+found", 9, "mine").link(20, E));
    expect(files).toMatchObject({ "/lost+found": "mine", "/lost+found~1/block-20": "" });
  });
});

describe("a repair on a full disk", () => {
  const others = { "/second": SECOND, "/dir/inner": INNER };

  test("saves a lost chain whole in a free slot of the root", async () => {
    const image = fill(sampleImage());
    image.slot(1, 0)[0] = 1;
    const { report, files } = await repaired(image);
    expect(report.findings[0].message).toContain("the deleted /?irst");
    expect(files).toMatchObject({ ...others, "/lost+found-block-2": FIRST });
    expect(report.after.findings).toEqual([]);
  });

  test("with no free slot either, gives up a blank lost block before any data", async () => {
    const image = sampleImage().link(20, 21, E).link(30, E);
    image.block(20).fill("x");
    image.block(21).fill("y");
    const { report, files } = await repaired(fill(image));
    expect(files).toMatchObject({
      ...others,
      "/lost+found-block-20": "x".repeat(256) + "y".repeat(256),
    });
    expect(report.findings[1].repair).toMatch(/^discard/);
    expect(report.after.findings).toEqual([]);
  });

  test("leaves a shared block to the file whose chain is sound, although it comes later", async () => {
    const { report, files } = await repaired(fill(sampleImage().link(2, 5).link(3, 0).link(4, 0)));
    expect(files).toMatchObject({ ...others, "/first": FIRST.slice(0, 256) });
    expect(report.after.findings).toEqual([]);
  });

  test("keeps every lost directory, even when the root has too few slots", async () => {
    const image = sampleImage();
    for (const block of [10, 20]) {
      image
        .link(block, E)
        .link(block + 1, E)
        .put(block, 0, { name: `in${block}`, size: 1, first: block + 1 });
    }
    fill(image).slot(1, 1)[0] = 1;
    const { report, files } = await repaired(
      image.link(5, E).put(6, 3, { name: "moved", size: 1, first: 5 }),
    );
    expect(Object.keys(files).filter((path) => /in\d+$/.test(path))).toEqual([
      "/lost+found-block-10/in10",
      "/lost+found-block-10/lost+found-block-20/in20",
    ]);
    expect(report.after.findings).toEqual([]);
  });

  test("finds room for a copy when either of two files may be the sound one", async () => {
    const image = fill(sampleImage());
    image.slot(1, 1).writeUInt16LE(7, 36);
    const { report, files } = await repaired(image);
    expect(files).toMatchObject({ "/first": FIRST, "/dir/inner": INNER });
    expect(report.after.findings).toEqual([]);
  });
});

test("a repair that loses power at any write ends the same when it is run again", async () => {
  const image = sampleImage().put(1, 3, { name: "second", size: FIRST.length, first: 2 });
  image.link(20, E).block(20).write("lost");
  image.bytes.set([9, 0]);
  const { files } = await repaired(image);
  const random = new Seeded(1);
  const device = new PowerLossDevice(image.bytes);
  const survivors = [];
  device.onChange = () => {
    survivors.push(device.afterKill());
    for (let count = 0; count < 8; count++) survivors.push(device.afterPowerCut(random));
  };
  await repair(device);

  expect(survivors.length).toBeGreaterThan(40);
  for (const bytes of survivors) {
    const again = await repaired({ bytes });
    const left = again.report.findings.filter(({ kind }) => kind !== "bad-geometry");
    expect([0, 3]).toContain(left.length);
    expect(again.files).toEqual(files);
    expect(again.device.size).toBe(32768);
  }
});

describe("a check", () => {
  test("judges an image after its journal's replay, which only a repair writes", async () => {
    const device = new PowerLossDevice(sampleImage().bytes);
    const crashes = [];
    device.onChange = () => crashes.push(new MemoryDevice(device.afterKill()));
    const disk = await Disk.open(device);
    await disk.rename("second", "dir/moved");
    await disk.remove("first");
    await disk.close();

    for (const crashed of crashes) expect(check(crashed).findings).toEqual([]);
    const pending = crashes.find((crashed) => check(crashed).notes[0]?.includes("journal"));
    await repair(pending);
    expect(check(pending).notes).toEqual([]);
    expect(await filesIn(pending)).toEqual({ "/dir/inner": INNER, "/dir/moved": SECOND });
  });

  test("tells which entry owns each block", () => {
    const report = check(new MemoryDevice(sampleImage().link(20, E).bytes));
    const owners = [1, 3, 6, 7, 8, 20].map((block) => report.ownerOf(block)?.path);
    expect(owners).toEqual(["/", "/first", "/dir", "/dir/inner", undefined, undefined]);
    expect(report.ownerOf(3)).toMatchObject({ type: "file", size: 600, blocks: [2, 3, 4] });
    expect(report.usedBlocks).toBe(8);
  });

  test("says that an image which ends in a journal was not unmounted", async () => {
    const device = formatted();
    const disk = await Disk.open(device);
    await disk.writeFile("a", "text");
    await disk.commit();
    const report = check(new MemoryDevice(device.bytes()));
    expect(report).toMatchObject({ findings: [], notes: [expect.stringMatching(/not unmounted/)] });
  });

  test("finds the geometry by the journal's place when the root is wrecked too", async () => {
    const device = formatted();
    const disk = await Disk.open(device);
    await disk.writeFile("a", "text");
    await disk.commit();
    const bytes = device.bytes().fill(0x77, 256, 512).fill(9, 0, 2);
    expect(check(new MemoryDevice(bytes)).geometry).toEqual(geometry(1, 0));
  });

  test("does not mistake a short image for one of another geometry", () => {
    const device = formatted(32, 4);
    device.truncate(geometry(1, 1).imageSize);
    expect(check(device)).toMatchObject({ findings: [], geometry: { sizeCode: 4 } });
  });

  test.each([
    ["nothing", new Uint8Array(), /empty/],
    ["text of an image's size", Buffer.alloc(32768, "words "), /size code/],
    ["zeros of an image's size", new Uint8Array(32768), /FAT of 0 blocks/],
    ["an empty volume of a later format", formatted().bytes().fill(5, 0, 1), /later formats/],
    ["a later format", Buffer.alloc(5000).fill(5, 0, 1), /later formats/],
    ["other data after two fitting bytes", Buffer.alloc(5000, "text").fill(1, 0, 2), /other data/],
  ])("refuses a file that holds %s, and so does a repair", async (_, bytes, reason) => {
    const device = new MemoryDevice(bytes);
    expect(() => check(device)).toThrow(reason);
    await expect(repair(device)).rejects.toThrow(reason);
    expect(Buffer.compare(device.bytes(), bytes)).toBe(0);
  });

  test("takes a directory tree of any depth", async () => {
    const device = new MemoryDevice();
    format(device, geometry(32, 2));
    const image = new BaseImage(device.bytes());
    for (let block = 1; block < 16_000; block++) {
      image.link(block + 1, E).put(block, 0, { name: "d", type: 2, first: block + 1 });
    }
    image.put(16_000, 0, { name: "up", type: 2, first: 2 });
    expect(check(new MemoryDevice(image.bytes)).findings).toMatchObject([{ ancestor: "/d" }]);
  });
});
