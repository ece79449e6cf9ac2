import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { binary, newImage, pennos, scratch, startPennos } from "./binary.js";

describe("running a command or a script", () => {
  test("-c passes the streams byte for byte, and exits with the status", () => {
    const input = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 256));
    const result = pennos(["--memory", "-c", "cat; echo oops >&2; exit 7"], { input });
    expect(result).toMatchObject({ status: 7, stderr: "oops\n" });
    expect(result.bytes.equals(input)).toBe(true);
  });

  test("a piped script runs with no banner or prompt, and its end ends its jobs", () => {
    const input = "busy &\nread line\nfrom the script\necho $line\nfalse\n";
    expect(pennos(["--memory"], { input })).toMatchObject({
      status: 1,
      stdout: "from the script\n",
      stderr: "",
    });
  });

  test("output and errors that go to one place stay in order, and a closed pipe is quiet", () => {
    const script = `"$@" 'for i in 1 2; do echo o$i; echo e$i >&2; done' 2>&1 | cat; "$@" yes | head -n 1`;
    const args = ["-c", script, "sh", process.execPath, binary, "--memory", "-c"];
    const { stdout, stderr } = spawnSync("sh", args, { encoding: "utf8", timeout: 50_000 });
    expect({ stdout, stderr }).toEqual({ stdout: "o1\ne1\no2\ne2\ny\n", stderr: "" });
  });

  test("a standard input that cannot be read is an error, and not an empty file", () => {
    const directory = fs.openSync(scratch(), "r");
    const result = pennos(["--memory", "-c", "cat"], { stdio: [directory, "pipe", "pipe"] });
    fs.closeSync(directory);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^cat: -: /) });
  });

  test("nothing of the host's environment is visible", () => {
    const { stdout } = pennos(["--memory", "--user", "root", "-c", "echo $USER [$SECRET]"], {
      env: { SECRET: "x" },
    });
    expect(stdout).toBe("root []\n");
  });

  test("-c loads none of Node's modules that are slow and that it can do without", () => {
    const spy = join(scratch(), "spy.cjs");
    const report = "require('fs').writeSync(2, process.moduleLoadList.join('\\n'))";
    fs.writeFileSync(spy, `process.on("exit", () => ${report});`);
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(spy)}` };
    const { stderr } = pennos(["--memory", "-c", "seq 3 | sort > f; cat f"], { env });
    const loaded = stderr.split("\n").map((line) => line.replace("NativeModule ", ""));
    const slow = ["child_process", "crypto", "net", "os", "stream", "tty", "worker_threads"];
    expect(loaded).toContain("fs");
    expect(loaded.filter((name) => slow.includes(name))).toEqual([]);
  });

  test("quit ends the run with status 0", () => {
    expect(pennos(["--memory", "-c", "quit; echo not reached"])).toMatchObject({
      status: 0,
      stdout: "",
    });
  });

  test("--mount shows host directories", () => {
    const [input, output] = [scratch(), scratch()];
    fs.writeFileSync(join(input, "f"), "text");
    const mounts = ["--mount", `${input}:/mnt/in:ro`, "--mount", `${output}:/mnt/out`];
    const { stderr } = pennos(["--memory", ...mounts, "-c", "cp /mnt/in/f /mnt/out; rm /mnt/in/f"]);
    expect(stderr).toContain("Read-only file system");
    expect(fs.readFileSync(join(output, "f"), "utf8")).toBe("text");
  });
});

describe("the disk", () => {
  test("the default one is made on first use, and keeps a file for the next run", () => {
    const env = { XDG_DATA_HOME: scratch() };
    const first = pennos(["-c", "echo kept > note"], { env });
    expect(first.stderr).toContain(join(env.XDG_DATA_HOME, "pennos"));
    expect(pennos(["-c", "cat note"], { env })).toMatchObject({ stdout: "kept\n", stderr: "" });
  });

  test("is not changed by a run that writes nothing, or by a read-only one", () => {
    const image = newImage();
    const before = fs.readFileSync(image);
    expect(pennos([image, "-c", "ls -R / > /dev/null; cat /etc/passwd"]).stdout).toContain("user1");
    expect(pennos([image, "--read-only", "-c", "echo x > f"]).stderr).toContain(
      "Read-only file system",
    );
    expect(fs.readFileSync(image).equals(before)).toBe(true);
  });

  test.for([
    ["SIGTERM", 143],
    ["SIGHUP", 129],
    ["SIGINT", 130],
  ])("%s from the host unmounts cleanly", async ([signal, code]) => {
    const image = newImage();
    const { size } = fs.statSync(image);
    const { child, output, status } = startPennos([image, "-c", "echo kept > f; echo ready; busy"]);
    await expect.poll(() => output.stdout, { timeout: 30_000 }).toBe("ready\n");
    child.kill(signal);
    expect([await status, fs.statSync(image).size]).toEqual([code, size]);
    expect(pennos([image, "-c", "cat f"]).stdout).toBe("kept\n");
  });

  test("a second writer is refused with the holder's pid, and after kill -9 it opens at once", async () => {
    const image = newImage();
    const { child, output, status } = startPennos([
      image,
      "-c",
      "echo kept > f; sync; echo ready; sleep 60",
    ]);
    await expect.poll(() => output.stdout, { timeout: 30_000 }).toBe("ready\n");
    expect(pennos([image, "-c", ":"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${child.pid}`),
    });
    child.kill("SIGKILL");
    await status;
    expect(pennos([image, "-c", "cat f"]).stdout).toBe("kept\n");
    expect(pennos(["fsck", image]).status).toBe(0);
  });
});

describe("the log", () => {
  test("under virtual time shows shares of 9:6:4, and is the same on every run", () => {
    const directory = scratch();
    const script = "nice -1 busy & nice 0 busy & nice 1 busy & sleep 5";
    const [first, second] = ["a", "b"].map((name) => {
      pennos(["--memory", "--virtual-time", "--log", join(directory, name)], { input: script });
      return fs.readFileSync(join(directory, name), "utf8");
    });
    expect(second).toBe(first);
    const turns = [-1, 0, 1].map(
      (priority) => first.split(new RegExp(`SCHEDULE\t\\d+\t${priority}\tbusy\n`)).length - 1,
    );
    turns.forEach((count, index) =>
      expect(count / ((500 * [9, 6, 4][index]) / 19)).toBeCloseTo(1, 1),
    );
  });

  test("is never written over the image", () => {
    const image = newImage();
    expect(pennos([image, image, "-c", ":"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("overwritten"),
    });
    expect(pennos(["fsck", image]).status).toBe(0);
  });
});

describe("bad input", () => {
  test("a missing image shows how to make one", () => {
    const image = join(scratch(), "new.img");
    expect(pennos([image])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`pennos mkfs ${image}`),
    });
    expect(fs.existsSync(image)).toBe(false);
  });

  test.for([
    ["", /empty/],
    ["Some notes.\n".repeat(5000), /not a PennFAT image/],
  ])("file %# is refused in one line, unchanged", ([text, cause]) => {
    const image = join(scratch(), "file");
    fs.writeFileSync(image, text);
    const { status, stderr } = pennos([image, "-c", ":"]);
    expect([status, stderr.split("\n").length]).toEqual([1, 2]);
    expect(stderr).toMatch(cause);
    expect(fs.readFileSync(image, "utf8")).toBe(text);
  });

  test.for([
    [["--colour"], 2, "--colour"],
    [["--tick", "0"], 2, "--tick"],
    [["--mount", "here"], 2, "HOST:GUEST"],
    [["disk.img"], 2, "--memory"],
    [["--login", "--user", "root"], 2, "--login"],
    [["-c"], 2, "'-c"],
    [["--user", "zed"], 1, "zed"],
    [["--mount", "/no/such:/mnt"], 1, "/no/such"],
    [["--log", "/no/such/log"], 1, "/no/such/log"],
  ])("%j is refused in one line", ([args, status, cause]) => {
    const result = pennos(["--memory", ...args]);
    expect([result.status, result.stdout, result.stderr.split("\n").length]).toEqual([
      status,
      "",
      2,
    ]);
    expect(result.stderr).toContain(cause);
  });
});
