import { expect, test } from "vitest";
import { MemoryDevice, check } from "../src/index.js";
import { BaseImage } from "./support/base-image.js";
import { Model } from "./support/model.js";
import { Seeded } from "./support/seeded.js";
import { describeTree, freshVolume, openBytes } from "./support/volumes.js";

test.each([
  { fatBlocks: 1, sizeCode: 0, seeds: 12 },
  { fatBlocks: 3, sizeCode: 0, seeds: 4 },
  { fatBlocks: 1, sizeCode: 2, seeds: 3 },
])(
  "random operations agree with a model on geometry $fatBlocks $sizeCode",
  async ({ fatBlocks, sizeCode, seeds }) => {
    const errors = new Set<string>();
    for (let seed = 0; seed < seeds; seed++) {
      const { device, volume } = await freshVolume(fatBlocks, sizeCode);
      const random = new Seeded(seed);
      const model = new Model(volume, random);
      for (let step = 1; step <= 400; step++) {
        model.step();
        if (random.oneIn(10)) await volume.commit();
        if (step % 20 === 0) expect(describeTree(volume), `seed ${seed}`).toEqual(model.describe());
      }
      for (const { entry } of model.open) volume.release(entry);
      const snapshot = volume.snapshot();
      const { freeBlocks } = volume;
      await volume.close();

      expect(device.size).toBe(volume.geometry.imageSize);
      for (const bytes of [device.bytes(), snapshot]) {
        const image = new BaseImage(bytes);
        image.audit();
        expect(check(new MemoryDevice(bytes)).findings).toEqual([]);
        expect(image.freeBlocks).toBe(freeBlocks);
        const reopened = (await openBytes(bytes)).volume;
        expect(describeTree(reopened), `seed ${seed}`).toEqual(model.describe());
        expect(reopened.freeBlocks).toBe(freeBlocks);
      }
      model.errors.forEach((code) => errors.add(code));
    }
    expect([...errors]).toEqual(expect.arrayContaining(["ENOSPC", "EEXIST", "EISDIR"]));
  },
);
