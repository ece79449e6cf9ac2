import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FileDevice } from "../src/node/index.js";
import { fsckMain } from "../src/node/internal.js";
import { mkfsPennfatMain } from "../src/node/mkfs.js";
import { runTool, scratchDirectory } from "./support/run-tool.js";
import { sampleImage } from "./support/sample-image.js";

const fsck = (...args) => runTool(fsckMain, args);
const mkfs = (...args) => runTool(mkfsPennfatMain, args);

function imageFile({ bytes }) {
  const path = scratchDirectory()("disk.img");
  writeFileSync(path, bytes);
  return path;
}

describe("fsck.pennfat", () => {
  test("exits 4 on damage and only reads, 1 once it repairs, and then 0", async () => {
    const image = sampleImage().link(4, 2);
    const path = imageFile(image);
    expect(await fsck(path)).toMatchObject({
      status: 4,
      stderr: "",
      stdout: `/first, block 2: its chain comes back to this block, and so never ends [chain-loop]
  usual cause: a block was handed out again before it was marked as used
  -y would: end the chain at block 4
${path}: 1 fault found; repair with -y\n`,
    });
    expect((await fsck("-n", path)).status).toBe(4);
    expect(readFileSync(path).equals(image.bytes)).toBe(true);
    expect((await fsck(path, "-y")).status).toBe(1);
    expect(await fsck(path, "-y")).toMatchObject({
      status: 0,
      stdout: `${path}: clean, 4 files, 7 of 127 blocks used\n`,
    });
  });

  test("gives its findings as JSON", async () => {
    const path = imageFile(sampleImage().put(1, 3, { name: "twin", size: 1, first: 5 }));
    const finding = { kind: "cross-link", path: "/twin", block: 5, blocks: [5], other: "/second" };
    const report = async (...flags) => JSON.parse((await fsck(path, "--json", ...flags)).stdout);
    expect(await report()).toMatchObject({ status: 4, findings: [finding], remaining: 1 });
    expect(await report("-y")).toMatchObject({ status: 1, findings: [finding], remaining: 0 });
    expect(await report()).toMatchObject({ status: 0, findings: [], geometry: { blockSize: 256 } });
  });

  test.each([[[]], [["--json"]]])(
    "lets no name steer the terminal, with flags %j",
    async (flags) => {
      const path = imageFile(sampleImage().put(1, 3, { name: "\x1b[2J\n\xc2\x9b", size: 1 }));
      const { stdout } = await fsck(path, ...flags);
      expect(stdout).toContain("[2J");
      expect(stdout).not.toMatch(/[\x1b\x9b]/);
    },
  );

  test("exits 8, with one line, for what it cannot check", async () => {
    const foreign = imageFile({ bytes: "just some text" });
    for (const path of [foreign, `${foreign}.missing`, scratchDirectory()()]) {
      const { status, stdout, stderr } = await fsck(path, "-y");
      expect({ status, stdout }).toEqual({ status: 8, stdout: "" });
      expect(stderr).toMatch(/^fsck\.pennfat: .+\n$/);
      expect(JSON.parse((await fsck(path, "--json")).stdout).error).toContain(path);
    }
  });

  test("checks an image that is in use, but does not repair it", async () => {
    const path = imageFile(sampleImage());
    const holder = FileDevice.open(path);
    const [checked, refused] = [await fsck(path), await fsck(path, "-y")];
    holder.close();
    expect(checked.status).toBe(0);
    expect(refused).toMatchObject({ status: 8, stderr: expect.stringContaining(`${process.pid}`) });
  });

  test.each([[[]], [["a", "b"]], [["a", "-n", "-y"]], [["a", "--jsno"]]])(
    "exits 16, with one line, for the arguments %j",
    async (args) => {
      expect(await fsck(...args)).toMatchObject({
        status: 16,
        stderr: expect.stringMatching(/^.+\n$/),
      });
    },
  );
});

describe("mkfs.pennfat", () => {
  test.each([
    [["1", "0"], 32_768],
    [["16", "3"], 33_585_152],
    [["--size", "16M"], 16_808_960],
  ])("makes a clean volume of %j", async (args, size) => {
    const at = scratchDirectory();
    expect(await mkfs(at("new"), ...args)).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(statSync(at("new")).size).toBe(size);
    expect((await fsck(at("new"))).stdout).toContain("clean, 0 files, 1 of");
    expect(readdirSync(at())).toEqual(["new"]);
  });

  test("replaces a file only with --force, and never one in use", async () => {
    const path = imageFile({ bytes: "precious" });
    expect(await mkfs(path, "1", "0")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    const holder = FileDevice.open(path);
    expect((await mkfs(path, "1", "0", "--force")).stderr).toContain("in use");
    holder.close();
    expect(readFileSync(path, "utf8")).toBe("precious");
    expect((await mkfs(path, "1", "0", "--force")).status).toBe(0);
    expect(statSync(path).size).toBe(32_768);
  });

  test.each([
    [[], /either/],
    [["1"], /either/],
    [["1", "0", "--size", "1M"], /either/],
    [["33", "0"], /1 to 32/],
    [["1", "5"], /0 to 4/],
    [["0x1", "0"], /numbers/],
    [["--size", "lots"], /not a size/],
    [["--size", "1G"], /256 MiB/],
  ])("refuses %j, and makes nothing", async (args, reason) => {
    const at = scratchDirectory();
    expect(await mkfs(at("new"), ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(reason),
    });
    expect(readdirSync(at())).toEqual([]);
  });
});
