import { readFileSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { FileDevice } from "../src/node/index.js";
import { pennfatMain } from "../src/node/internal.js";
import { BaseImage, E } from "./support/base-image.js";
import { runTool, scratchDirectory } from "./support/run-tool.js";
import { FIRST, SECOND, fill, sampleImage } from "./support/sample-image.js";
import { toolbox } from "./support/toolbox.js";

describe("the known walk-through", () => {
  /** Each command, its standard input, and FAT entries 1 to 5 after it. */
  function walkThrough(at) {
    for (const size of [256, 32_000, 31_488]) writeFileSync(at(`${size}`), Buffer.alloc(size, "x"));
    return [
      [["cp", "-h", at("256"), "f1"], "", [E, E, 0, 0, 0]],
      [["cp", "-h", at("32000"), "f2"], "", [E, E, 4, 5, 6]],
      [["cat", "-w", "f2"], "hello\n", [E, E, E, 0, 0]],
      [["touch", "f3", "f4", "f5"], "", [4, E, E, E, 0]],
      [["cat", "-a", "f2"], "hi\n", [4, E, E, E, 0]],
      [["rm", "f1"], "", [4, 0, E, E, 0]],
      [["cp", "-h", at("256"), "f1"], "", [4, E, E, E, 0]],
      [["cat", "f1", "-a", "f2"], "", [4, E, 5, E, E]],
      [["mv", "f1", "f5"], "", [4, E, 5, E, E]],
      [["mv", "f2", "f5"], "", [4, 0, 5, E, E]],
      [["cp", "-h", at("31488"), "f1"], "", [4, 6, 5, E, E]],
    ];
  }

  function expectEnd(path) {
    const image = new BaseImage(readFileSync(path));
    expect(image.list().map(({ slot, name, size, first }) => [slot, name, size, first])).toEqual([
      [0, "f1", 31_488, 2],
      [1, "f5", 265, 3],
      [2, "f3", 0, 0],
      [3, "f4", 0, 0],
    ]);
    expect(image.chain(2)).toEqual([2, ...Array.from({ length: 122 }, (_, index) => 6 + index)]);
    expect(image.contents(3).toString("latin1", 0, 10)).toBe("hello\nhi\nx");
    expect([...image.slot(1, 0).subarray(48)]).toEqual(Array(16).fill(0));
    expect(image.bytes).toHaveLength(32_768);
  }

  test("gives the classic layout as separate runs", async () => {
    const at = scratchDirectory();
    await runTool(pennfatMain, ["mkfs", at("minfs"), "1", "0"]);
    for (const [words, input, links] of walkThrough(at)) {
      expect((await runTool(pennfatMain, [at("minfs"), ...words], { input })).status).toBe(0);
      const image = new BaseImage(readFileSync(at("minfs")));
      expect([1, 2, 3, 4, 5].map((block) => image.next(block))).toEqual(links);
    }
    expectEnd(at("minfs"));
  });

  test("gives it as one piped run", async () => {
    const at = scratchDirectory();
    const quote = (word) => (word.includes(at()) ? `'${word}'` : word);
    const steps = walkThrough(at).map(
      ([words, input]) => `${words.map(quote).join(" ")}\n${input}`,
    );
    const input = `mkfs '${at("minfs")}' 1 0\nmount '${at("minfs")}'\n${steps.join("")}umount\n`;
    expect(await runTool(pennfatMain, [], { input })).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expectEnd(at("minfs"));
  });
});

describe("a piped run", () => {
  test("goes on after an error, and exits 1", async () => {
    const { status, stderr, stdout } = await toolbox().script(
      "frob",
      "rm x",
      "touch 'a b' # c",
      "ls",
    );
    expect(status).toBe(1);
    expect(stderr.split("\n")).toHaveLength(3);
    expect(stdout).toMatch(/^ +0 -rw- +0 \d{4}-\d\d-\d\d \d\d:\d\d a b\n$/);
  });

  test("takes a text up to the next command, or to a Ctrl-D", async () => {
    const { script } = toolbox();
    const lines = ["cat -w a", "ls is a command", "two", "cat -a a", "three", "\x04cat a"];
    expect((await script(...lines)).stdout).toBe("ls is a command\ntwo\nthree\n");
  });

  test("does not run a text that it could not store", async () => {
    const { stderr, stdout } = await toolbox(sampleImage().bytes).script(
      "cat -w dir",
      "rm second",
      "cat second",
    );
    expect({ stderr, stdout }).toEqual({
      stderr: "pennfat: dir: Is a directory\n",
      stdout: SECOND,
    });
  });

  test("has committed all that it did by the time it waits for more", async () => {
    const { path, image } = toolbox();
    const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => void vi.useRealTimers());
    const running = pennfatMain([path], "pennfat", "1", { stdin, stdout, stderr, env: {} });
    stdin.write("touch a\nmkdir b\n# and no more yet\n");
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    expect(image().list()).toHaveLength(2);
    stdin.end();
    expect(await running).toBe(0);
  });

  test.each([
    ["with a byte-order mark and CR LF", "\ufefftouch a\r\ntouch b\r\n", /^$/, ["a", "b"]],
    ["with CR alone", "touch a\rtouch b\r", /^.*lines end in CR.*\n$/, []],
    ["in UTF-16", Buffer.from("touch a\ntouch b\n", "utf16le"), /^.*UTF-16.*\n$/, []],
  ])("runs or refuses a script %s", async (_, input, message, names) => {
    const { runWith, image } = toolbox();
    expect((await runWith({ input })).stderr).toMatch(message);
    expect(
      image()
        .list()
        .map(({ name }) => name),
    ).toEqual(names);
  });

  test("leaves no image mounted when a mount fails", async () => {
    const { script, at, image } = toolbox();
    expect((await script(`mount '${at("missing")}'`, "touch a")).stderr).toContain(
      "no image is mounted",
    );
    expect(image().list()).toEqual([]);
  });
});

test("at a prompt, each command is committed, and Ctrl-D ends a text and then the run", async () => {
  const { path, image } = toolbox();
  const [stdin, stdout, stderr] = [0, 1, 2].map(() =>
    Object.assign(new PassThrough(), { isTTY: true }),
  );
  let shown = "";
  stderr.on("data", (chunk) => (shown += chunk));
  const prompts = (count) =>
    vi.waitFor(() => expect(shown.split("pennfat> ")).toHaveLength(count + 1), { interval: 2 });
  const running = pennfatMain([path], "pennfat", "1", { stdin, stdout, stderr, env: {} });
  await prompts(1);
  stdin.write("frob\r");
  await prompts(2);
  stdin.write("cat -w note\rls\rrm note\r\x04");
  await prompts(3);
  expect(image().list()).toMatchObject([{ name: "note", size: "ls\nrm note\n".length }]);
  stdin.write("\x04");
  expect(await running).toBe(0);
});

describe("pennfat", () => {
  test("reads an image that is in use, but does not write it", async () => {
    const { run, path } = toolbox(sampleImage().bytes);
    const holder = FileDevice.open(path);
    const [read, written] = [await run("cat", "second", "first"), await run("touch", "x")];
    holder.close();
    expect(read.stdout).toBe(SECOND + FIRST);
    expect(written).toMatchObject({ status: 1, stderr: expect.stringContaining("in use") });
  });

  test("makes, moves and removes directories", async () => {
    const { script, image } = toolbox(sampleImage().bytes);
    const { stdout, stderr } = await script(
      "mkdir new",
      "mv dir new",
      "rm new",
      "cat new/dir/inner",
      "rm -r new",
    );
    expect({ stdout, stderr }).toEqual({
      stdout: "inner file\n",
      stderr: "pennfat: new: Is a directory (use -r)\n",
    });
    expect(image().freeBlocks).toBe(122);
  });

  test.each([
    ["+x", 7],
    ["-w", 4],
    ["-rw", 0],
    ["=rx", 5],
    ["u-r,u+x", 3],
    ["400", 4],
  ])("chmod %s sets the permission byte to %i", async (mode, permission) => {
    const { run, image } = toolbox(sampleImage().bytes);
    await run("chmod", mode, "second");
    expect(image().list()[1].permission).toBe(permission);
  });

  test("appends a file to itself once", async () => {
    const { script } = toolbox(sampleImage().bytes);
    expect((await script("cat second -a second", "cat second")).stdout).toBe(SECOND + SECOND);
  });

  test.each([
    ["cat first second -w first", 1, /also an input/],
    ["cat missing -w second", 1, /missing: No such file/],
    ["cat first -w second", 1, /No space left/],
    ["cp first second", 1, /No space left/],
    ["cp first new", 1, /No space left/],
    ["cp first first", 1, /same file/],
    ["cp dir new", 1, /use -r/],
    ["cp -r dir dir", 1, /into itself/],
    ["cp first second new", 1, /Not a directory/],
    ["mv dir dir/below", 1, /into itself/],
    ["mv second missing/", 1, /Not a directory/],
    ["mkdir dir", 1, /File exists/],
    ["rm -r /", 1, /busy/],
    ["rm -r dir/.", 1, /cannot be removed/],
    ["rm -f first", 2, /unknown option '-f'/],
    ["chmod 9 first", 2, /not a mode/],
    ["cat first -w", 2, /usage: cat/],
    ["mv first", 2, /usage: mv SRC DST/],
    ["frob", 2, /no such command/],
  ])(
    "refuses `%s` on a full disk in one line, and changes nothing",
    async (line, status, reason) => {
      const { bytes } = fill(sampleImage());
      const { run, image } = toolbox(bytes);
      const result = await run(...line.split(" "));
      expect(result).toMatchObject({ status, stderr: expect.stringMatching(/^pennfat: .+\n$/) });
      expect(result.stderr).toMatch(reason);
      expect(image().bytes.equals(bytes)).toBe(true);
    },
  );

  test("lists what it can of a damaged directory, and says that there is more", async () => {
    const { status, stdout, stderr } = await toolbox(
      sampleImage().putFile(3, "dir", 9, "").bytes,
    ).run("ls");
    expect(stdout.match(/\S+$/gm)).toEqual(["first", "second", "dir"]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("fsck") });
  });

  test("df agrees with the FAT", async () => {
    const { stdout } = await toolbox(sampleImage().link(20, E).bytes).run("df");
    expect(stdout.match(/^\w+ +\d+/gm)).toEqual(["total   127", "used      8", "free    119"]);
  });

  test("escapes names on a terminal, and only there", async () => {
    const { runWith } = toolbox(sampleImage().putFile(3, "a\x1b[2J\xff", 9, "x").bytes);
    for (const command of ["ls", "map"]) {
      const options = { terminal: true, env: { NO_COLOR: "1" } };
      expect((await runWith(options, command)).stdout).toContain("a\\x1b[2J\\xff");
    }
    expect((await runWith({}, "ls")).bytes.toString("latin1")).toContain("a\x1b[2J\xff\n");
  });
});

describe("map", () => {
  const { bytes } = sampleImage().link(3, 9, E).link(4, E);

  test("draws each block, and names the files and the damage", async () => {
    expect((await toolbox(bytes).run("map")).stdout).toBe(`    1  /aa!b/c.a${".".repeat(55)}
   65  ${".".repeat(63)}

/  /  1
a  /first  2-3 -> 9
b  /second  5
/  /dir  6
c  /dir/inner  7
!  damaged or lost; run fsck.pennfat
.  free, 119 blocks
`);
  });

  test("draws all that hangs past a file's end as damage", async () => {
    const { run } = toolbox(sampleImage().link(5, 9, 10, 11, E).bytes);
    expect((await run("map")).stdout).toMatch(/^ +1 {2}\/aaab\/c\.!!!\./);
  });

  test("draws one file's chain", async () => {
    const { stdout } = await toolbox(bytes).run("map", "first");
    expect(stdout).toMatch(/^ +1 {2}-##----\.#\.+\n[^]*\nfirst, 3 blocks: 2-3 -> 9\n$/);
  });

  test("is in colour on a terminal, unless NO_COLOR is set", async () => {
    const { runWith } = toolbox(bytes);
    expect((await runWith({ terminal: true }, "map")).stdout).toContain("\x1b[32maa\x1b[0m");
    expect((await runWith({ terminal: true, env: { NO_COLOR: "1" } }, "map")).stdout).not.toContain(
      "\x1b",
    );
  });
});
