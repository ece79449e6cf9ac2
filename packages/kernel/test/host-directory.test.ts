import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeFile } from "../src/index.js";
import { hostDirectory } from "../src/node/index.js";
import { boot, codeOf, textOf } from "./machine.js";

/** `inside` is mounted at /mnt/host. Its neighbour `outside` has a file that must stay out of reach. */
async function mounted(options = {}) {
  const base = fs.mkdtempSync(join(tmpdir(), "pennos-"));
  onTestFinished(() => fs.rmSync(base, { recursive: true }));
  const [inside, outside] = [join(base, "inside"), join(base, "outside")];
  for (const directory of [inside, outside]) fs.mkdirSync(directory);
  fs.writeFileSync(join(inside, "file"), "from the host");
  fs.writeFileSync(join(outside, "secret"), "secret");
  const { kernel, run } = await boot();
  kernel.mount("/mnt/host", hostDirectory(inside, options));
  return { inside, outside, run: (body) => run(body, { cwd: "/mnt/host" }) };
}

test("files are read, written, renamed and removed on the host", async () => {
  const { inside, run } = await mounted();
  await run(function* (sys) {
    expect(yield* textOf(sys, "file")).toBe("from the host");
    yield* sys.mkdir("d");
    yield* writeFile(sys, "d/a", "one");
    yield* writeFile(sys, "d/a", " two", { append: true });
    yield* sys.rename("d/a", "d/\udcff");
    yield* sys.symlink("d/\udcff", "link");
    yield* sys.chmod("link", 0o4700);
    yield* sys.unlink("file");
    expect(yield* sys.readdir("d")).toEqual([{ name: "\udcff", type: "file" }]);
  });
  expect(fs.readdirSync(inside)).toEqual(["d", "link"]);
  expect(fs.readFileSync(join(inside, "link"), "utf8")).toBe("one two");
  expect(fs.statSync(join(inside, "link")).mode & 0o7777).toBe(0o700);
});

test("no .., link or rename leads out", async () => {
  const { inside, outside, run } = await mounted();
  fs.symlinkSync(outside, join(inside, "absolute"));
  fs.symlinkSync("../outside", join(inside, "relative"));
  await run(function* (sys) {
    for (const way of ["../outside", "absolute", "relative"]) {
      expect(yield* codeOf(sys.open(`${way}/secret`))).toBe("ENOENT");
      expect(yield* codeOf(writeFile(sys, `${way}/new`, ""))).toBe("ENOENT");
      expect(yield* codeOf(sys.rename("file", `${way}/moved`))).toBe("ENOENT");
    }
    for (const target of ["/etc", "..", "a/../.."]) {
      expect(yield* codeOf(sys.symlink(target, "new"))).toBe("EPERM");
    }
  });
  expect(fs.readdirSync(outside)).toEqual(["secret"]);
});

test("a working directory that is swapped for a link does not lead out", async () => {
  const { inside, outside, run } = await mounted();
  fs.mkdirSync(join(outside, "sub"));
  fs.writeFileSync(join(outside, "sub/secret"), "secret");
  fs.symlinkSync(outside, join(inside, "link"));
  fs.mkdirSync(join(inside, "d/sub"), { recursive: true });
  await run(function* (sys) {
    yield* sys.chdir("d/sub");
    yield* sys.rename("/mnt/host/d", "/mnt/host/away");
    yield* sys.rename("/mnt/host/link", "/mnt/host/d");
    for (const task of [
      sys.open("secret"),
      sys.readdir("."),
      sys.chmod(".", 0),
      sys.mkdir("new"),
    ]) {
      expect(yield* codeOf(task)).toBe("ENOENT");
    }
  });
});

test("a FIFO is listed, and refused rather than waited on", async () => {
  const { inside, run } = await mounted();
  execFileSync("mkfifo", [join(inside, "fifo")]);
  await run(function* (sys) {
    expect([(yield* sys.stat("fifo")).type, yield* codeOf(sys.open("fifo"))]).toEqual([
      "pipe",
      "EACCES",
    ]);
  });
});

test("a read-only mount refuses every change", async () => {
  const { run } = await mounted({ readOnly: true });
  await run(function* (sys) {
    const changes = [
      writeFile(sys, "file", ""),
      sys.mkdir("d"),
      sys.unlink("file"),
      sys.rename("file", "f"),
      sys.chmod("file", 0),
      sys.utime("file"),
      sys.symlink("file", "link"),
    ];
    for (const change of changes) expect(yield* codeOf(change)).toBe("EROFS");
  });
});
