import fc from "fast-check";
import { decodeText, encodeText } from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { compareBytewise } from "../src/text/collate.js";
import { bootSystem, run } from "./system.js";

const SMALL_MEMORY = { limits: { memory: 1024 * 1024 } };
const seeded = { seed: 1, numRuns: 25 };

/** Few kinds of byte, so that equal lines, long shared starts and broken characters are common. */
const awkwardBytes = fc
  .array(
    fc.constantFrom(
      "\n",
      "\n",
      "a",
      "a",
      "b",
      " ",
      "\r",
      "\0",
      "\x01",
      "é",
      "\uffee",
      "🙂",
      "\udcc3",
      "\udcff",
    ),
    {
      maxLength: 600,
      size: "max",
    },
  )
  .map((pieces) => encodeText(pieces.join("")));

const byteOrder = (a: string, b: string) => Buffer.compare(encodeText(a), encodeText(b));

test("text is ordered as its bytes are", () => {
  const text = awkwardBytes.map((bytes) => decodeText(bytes.subarray(0, 6)));
  const agrees = (a: string, b: string) => Math.sign(compareBytewise(a, b)) === byteOrder(a, b);
  fc.assert(fc.property(text, text, agrees), { seed: 1, numRuns: 500 });
});

describe("sort", () => {
  test("agrees with a plain comparison of bytes, with keys and without", async () => {
    const { runProgram } = await bootSystem();
    const agrees = fc.asyncProperty(awkwardBytes, async (bytes) => {
      const lines = decodeText(bytes).split("\n");
      const stdin = `${lines.join("\n")}\n`;
      const sorted = lines.sort(byteOrder).map((line) => `${line}\n`);
      expect((await runProgram(["sort"], { stdin })).stdout).toBe(sorted.join(""));
      expect((await runProgram(["sort", "-k1r"], { stdin })).stdout).toBe(
        sorted.reverse().join(""),
      );
    });
    await fc.assert(agrees, seeded);
  });

  test("lets others run between its last read and its first write", async () => {
    const lines = Array.from({ length: 60_000 }, (_, index) => `${(index * 7919) % 60_000}\n`);
    const input = [encodeText(lines.join(""))];
    const { kernel } = await bootSystem();
    let hasReadAll = false;
    let hasWritten = false;
    const sorter = kernel.start(({ sys }) => sys.exec("/bin/sort", ["sort"]), {
      stdin: { read: () => input.pop() ?? ((hasReadAll = true), null) },
      stdout: { write: () => void (hasWritten = true) },
    });
    const killer = kernel.start(function* ({ sys }) {
      while (!hasReadAll) yield* sys.checkpoint();
      yield* sys.sleep(20);
      yield* sys.kill(sorter.pid, "SIGKILL");
    }, {});
    expect([await killer.status, await sorter.status, hasWritten]).toEqual([0, 137, false]);
  });
});

test.for([
  "cat -A",
  "wc",
  "head -n -2",
  "tail -n 2",
  "tail -c +3",
  "tr -s ab x",
  "uniq -c",
  "cut -d ' ' -f 2",
  "paste - -",
  "nl",
  "rev",
  "od -c",
  "base64",
  "tac",
])("%s gives the same output however its input is split into reads", async (filter) => {
  const { run } = await bootSystem();
  const trickle = fc.asyncProperty(awkwardBytes, async (stdin) => {
    const pieces = Array.from(stdin, (byte) => Uint8Array.of(byte));
    expect(await run(filter, { stdin: pieces })).toEqual(await run(filter, { stdin }));
  });
  await fc.assert(trickle, { ...seeded, numRuns: 5 });
});

describe("under a memory limit of 1 MiB", () => {
  const lines = "yes $(printf %0999d 0) | head -n 3000";

  test.for([
    ["cat -s", 3_000_000],
    ["head -n -1", 2_999_000],
    ["tail -n 2", 2000],
    ["tr 0 1", 3_000_000],
    ["cut -c 2-", 2_997_000],
    ["uniq", 1000],
    ["paste -s", 3_000_000],
    ["sort -m", 3_000_000],
    ["comm - /dev/null", 3_000_000],
    ["cat > file; tac file", 3_000_000],
  ])("3 MB stream through %s", async ([filter, size]) => {
    const result = await run(`${lines} | ${filter} | wc -c`, {}, SMALL_MEMORY);
    expect(result).toEqual({ status: 0, stdout: `${size}\n`, stderr: "" });
  });

  test.for([
    "sort /dev/zero",
    "yes | sort",
    "yes | sort -k1n",
    "yes | tac",
    "yes | tail -n 1G",
    "yes | head -n -1G",
    "uniq /dev/zero",
    "cut -c1 /dev/zero",
    "rev /dev/zero",
  ])("%s ends in an error that names the limit", async (script) => {
    const { stdout, stderr } = await run(`${script} || seq 2 | sort -r`, {}, SMALL_MEMORY);
    expect(stderr).toContain("the memory limit is 1048576 bytes");
    expect(stdout).toBe("2\n1\n");
  });

  test("a line that is too long does not spoil the next operand", async () => {
    const result = await run("echo abc | cut -c2 /dev/zero -", {}, SMALL_MEMORY);
    expect(result).toMatchObject({ status: 1, stdout: "b\n" });
  });
});

test.for(["cat", "head", "tail -n +1", "tr x y", "cut -c1-", "uniq", "paste", "tee", "rev"])(
  "%s passes a line on before the next one comes",
  async (filter) => {
    const script = `{ echo a; sleep 1; cat out >&2; } | ${filter} > out`;
    expect((await run(script)).stderr).toBe("a\n");
  },
);

test("rev keeps bytes that are not UTF-8", async () => {
  const { stdout } = await run("rev", { stdin: "a\udcffé\udc80\0\n" });
  expect(stdout).toBe("\0\udc80é\udcffa\n");
});
