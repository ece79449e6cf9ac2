import * as fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Disk, MemoryDevice, SystemError, Volume } from "../src/index.js";
import { HostTree } from "../src/node/internal.js";
import { isSafeName } from "../src/node/copy/host-writer.js";
import { BaseImage, E } from "./support/base-image.js";
import { INNER, SECOND, sampleImage } from "./support/sample-image.js";
import { Seeded } from "./support/seeded.js";
import { toolbox } from "./support/toolbox.js";
import { scratchDirectory } from "./support/run-tool.js";
import { formatted, wrap } from "./support/volumes.js";

const LARGE = new Seeded(1).bytes(1_200_000);
const largeToolbox = () => toolbox(formatted(4, 2).bytes());

describe("cp", () => {
  test("carries a tree in, across and out, with its links and long names", async () => {
    const { at, run } = toolbox(formatted(8, 2).bytes());
    const long = "é".repeat(100);
    fs.mkdirSync(at("tree", "sub", "empty"), { recursive: true });
    fs.writeFileSync(at("tree", "sub", long), LARGE);
    fs.writeFileSync(at("tree", "script"), "", { mode: 0o755 });
    fs.symlinkSync("sub/missing", at("tree", "link"));

    expect((await run("cp", "-r", "-h", at("tree"), "/")).stderr).toBe("");
    expect((await run("cp", "-r", "tree", "copy")).stderr).toBe("");
    expect((await run("cp", "-r", "copy", "-h", at("out"))).stderr).toBe("");
    const list = (root) => fs.readdirSync(root, { recursive: true }).sort();
    expect(list(at("out"))).toEqual(list(at("tree")));
    expect(fs.readFileSync(at("out", "sub", long)).equals(LARGE)).toBe(true);
    expect(fs.readlinkSync(at("out", "link"))).toBe("sub/missing");
    expect(fs.statSync(at("out", "script")).mode & 0o100).toBe(0o100);
  });

  test.runIf(process.platform === "linux")("keeps a name that is not UTF-8", async () => {
    const { at, run } = toolbox();
    fs.mkdirSync(at("tree"));
    fs.writeFileSync(Buffer.concat([Buffer.from(at("tree", "caf")), Buffer.of(0xe9)]), "latin");
    fs.writeFileSync(at("tree", "caf\ufffd"), "replaced");
    await run("cp", "-r", "-h", at("tree"), "/");
    expect((await run("cat", "tree/caf\udce9", "tree/caf\ufffd")).stdout).toBe("latinreplaced");
  });

  test("gives a new file the owner of its directory", async () => {
    const device = formatted();
    const disk = await Disk.open(device);
    await disk.mkdir("home");
    await disk.update("home", { uid: 1000, gid: 1001 });
    await disk.writeFile("a", "text");
    await disk.close();
    const { run, image } = toolbox(device.bytes());
    await run("cp", "a", "home");
    const after = await Disk.open(new MemoryDevice(image().bytes));
    expect(await after.stat("home/a")).toMatchObject({ uid: 1000, gid: 1001 });
  });

  test("never copies the image into itself, or a file over the image", async () => {
    const { at, path, run, image } = toolbox(sampleImage().bytes);
    expect((await run("cp", "-h", path, "x")).stderr).toContain("is the image itself");
    expect((await run("cp", "second", "-h", path)).stderr).toContain("would replace the image");
    expect((await run("cp", "-r", "-h", at(), "here")).status).toBe(0);
    expect((await run("ls", "here")).stdout).toBe("");
    expect(image().list()).toHaveLength(4);
  });

  test("keeps the host's file when the source is damaged, and points to fsck", async () => {
    const { at, run } = toolbox(sampleImage().link(2, 0).bytes);
    fs.writeFileSync(at("old"), "precious");
    expect((await run("cp", "first", "-h", at("old"))).stderr).toMatch(
      /first: Input\/output.*fsck/,
    );
    expect(fs.readFileSync(at("old"), "utf8")).toBe("precious");
  });

  test.each([
    ["a slow copy on a terminal", 300, true, /\r\x1b\[K\d+% .* of 1\.1 MiB.*\r\x1b\[K$/s],
    ["a quick copy on a terminal", 0, true, /^$/],
    ["a slow copy elsewhere", 300, false, /^$/],
  ])("shows progress only when due: %s", async (_, step, terminal, shown) => {
    const { at, runWith } = largeToolbox();
    fs.writeFileSync(at("large"), LARGE);
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += step));
    onTestFinished(() => clock.mockRestore());
    expect((await runWith({ terminal }, "cp", "-h", at("large"), "large")).stderr).toMatch(shown);
  });
});

test("a tree that fits is not called too large when the host's disk fills", async () => {
  const at = scratchDirectory();
  fs.writeFileSync(at("large"), LARGE);
  const write = () => {
    throw new SystemError("ENOSPC", "on the host");
  };
  const volume = await Volume.open(wrap(formatted(4, 2), { write }));
  await expect(new HostTree(at(), at("image")).copyInto(volume)).rejects.toThrow("on the host");
});

test("cat carries any bytes in and out", async () => {
  const { run, runWith } = largeToolbox();
  await runWith({ input: LARGE }, "cat", "-w", "large");
  expect((await run("cat", "large")).bytes.equals(LARGE)).toBe(true);
});

describe("copying out stays in its target", () => {
  async function copyOut(image, prepare = (at) => at) {
    const { at, run } = toolbox(image.bytes);
    fs.mkdirSync(at("outside"));
    fs.writeFileSync(at("outside", "inner"), "precious");
    fs.mkdirSync(at("target"));
    prepare(at);
    const result = await run("cp", "-r", "/", "-h", at("target"));
    expect(fs.readdirSync(at()).sort()).toEqual(["disk.img", "outside", "target"]);
    expect(fs.readdirSync(at("outside"))).toEqual(["inner"]);
    expect(fs.readFileSync(at("outside", "inner"), "utf8")).toBe("precious");
    return { ...result, read: (...path) => fs.readFileSync(at("target", ...path), "utf8") };
  }

  test("when a name holds a path, and says that it left something out", async () => {
    const { status, stderr, read } = await copyOut(
      sampleImage().putFile(3, "../outside/inner", 9, "x"),
    );
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("fsck") });
    expect(read("dir", "inner")).toBe(INNER);
  });

  test("when a link and a directory share a name", async () => {
    const image = sampleImage().putFile(1, "dir", 5, "../outside");
    image.slot(1, 1)[38] = 4;
    await copyOut(image);
  });

  test("when the target holds a link to a directory", async () => {
    const { status } = await copyOut(sampleImage(), (at) =>
      fs.symlinkSync("../outside", at("target", "dir")),
    );
    expect(status).toBe(1);
  });

  test.each([fs.symlinkSync, fs.linkSync])(
    "when the target holds a link to a file",
    async (link) => {
      const { read } = await copyOut(sampleImage(), (at) =>
        link(at("outside", "inner"), at("target", "second")),
      );
      expect(read("second")).toBe(SECOND);
    },
  );

  test("when a directory contains itself", async () => {
    const image = BaseImage.blank().link(2, E).put(1, 0, { name: "d", type: 2, first: 2 });
    const { status } = await copyOut(image.put(2, 0, { name: "d", type: 2, first: 2 }));
    expect(status).toBe(1);
  });

  test.each(["..\\x", "c:x", "NUL", "con.txt", ".. "])(
    "on Windows too, where %j is no plain name",
    (name) => {
      expect([isSafeName(name, "linux"), isSafeName(name, "win32")]).toEqual([true, false]);
    },
  );
});
