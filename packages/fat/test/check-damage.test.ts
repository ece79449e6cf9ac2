import { describe, expect, test } from "vitest";
import { check, MemoryDevice } from "../src/index.js";
import { E } from "./support/base-image.js";
import { FIRST, INNER, SECOND, repaired, sampleImage } from "./support/sample-image.js";

const HEALTHY = { "/first": FIRST, "/second": SECOND, "/dir/inner": INNER };
const GONE = undefined;
const TEXT = "Some words that were meant for a file, and not for a directory. ".repeat(4);

/** What is done to the sample, each finding's kind, path and block, and how the files then differ. */
const DAMAGE = {
  "leaked blocks": [
    (image) => image.link(20, 21, E).block(20).write("lost"),
    ["lost-chain null 20"],
    { "/lost+found/block-20": "lost" },
  ],
  "a leaked loop": [
    (image) => image.link(20, 21, 20).block(20).write("lost"),
    ["lost-chain null 20"],
    { "/lost+found/block-20": "lost" },
  ],
  "a file left deleted but open": [
    (image) => (image.slot(1, 1)[0] = 2),
    ["lost-chain null 5"],
    { "/second": GONE, "/lost+found/block-5": SECOND },
  ],
  "a directory deleted with its contents in place": [
    (image) => (image.slot(1, 2)[0] = 1),
    ["lost-chain null 6"],
    { "/dir/inner": GONE, "/lost+found/block-6/inner": INNER },
  ],
  "a chain shorter than the size": [
    (image) => image.link(3, E).link(4, 0),
    ["chain-too-short /first 3"],
    { "/first": FIRST.slice(0, 512) },
  ],
  "a chain longer than the size": [
    (image) => image.slot(1, 0).writeUInt32LE(256, 32),
    ["chain-too-long /first 3"],
    { "/first": FIRST.slice(0, 256), "/lost+found/block-3": FIRST.slice(256) },
  ],
  "a size with no first block": [
    (image) => image.put(1, 3, { name: "hollow", size: 9 }),
    ["no-first-block /hollow 1"],
    { "/hollow": "" },
  ],
  "a last block marked free": [(image) => image.link(4, 0), ["free-block-in-chain /first 4"], {}],
  "a free FAT entry for the root": [(image) => image.link(1, 0), ["free-root / 1"], {}],
  "a chain loop": [(image) => image.link(4, 2), ["chain-loop /first 2"], {}],
  "a loop in the root": [(image) => image.link(1, 1), ["chain-loop / 1"], {}],
  "a link out of range": [(image) => image.link(4, 128), ["link-out-of-range /first 4"], {}],
  "a first block out of range": [
    (image) => image.put(1, 3, { name: "far", size: 9, first: 5000 }),
    ["link-out-of-range /far 1"],
    { "/far": "" },
  ],
  "two files with one chain": [
    (image) => image.put(1, 3, { name: "twin", size: FIRST.length, first: 2 }),
    ["cross-link /twin 2"],
    { "/twin": FIRST },
  ],
  "a file that runs into a later one": [
    (image) => image.link(2, 5).link(3, 0).link(4, 0),
    ["cross-link /first 5"],
    { "/first": FIRST.slice(0, 256) + SECOND },
  ],
  "a file in a directory's block": [
    (image) => image.put(1, 3, { name: "squatter", first: 6 }),
    ["cross-link /squatter 6"],
    { "/squatter": "" },
  ],
  "a directory that runs on into a file": [(image) => image.link(6, 2), ["cross-link /dir 2"], {}],
  "a directory that starts in a file": [
    (image) => image.slot(1, 2).writeUInt16LE(5, 36),
    ["cross-link /dir 5"],
    {},
  ],
  "a directory with no first block": [
    (image) => image.slot(1, 2).writeUInt16LE(0, 36),
    ["lost-chain /dir 6"],
    {},
  ],
  "a directory cycle": [
    (image) => image.put(6, 3, { name: "up", type: 2, first: 1 }),
    ["directory-cycle /dir/up 1"],
    {},
  ],
  "a wrong '..'": [(image) => image.slot(6, 1).writeUInt16LE(6, 36), ["wrong-dot /dir/.. 6"], {}],
  "a wrong '.'": [(image) => image.slot(6, 0).writeUInt16LE(9, 36), ["wrong-dot /dir/. 6"], {}],
  "duplicate names": [
    (image) => image.putFile(3, "second", 9, "namesake"),
    ["duplicate-name /second 1"],
    { "/second~1": "namesake" },
  ],
  "a name with a slash": [
    (image) => image.putFile(3, "../x", 9, "text"),
    ["illegal-name /../x 1"],
    { "/.._x": "text" },
  ],
  "a file named '..'": [
    (image) => image.putFile(3, "..", 9, "text"),
    ["illegal-name /.. 1"],
    { "/_..": "text" },
  ],
  "a name with no NUL": [
    (image) => image.putFile(3, "n".repeat(32), 9, "text"),
    [`illegal-name /${"n".repeat(32)} 1`],
    { [`/${"n".repeat(31)}`]: "text" },
  ],
  "file data in a directory's chain": [
    (image) => image.put(6, 3, { name: "last" }).link(6, 9, E).block(9).write(TEXT),
    ["data-as-entries /dir 9"],
    { "/dir/last": "", "/lost+found/block-9": TEXT },
  ],
  "file data in one slot": [(image) => image.slot(1, 3).write(TEXT), ["data-as-entries / 1"], {}],
  "an end marker in place of a deletion": [
    (image) => (image.link(5, 0).slot(1, 1)[0] = 0),
    ["hidden-entry /dir 1"],
    { "/second": GONE },
  ],
  "a type that means nothing": [
    (image) => (image.slot(1, 1)[38] = 9),
    ["wrong-type /second 1"],
    {},
  ],
  "a file marked as a directory": [
    (image) => (image.slot(1, 0)[38] = 2),
    ["wrong-type /first 1"],
    {},
  ],
  "a permission over 7": [(image) => (image.slot(1, 1)[39] = 54), ["bad-permission /second 1"], {}],
  "geometry bytes that mean nothing": [
    (image) => image.bytes.set([0xff, 0xff]),
    ["bad-geometry null 0"],
    {},
  ],
  "the bytes of another geometry": [
    (image) => image.bytes.set([1, 2]),
    ["bad-geometry null 0"],
    {},
  ],
  "an image cut short in a file": [
    (image) => (image.bytes = image.bytes.subarray(0, 7 * 256 + 5)),
    ["missing-data /dir/inner 7"],
    { "/dir/inner": "inner" },
  ],
};

describe.each(Object.entries(DAMAGE))("%s", (_, [spoil, expected, changes]) => {
  const image = sampleImage();
  spoil(image);

  test("is found, by a check that writes nothing", () => {
    const device = new MemoryDevice(image.bytes);
    const { findings } = check(device);
    expect(findings.map(({ kind, path, blocks }) => `${kind} ${path} ${blocks[0]}`)).toEqual(
      expected,
    );
    for (const words of [findings[0].message, findings[0].cause, findings[0].repair]) {
      expect(words).toMatch(/\w+ \w+/);
    }
    expect(image.bytes.equals(device.bytes())).toBe(true);
  });

  test("is repaired in one pass that keeps the data", async () => {
    const { device, files } = await repaired(image);
    expect(check(device)).toMatchObject({ findings: [], notes: [] });
    expect(files).toEqual({ ...HEALTHY, ...changes });
  });
});

const QUIRKS = {
  "an empty file whose first block is 0xFFFF": (image) => image.put(1, 3, { name: "e", first: E }),
  "an empty file that owns a block": (image) => image.link(9, E).put(1, 3, { name: "e", first: 9 }),
  "garbage in the reserved bytes": (image) => image.slot(1, 1).fill(0xa5, 48),
  "garbage after a name": (image) => image.slot(1, 1).fill(0xa5, 7, 32),
  "garbage in a deleted slot": (image) => image.slot(1, 3).fill(0xa5).fill(1, 0, 1),
  "an old entry past the end marker": (image) =>
    image.link(1, 9, E).put(9, 0, { name: "old", size: SECOND.length, first: 5 }),
  "a full directory with no end marker": (image) => image.put(1, 3, { name: "last" }),
  "type 0 and permission 0": (image) => image.slot(1, 1).set([0, 0], 38),
  "any size on a directory": (image) => image.slot(1, 2).writeUInt32LE(0xdeadbeef, 32),
  "any time": (image) => image.slot(1, 1).fill(0x7f, 40, 48),
  "control characters in a name": (image) => image.put(1, 3, { name: "a\n\x1b\xff" }),
  "an image that ends after its last file": (image) =>
    (image.bytes = image.bytes.subarray(0, 7 * 256 + INNER.length)),
  "an image one block too long": (image) =>
    (image.bytes = Buffer.concat([image.bytes, Buffer.alloc(256, 7)])),
};

test.each(Object.entries(QUIRKS))("%s is no damage, and a repair leaves it", async (_, change) => {
  const image = sampleImage();
  change(image);
  const { device, report } = await repaired(image);
  expect(report.findings).toEqual([]);
  expect(image.bytes.equals(device.bytes())).toBe(true);
});
