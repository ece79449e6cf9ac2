import { Disk, MemoryDevice } from "@pennos/fat";
import { describe, expect, test } from "vitest";
import { writeFile } from "../src/index.js";
import { ALICE, bareDevice, BOB, boot, codeOf, run, textOf } from "./machine.js";

describe("resolving", () => {
  test("follows links, and takes .. from where a link led", () =>
    run(function* (sys) {
      yield* sys.mkdir("a");
      yield* sys.mkdir("a/b");
      yield* sys.symlink("a/b", "link");
      yield* writeFile(sys, "link/../f", "text");
      expect(yield* sys.realpath("/../home//./link/../f")).toBe("/home/a/f");
      expect([(yield* sys.lstat("link")).type, (yield* sys.lstat("link/")).type]).toEqual([
        "symlink",
        "directory",
      ]);
    }));

  test.for([
    ["", "ENOENT"],
    ["f/", "ENOTDIR"],
    ["f/x", "ENOTDIR"],
    ["none/x", "ENOENT"],
    ["loop", "ELOOP"],
    ["é".repeat(128), "ENAMETOOLONG"],
    ["./".repeat(3000), "ENAMETOOLONG"],
    ["f\0", "EINVAL"],
  ])("bad path %# is refused", ([path, code]) =>
    run(function* (sys) {
      yield* writeFile(sys, "f", "");
      yield* sys.symlink("loop", "loop");
      expect(yield* codeOf(sys.stat(path))).toBe(code);
    }),
  );

  test("a path from a held directory stays in it when a link takes its name", () =>
    run(function* (sys) {
      yield* sys.mkdir("held");
      yield* sys.mkdir("other");
      const from = yield* sys.holdDirectory("held");
      yield* sys.rename("held", "moved");
      yield* sys.symlink("other", "held");
      yield* sys.mkdir({ from, path: "new/" });
      expect(yield* sys.realpath({ from, path: "new" })).toBe("/home/moved/new");
      expect(yield* sys.readdir(from)).toEqual([{ name: "new", type: "directory" }]);
    }));

  test("a call that is told not to follow a link refuses one", () =>
    run(function* (sys) {
      const follow = false;
      yield* sys.symlink(".", "link");
      expect(yield* codeOf(sys.holdDirectory("link", { follow }))).toBe("ENOTDIR");
      expect(yield* codeOf(sys.open("link", { follow }))).toBe("ELOOP");
      expect(yield* codeOf(sys.chmod("link", 0o700, { follow }))).toBe("ELOOP");
    }));

  test("an exclusive rename replaces nothing", () =>
    run(function* (sys) {
      yield* writeFile(sys, "a", "");
      yield* sys.symlink("nowhere", "b");
      expect(yield* codeOf(sys.rename("a", "b", { exclusive: true }))).toBe("EEXIST");
      yield* sys.rename("a", "c", { exclusive: true });
      expect((yield* sys.readdir(".")).map(({ name }) => name).sort()).toEqual(["b", "c"]);
    }));

  test("the working directory follows a rename, and takes no files once removed", () =>
    run(function* (sys) {
      yield* sys.mkdir("old");
      yield* sys.chdir("old");
      yield* sys.rename("/home/old", "/home/new");
      expect(yield* sys.getcwd()).toBe("/home/new");
      yield* sys.rmdir("/home/new");
      expect([yield* codeOf(sys.getcwd()), yield* codeOf(writeFile(sys, "f", ""))]).toEqual([
        "ENOENT",
        "ENOENT",
      ]);
    }));
});

describe("permissions", () => {
  test("a second user is kept out by search permission, links, the sticky bit and ownership", () =>
    run(
      function* (sys) {
        yield* sys.setCredentials({ ...ALICE, uid: 0 });
        yield* sys.mkdir("/tmp/private", 0o700);
        yield* writeFile(sys, "/tmp/private/open", "secret", { mode: 0o666 });
        yield* writeFile(sys, "/tmp/hers", "");
        yield* sys.setCredentials(BOB);
        yield* sys.symlink("/tmp/private/open", "/tmp/link");
        const attempts = [
          [sys.open("/tmp/link"), "EACCES"],
          [sys.readdir("/tmp/private"), "EACCES"],
          [sys.chdir("/tmp/private"), "EACCES"],
          [sys.open("/tmp/hers", { append: true }), "EACCES"],
          [sys.utime("/tmp/hers"), "EACCES"],
          [sys.unlink("/tmp/hers"), "EPERM"],
          [sys.rename("/tmp/hers", "/tmp/his"), "EPERM"],
          [sys.rename("/tmp/link", "/tmp/hers"), "EPERM"],
          [sys.chmod("/tmp/hers", 0o777), "EPERM"],
          [sys.chown("/tmp/hers", { uid: 1001 }), "EPERM"],
          [sys.chown("/tmp/link", { uid: 1000 }, { follow: false }), "EPERM"],
          [sys.mkdir("/etc/d"), "EACCES"],
        ];
        for (const [task, code] of attempts) expect(yield* codeOf(task)).toBe(code);
      },
      { user: "root" },
    ));

  test("a new file has the umask's bits cleared, and a setgid directory's group", () =>
    run(
      function* (sys) {
        yield* sys.mkdir("shared");
        yield* sys.chown("shared", { gid: 1000 });
        yield* sys.chmod("shared", 0o2777);
        yield* sys.umask(0o027);
        yield* writeFile(sys, "shared/f", "");
        expect(yield* sys.stat("shared/f")).toMatchObject({ mode: 0o640, uid: 1001, gid: 1000 });
      },
      { user: "bob" },
    ));
});

describe("mounts", () => {
  test("appear in the tree, and cannot be changed or moved", () =>
    run(
      function* (sys) {
        expect((yield* sys.readdir("/")).map(({ name }) => name)).toEqual(
          expect.arrayContaining(["bin", "dev", "usr"]),
        );
        expect(yield* sys.realpath("/usr/bin/../../dev/fd/..")).toBe("/dev");
        expect(yield* codeOf(writeFile(sys, "/bin/x", ""))).toBe("EROFS");
        expect(yield* codeOf(sys.rename("/usr", "/moved"))).toMatch(/EBUSY|EXDEV/);
        expect(yield* codeOf(sys.rename("/etc/passwd", "/dev/x"))).toBe("EXDEV");
      },
      { user: "root" },
    ));
});

describe("the disk", () => {
  test("a bare one belongs to user1, who starts in /, and booting adds nothing to it", async () => {
    const device = bareDevice();
    const before = device.bytes();
    const { kernel, run } = await boot({ device });
    await run(function* (sys, { env }) {
      expect([env.get("USER"), yield* sys.getcwd(), (yield* sys.stat("/")).uid]).toEqual([
        "user1",
        "/",
        1000,
      ]);
    });
    await kernel.shutdown();
    expect(device.bytes()).toEqual(before);
  });

  test("a read-only one refuses changes, but /dev/null still works", async () => {
    const { run } = await boot({ readOnly: true });
    await run(function* (sys) {
      expect(yield* codeOf(writeFile(sys, "f", ""))).toBe("EROFS");
      yield* writeFile(sys, "/dev/null", "x");
    });
  });

  test("a change is committed without being asked", async () => {
    const { run, device } = await boot();
    await run((sys) => writeFile(sys, "f", "kept"));
    const afterPowerCut = async () =>
      (await Disk.open(new MemoryDevice(device.bytes()))).readdir("/home");
    await expect.poll(afterPowerCut, { timeout: 10_000 }).toEqual(["f"]);
  });

  test("on a device that flushes later, a write waits for freed blocks instead of failing", async () => {
    const device = Object.assign(bareDevice(), {
      flush: () => new Promise((done) => setImmediate(done)),
    });
    const { run } = await boot({ device });
    await run(function* (sys) {
      yield* writeFile(sys, "first", "a".repeat(30_000));
      yield* sys.sync();
      yield* sys.unlink("first");
      yield* writeFile(sys, "second", "b".repeat(30_000));
      expect(yield* textOf(sys, "second")).toBe("b".repeat(30_000));
    });
  });
});
