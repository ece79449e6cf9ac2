import { describe, expect, test } from "vitest";
import { decodeText, encodeText, readAll, writeAll, writeFile } from "../src/index.js";
import { boot, codeOf, run, stateOf, textOf } from "./machine.js";

describe("pipes", () => {
  test("hold a writer back, and carry every byte in order", () =>
    run(function* (sys) {
      const sent = Uint8Array.from({ length: 300_000 }, (_, index) => index % 251);
      const [readEnd, writeEnd] = yield* sys.pipe();
      const writer = yield* sys.fork(({ sys }) => writeAll(sys, writeEnd, sent));
      yield* sys.close(writeEnd);
      yield* sys.sleep(100);
      expect(yield* stateOf(sys, writer)).toBe("blocked");
      expect(Buffer.compare(yield* readAll(sys, readEnd), sent)).toBe(0);
    }));

  test("never mix small writes", () =>
    run(function* (sys) {
      const [readEnd, writeEnd] = yield* sys.pipe();
      for (const letter of "ab") {
        yield* sys.fork(function* ({ sys }) {
          for (let i = 0; i < 100; i++) yield* writeAll(sys, writeEnd, `${letter.repeat(3000)}\n`);
        });
      }
      yield* sys.close(writeEnd);
      expect(decodeText(yield* readAll(sys, readEnd))).toMatch(/^((a{3000}|b{3000})\n){200}$/);
    }));

  test("with no reader send SIGPIPE, even to a blocked writer, or fail with EPIPE", () =>
    run(function* (sys) {
      const [readEnd, writeEnd] = yield* sys.pipe();
      yield* sys.fork(({ sys }) => writeAll(sys, writeEnd, new Uint8Array(1e6)), {
        descriptors: [[readEnd, null]],
      });
      yield* sys.sleep(100);
      yield* sys.close(readEnd);
      expect(yield* sys.wait()).toMatchObject({ signal: "SIGPIPE" });
      yield* sys.sigaction("SIGPIPE", "ignore");
      expect(yield* codeOf(writeAll(sys, writeEnd, "x"))).toBe("EPIPE");
    }));

  test("can be polled, and not sought", () =>
    run(function* (sys) {
      const [readEnd, writeEnd] = yield* sys.pipe();
      expect(yield* sys.poll(readEnd, 50)).toBe(false);
      yield* sys.fork(({ sys }) => writeAll(sys, writeEnd, "x"));
      expect(yield* sys.poll(readEnd, 50)).toBe(true);
      expect(yield* codeOf(sys.seek(readEnd, 0, "start"))).toBe("ESPIPE");
    }));
});

test("a read with a delimiter takes nothing past it, from a file or a pipe", () =>
  run(function* (sys) {
    const [readEnd, writeEnd] = yield* sys.pipe();
    yield* writeAll(sys, writeEnd, "one\ntwo\n");
    yield* writeFile(sys, "f", "one\ntwo\n");
    for (const fd of [readEnd, yield* sys.open("f")]) {
      expect(decodeText((yield* sys.read(fd, 100, 0x0a))!)).toBe("one\n");
      expect(decodeText((yield* sys.read(fd))!)).toBe("two\n");
    }
  }));

test("copies of a descriptor share an offset, and an appender always writes at the end", () =>
  run(function* (sys) {
    const fd = yield* sys.open("f", { write: true, create: true });
    const appender = yield* sys.open("f", { append: true });
    yield* sys.fork(({ sys }) => writeAll(sys, fd, "child "));
    yield* sys.wait();
    yield* writeAll(sys, yield* sys.dup(fd), "parent");
    yield* writeAll(sys, appender, "!");
    expect(yield* textOf(sys, "f")).toBe("child parent!");
  }));

test("exec closes the descriptors that ask for it", async () => {
  const main = function* ({ sys }) {
    yield* writeAll(sys, 1, (yield* sys.descriptors()).join());
  };
  const { run } = await boot({ programs: [{ name: "list", main }] });
  const { stdout } = await run(function* (sys) {
    yield* sys.dup2(yield* sys.dup(0, { lowest: 10, closeOnExec: true }), 5);
    yield* sys.exec("/bin/list", ["list"]);
  });
  expect(stdout).toBe("0,1,2,5");
});

describe("/dev", () => {
  test("null is empty, zero is zeros, urandom varies, and all take writes", () =>
    run(function* (sys) {
      const read = function* (name: string) {
        const fd = yield* sys.open(`/dev/${name}`, {
          read: true,
          write: true,
          create: true,
          truncate: true,
        });
        yield* writeAll(sys, fd, "gone");
        return yield* sys.read(fd, 100);
      };
      expect(yield* read("null")).toBeNull();
      expect(yield* read("zero")).toEqual(new Uint8Array(100));
      expect(new Set(yield* read("urandom")).size).toBeGreaterThan(50);
    }));

  test("stdin, stdout, stderr and fd are the caller's descriptors, with no more access", async () => {
    const input = [encodeText("in")];
    const result = await run(
      function* (sys) {
        yield* writeFile(sys, "/dev/stdout", yield* textOf(sys, "/dev/stdin"));
        yield* writeFile(sys, "/dev/stderr", "err");
        const fd = yield* sys.open("/etc/passwd");
        expect(yield* codeOf(sys.open(`/dev/fd/${fd}`, { write: true }))).not.toBe("no error");
        expect(yield* codeOf(sys.open("/dev/tty"))).toBe("ENXIO");
      },
      { stdin: { read: () => input.pop() ?? null } },
    );
    expect(result).toMatchObject({ stdout: "in", stderr: "err" });
  });

  test("stdout can be opened when it is a file, and is not emptied by that", () =>
    run(function* (sys) {
      yield* sys.dup2(yield* sys.open("f", { write: true, create: true }), 1);
      yield* writeAll(sys, 1, "one ");
      yield* writeFile(sys, "/dev/stdout", "two");
      expect(yield* textOf(sys, "f")).toBe("one two");
    }));
});
