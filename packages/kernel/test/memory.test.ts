/* What the kernel itself counts against the memory limit. */
import { expect, test } from "vitest";
import { readAll, writeAll, type Task } from "../src/index.js";
import { ByteQueue } from "../src/io/byte-queue.js";
import { boot, codeOf } from "./machine.js";

const MEMORY = 100_000;
const nap = { name: "nap", main: ({ sys }) => sys.sleep(1000) };
const small = () => boot({ limits: { memory: MEMORY }, programs: [nap] });

function* countUntilFull(call: () => Task<unknown>) {
  let count = 0;
  try {
    for (; ; count++) yield* call();
  } catch (error) {
    expect(error.message).toContain(`the memory limit is ${MEMORY} bytes`);
    return count;
  }
}

test("pipes count until they are closed", async () => {
  const { run } = await small();
  await run(function* (sys) {
    expect(yield* countUntilFull(() => sys.pipe())).toBe(Math.floor(MEMORY / 4096));
  });
  await run(function* (sys) {
    expect(() => sys.reserve(MEMORY)).not.toThrow();
    yield* sys.checkpoint();
  });
});

test("a pipe that has no room to grow still carries everything", async () => {
  const { run } = await small();
  await run(function* (sys) {
    const [readEnd, writeEnd] = yield* sys.pipe();
    sys.reserve(MEMORY - 4096);
    yield* sys.fork(function* (child) {
      for (let count = 0; count < 100; count++) {
        yield* child.sys.write(writeEnd, new Uint8Array(999));
      }
    });
    yield* sys.close(writeEnd);
    let total = 0;
    for (let chunk; (chunk = yield* sys.read(readEnd));) total += chunk.length;
    expect(total).toBe(99_900);
  });
});

test.for([
  ["arguments", ["nap", "x".repeat(30_000)], new Map()],
  ["environment", ["nap"], new Map([["name", "x".repeat(30_000)]])],
] as const)("each program pays for its %s", async ([, argv, env]) => {
  const { run } = await small();
  await run(function* (sys) {
    expect(yield* countUntilFull(() => sys.spawn("/bin/nap", argv, { env }))).toBe(3);
    expect(yield* codeOf(sys.exec("/bin/nap", argv, env))).toBe("ENOMEM");
    expect(yield* sys.spawn("/bin/nap", ["nap"])).toBeGreaterThan(1);
  });
});

test("a process pays for the buffer that it writes from", async () => {
  const { run } = await small();
  await run(function* (sys) {
    const fd = yield* sys.open("/dev/null", { write: true });
    for (let count = 0; count < 3; count++) yield* sys.write(fd, new Uint8Array(60_000));
    expect(() => sys.reserve(50_000)).toThrow("memory limit");
  });
});

test("a writer pays for all that it is blocked with", async () => {
  const { run } = await small();
  await run(function* (sys) {
    const [, writeEnd] = yield* sys.pipe();
    expect(yield* codeOf(writeAll(sys, writeEnd, new Uint8Array(2 * MEMORY)))).toBe("ENOMEM");
  });
});

test("open files count", async () => {
  const { run } = await small();
  await run(function* (sys) {
    expect(yield* countUntilFull(() => sys.open("/dev/null"))).toBeGreaterThan(300);
  });
});

test("reading an endless file ends at the limit", async () => {
  const { run } = await small();
  await run(function* (sys) {
    expect(yield* codeOf(readAll(sys, yield* sys.open("/dev/zero")))).toBe("ENOMEM");
  });
});

test("bytes queued one at a time are kept in order, in few arrays", () => {
  const queue = new ByteQueue();
  const sent = Uint8Array.from({ length: 65536 }, (_, index) => index % 251);
  for (const byte of sent) queue.push(Uint8Array.of(byte));
  const chunks = [];
  // With a delimiter, a read takes from one array only.
  for (let chunk; (chunk = queue.take(Infinity, 255));) chunks.push(chunk);
  expect(chunks.length).toBeLessThan(100);
  expect(Buffer.concat(chunks).equals(sent)).toBe(true);
});
