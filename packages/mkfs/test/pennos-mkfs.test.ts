import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";
import { check, Disk, MemoryDevice } from "@pennos/fat";
import { describe, expect, onTestFinished, test } from "vitest";
import { createSystemImage } from "../src/node/index.js";
import { mkfsMain } from "../src/node/internal.js";

function scratchDirectory() {
  const directory = fs.mkdtempSync(join(tmpdir(), "pennos-mkfs-test-"));
  onTestFinished(() => fs.rmSync(directory, { recursive: true }));
  return (...names) => join(directory, ...names);
}

async function mkfs(args, env = {}) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const status = await mkfsMain(args, undefined, "1.2.3", { stdin, stdout, stderr, env });
  return { status, stderr: `${stderr.read() ?? ""}` };
}

async function open(path) {
  const device = new MemoryDevice(fs.readFileSync(path));
  expect(check(device)).toMatchObject({ findings: [], notes: [] });
  return Disk.open(device);
}

function makeTree(root, names = ["b", "a"]) {
  fs.mkdirSync(join(root, "home", "user1"), { recursive: true });
  for (const name of names) fs.writeFileSync(join(root, "home", "user1", name), `text of ${name}`);
  return root;
}

describe("pennos-mkfs", () => {
  test("makes a 64 MiB system disk by default", async () => {
    const at = scratchDirectory();
    expect(await mkfs([at("disk")])).toEqual({ status: 0, stderr: "" });
    expect(Math.floor(fs.statSync(at("disk")).size / 2 ** 20)).toBe(64);
    expect(fs.readdirSync(at())).toEqual(["disk"]);
  });

  test("takes a size and users", async () => {
    const at = scratchDirectory();
    await mkfs([at("disk"), "--size", "1M", "--user", "ada", "--user", "bob"]);
    expect(await (await open(at("disk"))).readdir("/home")).toEqual(["ada", "bob"]);
  });

  test("replaces a file only with --force", async () => {
    const at = scratchDirectory();
    fs.writeFileSync(at("disk"), "precious");
    await expect(createSystemImage(at("disk"))).rejects.toMatchObject({ code: "EEXIST" });
    expect(fs.readFileSync(at("disk"), "utf8")).toBe("precious");
    expect((await mkfs([at("disk"), "--size", "1M", "--force"])).status).toBe(0);
    await open(at("disk"));
  });

  test.each([
    [["--user", "a:b"], {}, /user name "a:b"/, 2],
    [["--size", "huge"], {}, /not a size/, 2],
    [["--size", "300M"], {}, /at most 256 MiB/, 2],
    [["--from", "no such directory"], {}, /no such directory: No such file/, 1],
    [["--frm", "x"], {}, /unknown option/, 2],
    [[], { SOURCE_DATE_EPOCH: "yesterday" }, /SOURCE_DATE_EPOCH/, 1],
  ])("refuses %j %j in one line, and makes nothing", async (args, env, reason, expected) => {
    const at = scratchDirectory();
    const { status, stderr } = await mkfs([at("disk"), ...args], env);
    expect(status).toBe(expected);
    expect(stderr).toMatch(/^pennos-mkfs: .+\n$/);
    expect(stderr).toMatch(reason);
    expect(fs.readdirSync(at())).toEqual([]);
  });

  test("is a script that knows its version", () => {
    const manifestUrl = new URL("../package.json", import.meta.url);
    const { bin, version } = JSON.parse(fs.readFileSync(manifestUrl, "utf8"));
    const script = fileURLToPath(new URL(bin["pennos-mkfs"], manifestUrl));
    expect(`${spawnSync(process.execPath, [script, "--version"]).stdout}`).toBe(`${version}\n`);
  });
});

describe("--from", () => {
  test("copies modes, times and links, and gives a home's files to its user", async () => {
    const at = scratchDirectory();
    const tree = makeTree(at("tree"));
    fs.mkdirSync(join(tree, "opt"));
    fs.writeFileSync(join(tree, "opt", "run"), "#!/bin/sh\n");
    fs.chmodSync(join(tree, "opt", "run"), 0o750);
    fs.symlinkSync("../missing", join(tree, "opt", "link"));
    fs.lutimesSync(join(tree, "opt", "link"), 0, 3000);
    fs.utimesSync(join(tree, "opt", "run"), 0, 1000);
    fs.utimesSync(join(tree, "opt"), 0, 2000);
    await mkfs([at("disk"), "--size", "1M", "--from", tree]);

    const disk = await open(at("disk"));
    expect(await disk.stat("/opt/run")).toMatchObject({ mode: 0o750, mtime: 1000, uid: 0 });
    expect(await disk.stat("/opt")).toMatchObject({ mtime: 2000 });
    expect(await disk.lstat("/opt/link")).toMatchObject({ mtime: 3000 });
    expect(await disk.readlink("/opt/link")).toBe("../missing");
    expect(await disk.readText("/home/user1/a")).toBe("text of a");
    expect(await disk.stat("/home/user1/a")).toMatchObject({ uid: 1000, gid: 1000 });
  });

  test("replaces the system's files, and keeps the modes of its directories", async () => {
    const at = scratchDirectory();
    for (const name of ["etc", "tmp"]) fs.mkdirSync(at("tree", name), { recursive: true });
    fs.writeFileSync(at("tree", "etc", "hostname"), "mine\n");
    await mkfs([at("disk"), "--size", "1M", "--from", at("tree")]);
    const disk = await open(at("disk"));
    expect(await disk.readText("/etc/hostname")).toBe("mine\n");
    expect(await disk.stat("/tmp")).toMatchObject({ mode: 0o1777 });
  });

  test("gives the same bytes for the same tree under SOURCE_DATE_EPOCH", async () => {
    const at = scratchDirectory();
    const env = { SOURCE_DATE_EPOCH: "1000000000" };
    makeTree(at("one"), ["a", "b"]);
    fs.utimesSync(join(makeTree(at("two"), ["b", "a"]), "home"), 0, 1_500_000_000);
    for (const name of ["one", "two"]) {
      await mkfs([at(`${name}.img`), "--size", "1M", "--from", at(name)], env);
    }
    expect(fs.readFileSync(at("one.img")).equals(fs.readFileSync(at("two.img")))).toBe(true);
    expect(await (await open(at("one.img"))).stat("/etc/passwd")).toMatchObject({ mtime: 1e9 });
  });

  test("names a size that fits when the tree does not, and leaves the old image", async () => {
    const at = scratchDirectory();
    fs.writeFileSync(join(makeTree(at("tree")), "large"), Buffer.alloc(1_500_000));
    fs.writeFileSync(at("disk"), "precious");
    const args = [at("disk"), "--force", "--from", at("tree"), "--size"];
    const { status, stderr } = await mkfs([...args, "1M"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/it needs 1\.\d MiB, and the image holds .*; try --size 2M\n$/);
    expect(fs.readdirSync(at()).sort()).toEqual(["disk", "tree"]);
    expect(fs.readFileSync(at("disk"), "utf8")).toBe("precious");
    expect((await mkfs([...args, "2M"])).status).toBe(0);
  });

  test("leaves out the image when it lies in the tree", async () => {
    const at = scratchDirectory();
    const args = [join(makeTree(at()), "home", "disk"), "--size", "1M", "--force", "--from", at()];
    await mkfs(args);
    expect(await mkfs(args)).toEqual({ status: 0, stderr: "" });
    expect(await (await open(args[0])).readdir("/home")).toEqual(["user1"]);
  });

  test.skipIf(process.platform === "win32")("says that it leaves out a pipe", async () => {
    const at = scratchDirectory();
    spawnSync("mkfifo", [join(makeTree(at("tree")), "pipe")]);
    const result = await mkfs([at("disk"), "--size", "1M", "--from", at("tree")]);
    expect(result).toEqual({ status: 0, stderr: expect.stringContaining("pipe: left out") });
  });
});
