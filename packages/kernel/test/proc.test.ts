import { expect, test } from "vitest";
import { writeAll, writeFile, type Executable } from "../src/index.js";
import { boot, codeOf, finish, idle, run, textOf } from "./machine.js";

test("/proc has a directory for each process, until it is reaped", () =>
  run(function* (sys) {
    const child = yield* sys.fork(finish);
    const names = (yield* sys.readdir("/proc")).map(({ name }) => name);
    expect(names).toEqual(["1", `${sys.pid}`, `${child}`, "self"]);
    yield* sys.sleep(10);
    expect(yield* textOf(sys, `/proc/${child}/status`)).toContain("State:\tZ (zombie)\n");
    yield* sys.wait();
    for (const name of [child, "01", "-1", "constructor"]) {
      expect(yield* codeOf(sys.stat(`/proc/${name}`))).toBe("ENOENT");
    }
  }));

test("status and cmdline describe the process, and a name cannot forge a field", () =>
  run(function* (sys) {
    const pid = yield* sys.fork(idle, { name: "a\nUid:\t0", argv: ["a", "b c"], priority: 1 });
    yield* sys.sleep(10);
    expect(yield* textOf(sys, `/proc/${pid}/cmdline`)).toBe("a\0b c\0");
    expect((yield* textOf(sys, `/proc/${pid}/status`)).split("\n")).toEqual(
      expect.arrayContaining([
        "Name:\ta\\x0aUid:\\x090",
        "State:\tB (blocked)",
        `PPid:\t${sys.pid}`,
        "Uid:\t1000\t1000",
        "Priority:\t1",
      ]),
    );
  }));

test("/proc/self is the caller's own, and can be its working directory", () =>
  run(function* (sys) {
    yield* sys.chdir("/proc/self/fd");
    expect(yield* sys.getcwd()).toBe(`/proc/${sys.pid}/fd`);
    expect(yield* sys.stat(".")).toEqual(yield* sys.stat(`/proc/${sys.pid}/fd`));
  }));

test("a descriptor is a link to its file, and follows a rename", () =>
  run(function* (sys) {
    yield* writeFile(sys, "old", "text");
    const link = `/proc/self/fd/${yield* sys.open("old")}`;
    yield* sys.rename("old", "new");
    expect([yield* sys.readlink(link), yield* textOf(sys, link)]).toEqual(["/home/new", "text"]);
    yield* sys.unlink("new");
    expect(yield* sys.readlink(link)).toBe("file:[read]");
  }));

test("a pipe can be opened through /proc only by the process that has it", () =>
  run(function* (sys) {
    const [readEnd, writeEnd] = yield* sys.pipe();
    yield* writeAll(sys, writeEnd, "piped");
    yield* sys.close(writeEnd);
    const child = yield* sys.fork(idle);
    expect(yield* sys.readlink(`/proc/${child}/fd/${readEnd}`)).toBe("pipe:[read]");
    expect(yield* codeOf(sys.open(`/proc/${child}/fd/${readEnd}`))).toBe("ENOENT");
    expect(yield* textOf(sys, `/proc/self/fd/${readEnd}`)).toBe("piped");
  }));

test("another user's descriptors can be neither seen nor opened, except by root", async () => {
  const { start, run } = await boot();
  const { job } = start((sys) => sys.sleep(Infinity), { user: "alice" });
  const directory = `/proc/${job.pid}/fd`;
  await run(
    function* (sys) {
      yield* sys.sleep(10);
      expect(yield* textOf(sys, `/proc/${job.pid}/status`)).toContain("Uid:\t1000");
      const link = `${directory}/0`;
      for (const attempt of [sys.readdir(directory), sys.readlink(link), sys.open(link)]) {
        expect(yield* codeOf(attempt)).toBe("EACCES");
      }
    },
    { user: "bob" },
  );
  const { value } = await run((sys) => sys.readdir(directory), { user: "root" });
  expect(value).toHaveLength(3);
});

test("a process hides its descriptors when it raises privilege, even from one already there", async () => {
  const programs: Executable[] = [{ name: "privileged", setuid: true, main: idle }];
  await (
    await boot({ programs })
  ).run(function* (sys) {
    const pid = yield* sys.fork(function* ({ sys }) {
      yield* sys.sleep(10);
      yield* sys.exec("/bin/privileged", ["privileged"]);
    });
    yield* sys.chdir(`/proc/${pid}/fd`);
    yield* sys.sleep(50);
    expect(yield* codeOf(sys.readdir("."))).toBe("EACCES");
    expect(yield* codeOf(sys.readlink("0"))).toBe("EACCES");
  });
});

test("not even root can change /proc", () =>
  run(
    function* (sys) {
      const changes = [
        sys.open("/proc/1/status", { write: true }),
        sys.unlink("/proc/self/fd/0"),
        sys.mkdir("/proc/new"),
        sys.chmod("/proc/1/fd", 0o777),
      ];
      for (const change of changes) expect(yield* codeOf(change)).toBe("EROFS");
    },
    { user: "root" },
  ));
