import { describe, expect, test } from "vitest";
import { check, encodeText } from "../src/index.js";
import { BaseImage, E } from "./support/base-image.js";
import { DIRECTORY, FILE, addFile, describeTree, find } from "./support/volumes.js";
import { namesIn, openBytes, textOf } from "./support/volumes.js";

const GARBAGE = 0x5a;
const withFile = () => BaseImage.blank(GARBAGE).putFile(0, "f", 2, "text");

/** The directory /d in block 3, which holds the file x, after the entries given. */
function withSubdirectory(...dots: { name: string; first: number }[]) {
  const image = withFile().link(3, E).put(1, 1, { name: "d", type: 2, first: 3, size: 12345 });
  dots.forEach((dot, index) => image.put(3, index, { ...dot, type: 2 }));
  image.put(3, dots.length, { name: "x" }).slot(3, dots.length + 1)[0] = 0;
  return image;
}

function edited(image: BaseImage, edit: (image: BaseImage) => unknown) {
  edit(image);
  return image.bytes;
}

const DOTS = [
  { name: ".", first: 3 },
  { name: "..", first: 1 },
];

describe.each([
  ["an empty file with first block 0xFFFF", withFile().put(1, 1, { name: "e", first: E }).bytes, 2],
  [
    "an empty file that owns a block",
    withFile().link(3, E).put(1, 1, { name: "e", first: 3 }).bytes,
    2,
  ],
  ["garbage in the reserved bytes", edited(withFile(), (i) => i.slot(1, 0).fill(GARBAGE, 48)), 1],
  ["garbage after a name", edited(withFile(), (i) => i.slot(1, 0).fill(GARBAGE, 2, 32)), 1],
  [
    "garbage at and past the end marker",
    edited(withFile(), (i) => i.block(1).fill(GARBAGE, 65)),
    1,
  ],
  ["a block of garbage past the end marker", withFile().link(1, 3, E).bytes, 1],
  [
    "no end marker",
    edited(withFile(), (i) => [1, 2, 3].map((n) => i.put(1, n, { name: `e${n}` }))),
    4,
  ],
  [
    "type 0 and no permissions",
    withFile().put(1, 1, { name: "e", type: 0, permission: 0 }).bytes,
    2,
  ],
  ["a slot that was deleted while open", withFile().put(1, 1, { name: "\x02gone" }).bytes, 1],
  ["a subdirectory with any size", withSubdirectory().bytes, 3],
  ["stored . and ..", withSubdirectory(...DOTS).bytes, 3],
  ["a subdirectory with no block", withFile().put(1, 1, { name: "d", type: 2, first: E }).bytes, 2],
  ["a file that ends with its data", withFile().bytes.subarray(0, 516), 1],
  ["a file one block too long", Buffer.concat([withFile().bytes, Buffer.alloc(256, GARBAGE)]), 1],
])("an image with %s", (_, bytes, entryCount) => {
  test("opens, and stays as it was when nothing is written", async () => {
    const { device, volume } = await openBytes(bytes);
    expect(textOf(volume, "f")).toBe("text");
    expect(describeTree(volume)).toHaveLength(entryCount);
    expect([volume.damaged, volume.dirty]).toEqual([false, false]);
    await volume.close();
    expect(Buffer.compare(device.bytes(), bytes)).toBe(0);
  });

  test("keeps its entries, and gains no others, as each directory grows", async () => {
    const { device, volume } = await openBytes(bytes);
    const before = describeTree(volume);
    const directories = [
      volume.root,
      ...volume.list(volume.root).filter((e) => e.type === "directory"),
    ];
    for (let round = 1; round <= 9; round++) {
      for (const directory of directories) volume.create(directory, `new${round}`, FILE);
      await volume.commit();
      const after = describeTree((await openBytes(device.bytes())).volume);
      expect(after).toHaveLength(entryCount + round * directories.length);
      expect(after).toEqual(expect.arrayContaining(before));
    }
    await volume.close();
    expect([device.size, check(device).findings]).toEqual([32768, []]);
  });
});

test("the mode of an entry with no record comes from its permission byte", async () => {
  const image = withSubdirectory().put(1, 2, { name: "w", permission: 3 });
  const { volume } = await openBytes(image.bytes);
  expect(volume.list(volume.root).map(({ mode }) => mode)).toEqual([0o644, 0o755, 0o311]);
});

test.each([1, 2])("a link's target is read with or without its NUL (size %i)", async (size) => {
  const image = withFile()
    .putFile(1, "l", 3, "f\0")
    .put(1, 1, { name: "l", type: 4, first: 3, size });
  const { volume } = await openBytes(image.bytes);
  expect(volume.readLink(find(volume, "l"))).toBe("f");
});

test("an empty file uses the block that it owns, and shows none of its old bytes", async () => {
  const { volume } = await openBytes(
    withFile().link(9, E).put(1, 1, { name: "e", first: 9 }).bytes,
  );
  volume.write(find(volume, "e"), 2, encodeText("x"));
  expect([textOf(volume, "e"), volume.chain(find(volume, "e"))]).toEqual(["\0\0x", [9]]);
});

test("a stored .. follows its directory to a new parent", async () => {
  const { volume } = await openBytes(withSubdirectory(...DOTS).bytes);
  const parent = volume.create(volume.root, "parent", DIRECTORY);
  volume.rename(find(volume, "d"), parent, "d");
  expect(new BaseImage(volume.snapshot()).list(3)[1]).toMatchObject({
    name: "..",
    first: parent.firstBlock,
  });
});

test("a directory that holds only . and .. is empty", async () => {
  const { volume } = await openBytes(withSubdirectory(...DOTS).bytes);
  volume.remove(find(volume, "d", "x"));
  volume.remove(find(volume, "d"));
  expect([namesIn(volume), volume.freeBlocks]).toEqual([["f"], 125]);
});

test("a new directory block holds no stale bytes", async () => {
  const { device, volume } = await openBytes(BaseImage.blank(GARBAGE).bytes);
  volume.create(volume.root, "d", DIRECTORY);
  for (const name of ["a", "b", "c", "e"]) addFile(volume, name);
  await volume.close();
  const image = new BaseImage(device.bytes());
  expect(image.block(2)).toEqual(Buffer.alloc(256));
  expect(image.block(3).subarray(64)).toEqual(Buffer.alloc(192));
});
