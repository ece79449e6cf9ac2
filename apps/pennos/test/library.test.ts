import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { boot, command, flag, type BootOptions } from "../src/index.js";
import { newImage, pennos, scratch } from "./binary.js";

async function system(options?: BootOptions) {
  const os = await boot(options);
  onTestFinished(() => os.shutdown());
  return os;
}

const text = (stream: ReadableStream) => new Response(stream).text();

describe("exec", () => {
  test("gives the status, the text and the bytes", async () => {
    const os = await system();
    const result = await os.exec("cat; echo é >&2; exit 3", { stdin: Uint8Array.of(0x61, 0xff) });
    expect(result).toEqual({
      status: 3,
      stdout: "a\ufffd",
      stderr: "é\n",
      stdoutBytes: Uint8Array.of(0x61, 0xff),
      stderrBytes: Uint8Array.of(0xc3, 0xa9, 0x0a),
    });
  });

  test("runs as its user, in its directory, with its variables, and keeps none of them", async () => {
    const os = await system({ env: { A: "1" } });
    const script = 'echo $(whoami) "$PWD" $A$B$C; C=3; cd /';
    expect((await os.exec(script, { user: "root", cwd: "/tmp", env: { B: "2" } })).stdout).toBe(
      "root /tmp 12\n",
    );
    expect((await os.exec(script)).stdout).toBe("user1 /home/user1 1\n");
  });

  test("calls overlap", async () => {
    const os = await system();
    const waiting = os.exec("until [ -f go ]; do sleep 0.01; done; cat go");
    await os.exec("echo now > ready; mv ready go");
    expect((await waiting).stdout).toBe("now\n");
  });

  test("a timeout kills all that the command started, and keeps its output", async () => {
    const os = await system();
    const result = await os.exec("echo before; trap '' TERM; (busy &); nohup busy", {
      timeout: 500,
    });
    expect(result).toMatchObject({ status: 124, stdout: "before\n" });
    expect((await os.exec("ps")).stdout).not.toContain("busy");
  });

  test("an abort kills the command and rejects, and jobs left behind are ended", async () => {
    const os = await system();
    await expect(os.exec("busy", { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    await expect(os.exec(": > ran", { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: "AbortError",
    });
    await os.exec("busy &");
    expect((await os.exec("ps; ls")).stdout).not.toMatch(/busy|ran/);
  });

  test("output past the limit kills the command, and says so", async () => {
    const os = await system({ limits: { output: 1000 } });
    for (const script of ["yes", "seq 1000"]) {
      const { status, stdout, stderr } = await os.exec(script);
      expect([status, stdout.length]).toEqual([137, 1000]);
      expect(stderr).toContain("the output limit is 1000 bytes");
    }
  });

  test("refuses an option of the wrong type, and names it", async () => {
    const os = await boot();
    const calls = {
      "boot: onEvent must be a function": () => boot({ onEvent: true }),
      "boot: commands must be an object": () => boot({ commands: [] }),
      "boot: a mount needs a host and a guest": () => boot({ mounts: [{ host: "." }] }),
      "exec: env must be an object": () => os.exec(":", { env: new Map() }),
      "env: 'A=B' cannot name a variable": () => os.exec(":", { env: { "A=B": "" } }),
      "exec: signal must be an AbortSignal": () => os.exec(":", { signal: new AbortController() }),
      "f: mode must be a number": () => os.writeFile("f", "", { mode: "755" }),
      'f: encoding must be "utf8"': () => os.readFile("f", "base64"),
    };
    for (const [message, call] of Object.entries(calls)) {
      await expect(call()).rejects.toEqual(new TypeError(message));
    }
  });

  test("refuses an option that it lacks, and any call after shutdown", async () => {
    const os = await system();
    await expect(os.exec("busy", { timeOut: 5 })).rejects.toThrow("no option 'timeOut'");
    await expect(boot({ limits: { memory: -1 } })).rejects.toThrow("memory limit");
    await expect(boot({ user: "zed" })).rejects.toThrow("zed");
    const running = os.exec("busy");
    await os.shutdown();
    expect((await running).status).toBe(137);
    await expect(os.exec(":")).rejects.toThrow("shut down");
  });
});

describe("spawn", () => {
  test("streams output as it is made, and takes input and signals", async () => {
    const os = await system();
    const job = os.spawn("tr a-z A-Z");
    const [input, output] = [job.stdin.getWriter(), job.stdout.getReader()];
    await input.write("one\n");
    expect(Buffer.from((await output.read()).value!).toString()).toBe("ONE\n");
    expect((await os.exec("ps")).stdout).toMatch(new RegExp(`^ *${job.pid} `, "m"));
    job.kill();
    expect([await job.status, (await output.read()).done]).toEqual([143, true]);
  });

  test("blocks a command whose output is not read, and cancelling is a closed pipe", async () => {
    const os = await system();
    const job = os.spawn("yes");
    await expect.poll(async () => (await os.exec("ps")).stdout).toMatch(/ B +yes/);
    await job.stdout.cancel();
    expect(await job.status).toBe(141);
  });

  test("one job's output can be another's input", async () => {
    const os = await system();
    const count = os.spawn("wc -l", { stdin: os.spawn("seq 100000").stdout });
    expect(await text(count.stdout)).toBe("100000\n");
  });
});

describe("session", () => {
  test("keeps its directory, variables, functions and jobs, and takes commands in turn", async () => {
    const session = (await system()).session();
    const [, second] = await Promise.all([
      session.exec("cd /tmp; x=1; f() { echo f$x; }; sleep 100 &"),
      session.exec("pwd; f; jobs; cat", { stdin: "input" }),
    ]);
    expect(second.stdout).toMatch(/^\/tmp\nf1\n.*Running.*sleep 100.*\ninput$/);
  });

  test("survives errors", async () => {
    const session = (await system()).session();
    await session.exec("x=kept");
    for (const script of ["if then", "echo ${y?}", "nosuch", ". ./missing"]) {
      expect((await session.exec(script)).status).toBeGreaterThan(0);
    }
    expect((await session.exec("echo $x")).stdout).toBe("kept\n");
  });

  test.for([
    "while :; do :; done",
    "(busy &); busy; echo late",
    "trap '' INT TERM; read line < /dev/zero",
    "sleep 99 & wait",
    "echo $(busy) never",
  ])("a timeout of `%s` spares the shell and its earlier jobs", async (script) => {
    const session = (await system()).session();
    await session.exec("x=kept; sleep 100 &");
    expect(await session.exec(script, { timeout: 100 })).toMatchObject({ status: 124, stdout: "" });
    const { stdout } = await session.exec("echo $x; ps");
    expect([stdout.slice(0, 5), stdout.match(/busy|sleep/g)]).toEqual(["kept\n", ["sleep"]]);
  });

  test("what a job prints between calls comes with the next", async () => {
    const os = await system();
    const session = os.session();
    await session.exec("{ until [ -f go ]; do sleep 0.01; done; echo later; : > done; } &");
    await os.exec(": > go; until [ -f done ]; do sleep 0.01; done");
    expect((await session.exec("echo now")).stdout).toBe("later\nnow\n");
  });

  test("ends with exit or close, and its jobs with it", async () => {
    const os = await system();
    const [exited, closed] = [os.session(), os.session()];
    expect((await exited.exec("busy & exit 5")).status).toBe(5);
    await closed.exec("busy &");
    await closed.close();
    for (const session of [exited, closed]) {
      await expect(session.exec(":")).rejects.toThrow("ended");
    }
    expect((await os.exec("ps")).stdout).not.toContain("busy");
  });
});

describe("files", () => {
  test("are written, read, listed and removed, with the user's permissions", async () => {
    const os = await system();
    await os.mkdir("a/b", { recursive: true });
    await os.writeFile("a/b/f", "one ");
    await os.writeFile("/home/user1/a/b/f", Buffer.from("two"), { append: true });
    expect(await os.readFile("a/b/f", "utf8")).toBe("one two");
    expect(await os.stat("a/b/f")).toMatchObject({ type: "file", size: 7, uid: 1000, mode: 0o644 });
    await expect(os.remove("a")).rejects.toMatchObject({
      code: "ENOTEMPTY",
      message: "a: Directory not empty",
    });
    await os.remove("a", { recursive: true });
    expect(await os.readdir(".")).toEqual([]);
    await expect(os.readFile("/etc/shadow")).rejects.toMatchObject({ code: "EACCES" });
    expect(await os.readFile("/etc/shadow", { user: "root" })).toBeInstanceOf(Uint8Array);
  });

  test("a snapshot is small, and boots to a disk of the full size", async () => {
    const os = await system();
    await os.writeFile("f", "kept");
    const image = await os.snapshot();
    expect(image.length).toBeLessThan(300_000);
    const copy = await system({ image });
    expect((await copy.exec("cat f; head -c 20000000 /dev/zero > big && rm f")).stdout).toBe(
      "kept",
    );
    expect([await os.readdir("."), await copy.readdir(".")]).toEqual([["f"], ["big"]]);
  });

  test("an image file has all that exec wrote by the time it resolves", async () => {
    const image = newImage();
    const os = await system({ image });
    await os.exec("echo kept > f");
    const afterPowerCut = await system({ image: fs.readFileSync(image) });
    expect(await afterPowerCut.readFile("f", "utf8")).toBe("kept\n");
  });

  test("a mount belongs to the system's user", async () => {
    const image = join(scratch(), "disk.img");
    pennos(["mkfs", image, "--size", "2M", "--user", "ann", "--user", "bo"]);
    const host = scratch();
    const os = await system({
      image,
      user: "bo",
      mounts: [{ host, guest: "/work" }],
    });
    await os.exec("whoami > /work/f");
    expect(fs.readFileSync(join(host, "f"), "utf8")).toBe("bo\n");
  });
});

describe("added commands", () => {
  test("may be generators, declarations or async functions", async () => {
    const os = await system({
      commands: {
        *three({ sys }) {
          yield* sys.sleep(1);
          return 3;
        },
        greet: command({
          name: "greet",
          summary: "say hello",
          options: { loud: flag("l", "shout") },
          run: ({ stdout }, { loud }) => stdout.write(loud ? "HELLO" : "hello"),
        }),
        async tag({ args, stdin, stdout, sys, call }) {
          await stdout.write(`${args[0]}:${await stdin.text()}:${await call(sys.getcwd())}\n`);
        },
        fail: () => Promise.reject(new Error("no luck")),
      },
    });
    const result = await os.exec("three; echo $?; greet --loud | tag x; fail");
    expect(result).toMatchObject({
      status: 1,
      stdout: "3\nx:HELLO:/home/user1\n",
      stderr: "fail: no luck\n",
    });
  });

  test("an async one hears that its process was killed", async () => {
    let isAborted = false;
    const stuck = ({ signal }) =>
      new Promise(() => signal.addEventListener("abort", () => (isAborted = true)));
    const os = await system({ commands: { stuck } });
    expect((await os.exec("timeout 0.05 stuck")).status).toBe(124);
    expect(isAborted).toBe(true);
  });
});

test("__proto__ and constructor are ordinary names", async () => {
  const os = await system({
    commands: { ["__proto__"]: async ({ stdout }) => stdout.write("added\n") },
  });
  const script = `__proto__; constructor 2> /dev/null; echo $? "[$constructor]" $__proto__
    toString() { echo function; }; toString; alias valueOf=ls; echo x > __proto__; eval valueOf`;
  const { stdout } = await os.exec(script, { env: JSON.parse('{"__proto__": "variable"}') });
  expect(stdout).toBe("added\n127 [] variable\nfunction\n__proto__\n");
});

test("an idle system, even with a session, does not keep Node alive", () => {
  const script = `import { boot } from "pennos";
    const os = await boot();
    await os.writeFile("f", "done");
    process.stdout.write((await os.session().exec("cat f", { timeout: 600000 })).stdout);`;
  const options = { cwd: import.meta.dirname, encoding: "utf8", timeout: 50_000 } as const;
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
  expect(result).toMatchObject({ status: 0, stdout: "done" });
});

test("man knows js and the commands that the host adds", async () => {
  const greet = command({ name: "greet", summary: "say hello", *run() {} });
  const os = await system({
    commands: { hello: greet, plain: async () => 0, help: async () => 7 },
  });
  expect(await os.exec("man -f js hello plain; help")).toMatchObject({
    status: 7,
    stdout:
      "js - run a JavaScript program that makes these calls\nhello - say hello\nplain - a command that the host has added\n",
  });
});
