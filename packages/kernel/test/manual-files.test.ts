/* Chapter 4 of the manual, sentence by sentence. */
import { describe, expect, test } from "vitest";
import * as os from "../src/index.js";
import {
  F_APPEND,
  f_close,
  f_lseek,
  f_open,
  F_READ,
  f_read,
  f_unlink,
  F_WRITE,
  f_write,
  SEEK_CUR,
  SEEK_END,
  SEEK_SET,
  writeFile,
} from "../src/index.js";
import { bareDevice, boot, run, textOf } from "./machine.js";

function* readText(sys: os.Sys, fd: number, count: number) {
  const buffer = new Uint8Array(count);
  return os.decodeText(buffer.subarray(0, yield* f_read(sys, fd, buffer, count)));
}

function* openHello(sys: os.Sys, mode: number) {
  yield* writeFile(sys, "hello", "Hello World!");
  return yield* f_open(sys, "hello", mode);
}

test("the modes, origins and standard descriptors have the manual's values", () => {
  expect([F_WRITE, F_READ, F_APPEND, SEEK_SET, SEEK_CUR, SEEK_END]).toEqual([0, 1, 2, 0, 1, 2]);
  expect([os.STDIN_FILENO, os.STDOUT_FILENO]).toEqual([0, 1]);
});

describe("f_open", () => {
  test("returns the lowest free descriptor from 2 up", () =>
    run(function* (sys) {
      const open = () => f_open(sys, "a", F_WRITE);
      expect([yield* open(), yield* open(), yield* open()]).toEqual([3, 4, 5]);
      for (const fd of [0, 2, 4]) yield* sys.close(fd);
      expect([yield* open(), yield* open()]).toEqual([2, 4]);
    }));

  test("a file opened twice has two offsets and one content", () =>
    run(function* (sys) {
      const [writer, reader] = [yield* f_open(sys, "a", F_WRITE), yield* f_open(sys, "a", F_READ)];
      yield* f_write(sys, writer, "shared");
      expect(yield* readText(sys, reader, 6)).toBe("shared");
    }));

  test("F_WRITE truncates, starts at 0, and allows reading and writing", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_WRITE);
      expect([(yield* sys.stat("hello")).size, yield* f_lseek(sys, fd, 0, SEEK_CUR)]).toEqual([
        0, 0,
      ]);
      yield* f_write(sys, fd, "new");
      yield* f_lseek(sys, fd, 0, SEEK_SET);
      expect(yield* readText(sys, fd, 9)).toBe("new");
    }));

  test("F_READ starts at the beginning, and forbids writing", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_READ);
      expect([yield* f_write(sys, fd, "x"), sys.errno]).toEqual([-1, "EBADF"]);
      expect(yield* readText(sys, fd, 5)).toBe("Hello");
    }));

  test("F_APPEND keeps the contents, starts at the end, and allows reading and writing", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_APPEND);
      expect(yield* f_lseek(sys, fd, 0, SEEK_CUR)).toBe(12);
      yield* f_write(sys, fd, "?");
      yield* f_lseek(sys, fd, 6, SEEK_SET);
      expect(yield* readText(sys, fd, 20)).toBe("World!?");
    }));

  test.for([F_WRITE, F_APPEND])(
    "mode %i creates a file in the current directory, for the user",
    (mode) =>
      run(
        function* (sys) {
          yield* sys.chdir("/tmp");
          yield* f_open(sys, "new", mode, "bob");
          expect(yield* sys.stat("/tmp/new")).toMatchObject({ uid: 1001, mode: 0o644, size: 0 });
          expect((yield* sys.credentials()).euid).toBe(0);
        },
        { user: "root" },
      ),
  );

  test.for([
    ["alice", 0o600, [true, true, true]],
    ["alice", 0o466, [false, true, false]],
    ["alice", 0o066, [false, false, false]],
    ["bob", 0o640, [false, true, false]],
    ["bob", 0o060, [true, true, true]],
    ["bob", 0o606, [false, false, false]],
    ["carol", 0o664, [false, true, false]],
    ["carol", 0o660, [false, false, false]],
  ])(
    "checks %s against the owner's, then the group's, then others' bits of %i",
    ([user, bits, allowed]) =>
      run(
        function* (sys) {
          yield* f_open(sys, "/tmp/f", F_WRITE, "alice");
          yield* sys.chmod("/tmp/f", bits);
          const results = [];
          for (const mode of [F_WRITE, F_READ, F_APPEND]) {
            results.push((yield* f_open(sys, "/tmp/f", mode, user)) >= 0);
          }
          expect(results).toEqual(allowed);
        },
        { user: "root" },
      ),
  );

  test("only root may name another user", () =>
    run(function* (sys) {
      expect(yield* f_open(sys, "a", F_WRITE, "alice")).toBe(3);
      expect([yield* f_open(sys, "a", F_READ, "root"), sys.errno]).toEqual([-1, "EPERM"]);
    }));

  test.for([
    ["missing", F_READ, "ENOENT"],
    ["a", 3, "EINVAL"],
    ["/etc/passwd", F_WRITE, "EACCES"],
    ["/tmp", F_READ, "EISDIR"],
    ["/tmp", F_WRITE, "EISDIR"],
  ])("%s in mode %i is -1, with %s", ([name, mode, code]) =>
    run(function* (sys) {
      expect([yield* f_open(sys, name, mode), sys.errno]).toEqual([-1, code]);
      expect(yield* sys.descriptors()).toEqual([0, 1, 2]);
    }),
  );
});

describe("f_read", () => {
  test("reads from the file pointer; fewer bytes near the end, and 0 at it", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_READ);
      expect([yield* readText(sys, fd, 6), yield* readText(sys, fd, 12)]).toEqual([
        "Hello ",
        "World!",
      ]);
      expect(yield* f_read(sys, fd, new Uint8Array(4), 4)).toBe(0);
    }));

  test("of 0 bytes returns 0 and leaves the buffer alone", () =>
    run(function* (sys) {
      const buffer = Uint8Array.of(7);
      expect([yield* f_read(sys, yield* openHello(sys, F_READ), buffer, 0), buffer[0]]).toEqual([
        0, 7,
      ]);
    }));

  test("descriptors 0 and 1 are the terminal, for reading and writing alike", async () => {
    let shown = "";
    const { start } = await boot();
    const { job, done } = start(
      function* (sys) {
        const lines = [yield* readText(sys, 0, 9), yield* readText(sys, 1, 9)];
        yield* f_write(sys, 0, "zero ");
        yield* f_write(sys, 1, "one");
        return lines;
      },
      { screen: { write: (bytes) => void (shown += os.decodeText(bytes)) } },
    );
    job.keyboard!.type(os.encodeText("a\rb\r"));
    expect([(await done).value, shown]).toEqual([["a\n", "b\n"], "a\nb\nzero one"]);
  });

  test("returns 0 when a signal interrupts it", () =>
    run(function* (sys) {
      const [readEnd] = yield* sys.pipe();
      yield* os.p_signal(sys, os.S_SIGALRM, () => {});
      yield* os.p_alarm(sys, 2);
      expect(yield* f_read(sys, readEnd, new Uint8Array(1), 1)).toBe(0);
    }));

  test("is -1 for a bad descriptor or count", () =>
    run(function* (sys) {
      const [fd, buffer] = [yield* openHello(sys, F_READ), new Uint8Array(4)];
      expect([yield* f_read(sys, 9, buffer, 1), sys.errno]).toEqual([-1, "EBADF"]);
      for (const count of [-1, 1.5, 5]) {
        expect([yield* f_read(sys, fd, buffer, count), sys.errno]).toEqual([-1, "EINVAL"]);
      }
    }));
});

describe("f_write", () => {
  test("writes its count at the file pointer, moves the pointer, and returns the count", () =>
    run(function* (sys) {
      const fd = yield* f_open(sys, "a", F_WRITE);
      expect(yield* f_write(sys, fd, "Hello world!", 12)).toBe(12);
      yield* f_lseek(sys, fd, 6, SEEK_SET);
      expect(yield* f_write(sys, fd, "WOW", 2)).toBe(2);
      expect([yield* f_lseek(sys, fd, 0, SEEK_CUR), yield* textOf(sys, "a")]).toEqual([
        8,
        "Hello WOrld!",
      ]);
    }));

  test("writes what fits on a full disk, and is -1 when nothing does", async () => {
    const { run } = await boot({ device: bareDevice() });
    await run(function* (sys) {
      const fd = yield* f_open(sys, "a", F_WRITE, "user1");
      expect(yield* f_write(sys, fd, new Uint8Array(40_000))).toBe(126 * 256);
      expect([yield* f_write(sys, fd, "x"), sys.errno]).toEqual([-1, "ENOSPC"]);
    });
  });

  test("is -1 for a bad descriptor or count", () =>
    run(function* (sys) {
      expect([yield* f_write(sys, 9, "x", 1), sys.errno]).toEqual([-1, "EBADF"]);
      for (const count of [-1, 2]) {
        expect([yield* f_write(sys, 1, "x", count), sys.errno]).toEqual([-1, "EINVAL"]);
      }
    }));

  test("lets the caller reuse its buffer", () =>
    run(function* (sys) {
      const [readEnd, writeEnd] = yield* sys.pipe();
      const buffer = os.encodeText("a");
      yield* f_write(sys, writeEnd, buffer);
      yield* f_write(sys, writeEnd, buffer.fill(0x62));
      expect(yield* readText(sys, readEnd, 2)).toBe("ab");
    }));
});

describe("f_close", () => {
  test("returns 0, and frees the descriptor with its offset and mode", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_APPEND);
      expect([yield* f_close(sys, fd), yield* f_write(sys, fd, "x")]).toEqual([0, -1]);
      expect(yield* f_open(sys, "hello", F_READ)).toBe(fd);
      expect(yield* readText(sys, fd, 1)).toBe("H");
    }));

  test.for([0, 1, 7, -1])("is -1 for descriptor %i", (fd) =>
    run(function* (sys) {
      expect([yield* f_close(sys, fd), sys.errno]).toEqual([-1, "EBADF"]);
      expect(yield* sys.descriptors()).toEqual([0, 1, 2]);
    }),
  );
});

describe("f_unlink", () => {
  test("removes the file, closes the caller's descriptors on it, and returns 0", () =>
    run(function* (sys) {
      yield* openHello(sys, F_READ);
      const other = yield* f_open(sys, "other", F_WRITE);
      yield* f_open(sys, "hello", F_READ);
      expect(yield* f_unlink(sys, "hello")).toBe(0);
      expect(yield* sys.descriptors()).toEqual([0, 1, 2, other]);
      expect(yield* f_open(sys, "hello", F_READ)).toBe(-1);
    }));

  test("another process keeps the file, whose blocks are freed at the last close", () =>
    run(function* (sys) {
      const [{ free }] = yield* sys.mounts();
      const fd = yield* openHello(sys, F_READ);
      let text;
      yield* os.p_spawn(sys, function* ({ sys }) {
        yield* os.p_sleep(sys, 2);
        text = yield* readText(sys, fd, 5);
      });
      yield* f_unlink(sys, "hello");
      expect((yield* sys.mounts())[0].free).toBeLessThan(free);
      yield* os.p_wait(sys);
      expect([text, (yield* sys.mounts())[0].free]).toEqual(["Hello", free]);
    }));

  test.for(["missing", ".", ".."])("is -1 for %s", async (name) => {
    expect((await run((sys) => f_unlink(sys, name))).value).toBe(-1);
  });
});

describe("f_lseek", () => {
  test("counts from the start, the pointer or the end, and returns the new pointer", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_READ);
      expect(yield* f_lseek(sys, fd, 3, SEEK_SET)).toBe(3);
      expect(yield* f_lseek(sys, fd, 2, SEEK_CUR)).toBe(5);
      expect(yield* f_lseek(sys, fd, -6, SEEK_END)).toBe(6);
      expect(yield* readText(sys, fd, 12)).toBe("World!");
    }));

  test("past the end leaves the size, until a write fills the gap with null bytes", () =>
    run(function* (sys) {
      const fd = yield* f_open(sys, "a", F_WRITE);
      yield* f_write(sys, fd, "a");
      expect(yield* f_lseek(sys, fd, 3000, SEEK_END)).toBe(3001);
      expect((yield* sys.stat("a")).size).toBe(1);
      yield* f_write(sys, fd, "b");
      expect(yield* textOf(sys, "a")).toBe(`a${"\0".repeat(3000)}b`);
    }));

  test("is -1 for a bad descriptor, a bad origin, a negative result, and descriptors 0 and 1", () =>
    run(function* (sys) {
      const fd = yield* openHello(sys, F_READ);
      for (const standard of [0, 1]) yield* sys.dup2(fd, standard);
      for (const args of [
        [9, 0, SEEK_SET],
        [fd, 0, 3],
        [fd, -1, SEEK_SET],
        [0, 0, SEEK_SET],
        [1, 0, SEEK_SET],
      ]) {
        expect(yield* f_lseek(sys, ...args)).toBe(-1);
      }
    }));
});
