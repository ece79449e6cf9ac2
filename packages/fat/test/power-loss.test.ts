import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { MemoryDevice, Volume, check, type BlockDevice } from "../src/index.js";
import { BaseImage } from "./support/base-image.js";
import { Model } from "./support/model.js";
import { PowerLossDevice } from "./support/power-loss-device.js";
import { Seeded } from "./support/seeded.js";
import { addFile, describeTree, find, formatted, freshVolume } from "./support/volumes.js";
import { namesIn, openBytes, textOf, wrap } from "./support/volumes.js";

/** An image that a crash left, and the states of the tree that it may rightly show. */
interface Crash {
  image: Uint8Array;
  allowed: () => string[];
}

interface Run {
  sizeCode?: number;
  slowFlush?: boolean;
  through?: (device: BlockDevice) => BlockDevice;
}

/** Runs random operations, and cuts the power after each write in turn. */
async function crashesOf(seed: number, { sizeCode = 0, slowFlush = false, through }: Run = {}) {
  const random = new Seeded(seed);
  const device = new PowerLossDevice(formatted(1, sizeCode).bytes());
  const volume = await Volume.open(through?.(device) ?? device);
  const model = new Model(volume, random);
  const states = [""];
  const crashes: Crash[] = [];
  let committed = 0;
  const cutPower = () => {
    const [oldest, count] = [committed, states.length];
    crashes.push({
      image: device.afterPowerCut(random),
      allowed: () => states.slice(oldest, count),
    });
  };
  const commit = async () => {
    const state = states.length - 1;
    await volume.commit();
    committed = Math.max(committed, state);
    cutPower();
  };

  Object.assign(device, { onChange: cutPower, slowFlush });
  const commits = [];
  for (let step = 0; step < 120; step++) {
    model.step();
    states.push(model.describe().join("\n"));
    if (random.oneIn(5)) commits.push(commit());
    device.finishFlush();
    await setImmediate();
  }
  device.slowFlush = false;
  device.finishFlush();
  await Promise.all([...commits, commit()]);
  await volume.close();
  return crashes;
}

/** Throws unless the image opens whole, needs no repair, and is in one of the allowed states. */
async function verify({ image, allowed }: Crash) {
  const { device, volume } = await openBytes(image);
  const state = describeTree(volume).join("\n");
  if (!allowed().includes(state)) throw new Error(`the promise allows no such state:\n${state}`);
  await volume.close();
  new BaseImage(device.bytes()).audit();
  expect(check(new MemoryDevice(image)).findings).toEqual([]);
}

async function verifyAll(crashes: Crash[]) {
  expect(crashes.length).toBeGreaterThan(40);
  for (const crash of crashes) await verify(crash);
}

describe("after a power cut, all that was committed is there and no operation is half done", () => {
  test.each([1, 2, 3, 4, 5, 6])("seed %i", async (seed) => {
    await verifyAll(await crashesOf(seed));
  });

  test.each([7, 8])("with writes large enough to pass the cache by, seed %i", async (seed) => {
    await verifyAll(await crashesOf(seed, { sizeCode: 1 }));
  });

  test.each([9, 10, 11, 12])("while operations go on during commits, seed %i", async (seed) => {
    await verifyAll(await crashesOf(seed, { slowFlush: true }));
  });

  test("and after another during the replay", async () => {
    const random = new Seeded(13);
    const secondCrashes: Crash[] = [];
    for (const { image, allowed } of await crashesOf(13)) {
      const device = new PowerLossDevice(image);
      device.onChange = () => secondCrashes.push({ image: device.afterPowerCut(random), allowed });
      await (await Volume.open(device)).close();
    }
    await verifyAll(secondCrashes);
  });
});

describe("the same test fails", () => {
  const broken = /promise allows no such|Input\/output error|chain|cross-link|leaked|size of/;

  test("with the journal switched off", async () => {
    const through = (device: BlockDevice) =>
      wrap(device, { write: (at, bytes) => at < 32768 && device.write(at, bytes) });
    await expect(verifyAll(await crashesOf(1, { through }))).rejects.toThrow(broken);
  });

  test("when flushes do nothing", async () => {
    const through = (device: BlockDevice) => wrap(device, { flush() {} });
    await expect(verifyAll(await crashesOf(1, { through }))).rejects.toThrow(broken);
  });
});

describe("after a kill", () => {
  /** An image whose journal holds a commit that has not reached its place. */
  async function interruptedImage() {
    const device = new PowerLossDevice(formatted().bytes());
    const volume = await Volume.open(device);
    let image: Uint8Array | undefined;
    device.onChange = () => (image ??= device.size > 32768 ? device.afterKill() : undefined);
    addFile(volume, "kept", "committed");
    await volume.commit();
    return image!;
  }

  test("a read-only open replays the journal in memory alone", async () => {
    const image = await interruptedImage();
    const device = new MemoryDevice(image);
    const volume = await Volume.open(device, { readOnly: true });
    expect(textOf(volume, "kept")).toBe("committed");
    expect(new BaseImage(volume.snapshot()).list()).toHaveLength(1);
    await volume.close();
    expect(Buffer.compare(device.bytes(), image)).toBe(0);
    expect(new BaseImage(image).list()).toEqual([]);
  });

  test("a record with one wrong bit is not replayed", async () => {
    const image = await interruptedImage();
    image[image.length - 1]! ^= 1;
    expect(namesIn((await openBytes(image)).volume)).toEqual([]);
  });

  test("a file that was unlinked but open leaves no blocks behind", async () => {
    const { device, volume } = await freshVolume();
    const file = addFile(volume, "open", new Uint8Array(1000));
    await volume.commit();
    volume.retain(file);
    volume.remove(file);
    volume.write(file, 1000, new Uint8Array(1000));
    await volume.commit();
    expect(volume.freeBlocks).toBe(126 - 8);
    new BaseImage(device.bytes()).audit();
    expect((await openBytes(device.bytes())).volume.freeBlocks).toBe(126);
  });

  test("what another tool writes is not undone by the journal left behind", async () => {
    const { device, volume } = await freshVolume();
    addFile(volume, "ours", "one");
    await volume.commit();
    const image = new BaseImage(device.bytes()).putFile(1, "theirs", 3, "two");
    expect(image.bytes.toString("latin1", 32768, 32776)).toBe("PENNLOG1");
    const reopened = await openBytes(image.bytes);
    expect([textOf(reopened.volume, "ours"), textOf(reopened.volume, "theirs")]).toEqual([
      "one",
      "two",
    ]);
    await reopened.volume.close();
    expect(reopened.device.size).toBe(32768);
  });

  test("a file whose removal was not committed still has its own bytes", async () => {
    const { device, volume } = await freshVolume(1, 2);
    addFile(volume, "old", "a".repeat(40000));
    await volume.commit();
    volume.remove(find(volume, "old"));
    addFile(volume, "new", "b".repeat(40000));
    expect(textOf((await openBytes(device.bytes())).volume, "old")).toBe("a".repeat(40000));
  });
});
