import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { Disk, MemoryDevice, geometry } from "../src/index.js";
import { wrap } from "./support/volumes.js";

const freshDisk = () => Disk.format(new MemoryDevice(), geometry(1, 0));

test("what is written is there when the image is next opened", async () => {
  const device = new MemoryDevice();
  const disk = await Disk.format(device, geometry(1, 0));
  await disk.mkdir("/a/b", { recursive: true });
  await disk.mkdir("/a/b", { recursive: true });
  await disk.writeFile("a/b/f", "a longer text");
  await disk.writeFile("a/b/f", "one");
  await disk.appendFile("/a/./b/../b//f", Uint8Array.of(0x21));
  await disk.update("/a/b/f", { mode: 0o600, uid: 5 });
  await disk.rename("/a/b", "/c");
  await disk.close();

  const reopened = await Disk.open(device);
  expect(await reopened.readdir("/")).toEqual(["a", "c"]);
  expect(await reopened.readText("/c/f")).toBe("one!");
  expect(await reopened.stat("/c/f")).toMatchObject({ type: "file", size: 4, mode: 0o600, uid: 5 });
});

test("links are followed from their own directory, and never out of the root", async () => {
  const disk = await freshDisk();
  await disk.mkdir("/d");
  await disk.symlink("../../../d", "/d/up");
  await disk.symlink("/d/up/f", "/link");
  await disk.writeFile("/link", "through");
  expect(await disk.readText("/d/f")).toBe("through");
  expect([(await disk.lstat("/link")).type, await disk.readlink("/link")]).toEqual([
    "symlink",
    "/d/up/f",
  ]);
  await disk.remove("/link");
  expect(await disk.readdir("/d/up")).toEqual(["up", "f"]);
});

test("an error has a code and names the path", async () => {
  const disk = await freshDisk();
  await disk.writeFile("/f", "");
  await disk.symlink("loop", "/loop");
  await expect(disk.readFile("/no/f")).rejects.toThrow("/no/f: No such file or directory");
  await expect(disk.readFile("/loop")).rejects.toMatchObject({ code: "ELOOP" });
  await expect(disk.stat("/f/")).rejects.toMatchObject({ code: "ENOTDIR" });
  await expect(disk.mkdir("/f")).rejects.toMatchObject({ code: "EEXIST" });
  await expect(disk.writeFile("/", "")).rejects.toMatchObject({ code: "EISDIR" });
  await expect(disk.remove("/", { recursive: true })).rejects.toMatchObject({ code: "EBUSY" });
  expect(await disk.readdir("/")).toEqual(["f", "loop"]);
});

test("only a recursive removal takes a directory's contents", async () => {
  const disk = await freshDisk();
  await disk.mkdir("/a/b/c", { recursive: true });
  await disk.writeFile("/a/b/f", "text");
  await expect(disk.remove("/a")).rejects.toMatchObject({ code: "ENOTEMPTY" });
  await disk.remove("/a", { recursive: true });
  expect([await disk.readdir("/"), disk.volume.freeBlocks]).toEqual([[], 126]);
});

test("contents that do not fit change nothing", async () => {
  const disk = await freshDisk();
  await disk.writeFile("/f", "kept");
  for (const path of ["/f", "/new"]) {
    await expect(disk.writeFile(path, new Uint8Array(40000))).rejects.toMatchObject({
      code: "ENOSPC",
    });
  }
  expect([await disk.readdir("/"), await disk.readText("/f")]).toEqual([["f"], "kept"]);
});

test("it waits for the commit that frees room on an asynchronous device", async () => {
  const device = wrap(new MemoryDevice(), { flush: () => setImmediate() });
  const disk = await Disk.format(device, geometry(1, 0));
  await disk.writeFile("/old", new Uint8Array(30000));
  await disk.commit();
  await disk.remove("/old");
  await disk.writeFile("/new", "x".repeat(30000));
  expect(await disk.readText("/new")).toBe("x".repeat(30000));
});
