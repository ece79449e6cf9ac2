import * as kernel from "@pennos/kernel";
import { afterAll, describe, expect, test, vi } from "vitest";
import { boot, printing } from "./system.js";

const system = await boot();
const { run } = system;
afterAll(() => system.kernel.shutdown());

describe("the globals", () => {
  test("include every call and constant of the manual", async () => {
    const names = Object.keys(kernel).filter((name) => /^([pf]_\w+|[A-Z_\d]+)$/.test(name));
    expect(names).toEqual(expect.arrayContaining(["p_spawn", "W_WIFEXITED", "S_SIGUSR2"]));
    const shown = (value) => (typeof value === "function" ? "function" : String(value));
    const program = `for (const name of argv.slice(1)) console.log((${shown})(globalThis[name]));`;
    expect(await run(program, { args: names })).toEqual(
      printing(...names.map((name) => shown(kernel[name]))),
    );
  });

  test("argv starts with the program's path", async () => {
    expect(await run("console.log(argv)", { args: ["a b", "é"] })).toEqual(
      printing("[ './prog', 'a b', 'é' ]"),
    );
  });

  test("errno names the last failure, and a success leaves it alone", async () => {
    const program = `console.log(errno, f_open("missing", F_READ), errno, f_open("new", F_WRITE), errno)`;
    expect(await run(program)).toEqual(printing("0 -1 ENOENT 3 ENOENT"));
  });

  test("lead to nothing of the host's", async () => {
    const program = `
      const global = f_open.constructor("return this")();
      console.log(global === globalThis, typeof process, typeof require, typeof fetch, typeof trap);
      await import("node:fs").catch((error) => console.log(error.name));`;
    expect(await run(program)).toEqual(
      printing("true undefined undefined undefined undefined", "ReferenceError"),
    );
  });

  test("Date is the system's, in UTC whatever the host's zone", async () => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    const elsewhere = await boot();
    const program = "console.log(new Date().toString().slice(0, 15), new Date(0).getHours())";
    const result = await elsewhere.run(program).finally(() => vi.unstubAllEnvs());
    await elsewhere.kernel.shutdown();
    expect(result).toEqual(printing("Thu Nov 01 2012 0"));
  });

  test("nothing of one program is left for the next in its worker", async () => {
    await run("globalThis.secret = 1; Array.prototype.secret = 2; p_exit()");
    const { started } = system.workers;
    expect(await run("console.log(typeof secret, [].secret)")).toEqual(
      printing("undefined undefined"),
    );
    expect(system.workers.started).toBe(started);
  });
});

describe("files", () => {
  test("bytes pass unchanged, in any amount", async () => {
    const program = `
      const data = new Uint8Array(2_500_000).fill(255);
      data.set([0, 1, 128], 1_048_575);
      const fd = f_open("big", F_WRITE);
      console.log(f_write(fd, data), f_lseek(fd, 0, SEEK_SET));
      data.fill(7);
      console.log(f_read(fd, data, data.length), data.subarray(1_048_574, 1_048_579));
      console.log(data.at(-1), f_read(fd, data, 1));`;
    expect(await run(program)).toEqual(
      printing("2500000 0", "2500000 Uint8Array(5) [ 255, 0, 1, 128, 255 ]", "255 0"),
    );
  });

  test("a string is written as UTF-8, and a count is of bytes", async () => {
    const program = `
      const fd = f_open("text", F_WRITE), long = "x".repeat(200_000) + "é";
      console.log(f_write(fd, "é\\0😀"), f_write(fd, "éé", 2), f_write(fd, long));`;
    expect(await run(program)).toEqual(printing("7 2 200002"));
  });

  test("text that is not UTF-8 survives decodeText, encodeText and printf", async () => {
    const stdin = Buffer.from("ffc3a9eda080f09f9280c080e2", "hex");
    const program = `
      const buffer = new Uint8Array(99);
      const bytes = buffer.subarray(0, f_read(0, buffer, 99));
      f_write(1, encodeText(decodeText(bytes)));
      dprintf(2, "%s", buffer);`;
    const text = kernel.decodeText(stdin);
    expect(await run(program, { stdin })).toEqual({ status: 0, stdout: text, stderr: text });
  });

  test("a program has its user's permissions", async () => {
    const program = `
      console.log(f_open("/etc/shadow", F_READ), errno);
      console.log(f_open("/etc/shadow", F_READ, "root"), errno);`;
    expect(await run(program)).toEqual(printing("-1 EACCES", "-1 EPERM"));
  });
});

describe("a wrong argument fails the call", () => {
  test("of each kind, in each place", async () => {
    const program = `
      const fd = f_open("file", F_WRITE), buffer = new Uint8Array(4);
      const good = [
        [f_open, "file", F_READ, "user1"], [f_read, fd, buffer, 1], [f_write, fd, "a", 1],
        [f_lseek, fd, 0, 0], [f_close, fd], [f_unlink, "file"], [p_sleep, 1], [p_alarm, 0],
        [p_signal, S_SIGUSR1, SIG_IGN], [p_sigmask, SIG_BLOCK, []],
      ];
      const bad = [NaN, Infinity, {}, [[]], Symbol(), 1n, true, { valueOf: () => 1 }];
      let count = 0;
      for (const [call, ...args] of good) {
        for (const at of args.keys()) {
          for (const value of bad) {
            errno = 0;
            if (call(...args.with(at, value)) === -1 && errno === "EINVAL") count++;
            else console.log(args, at, value);
          }
        }
      }
      console.log(count);`;
    expect(await run(program)).toEqual(printing("160"));
  });

  test.each([
    ["f_read(0, new Uint8Array(4), 5)", "EINVAL"],
    ["f_read(0, new Uint8Array(4), -1)", "EINVAL"],
    ['f_write(1, "abc", 4)', "EINVAL"],
    ['f_write("length", "abc")', "EINVAL"],
    ['f_open("a\\0b", F_WRITE)', "EINVAL"],
    ['f_open("a".repeat(1.1e6), F_WRITE)', "E2BIG"],
    ["f_close(2 ** 40)", "EBADF"],
    ["p_sleep(1e300)", "EINVAL"],
    ['p_signal(S_SIGUSR1, "handler")', "EINVAL"],
    ["p_signal(S_SIGKILL, () => {})", "EINVAL"],
  ])("%s", async (call, errno) => {
    expect(await run(`console.log(${call}, errno)`)).toEqual(printing(`-1 ${errno}`));
  });

  test.each([
    ["p_spawn(null)", "-1", "p_spawn: Invalid argument (not a function or a path)"],
    ["p_spawn(Math.abs)", "-1", "p_spawn: Invalid argument (not a function or a path)"],
    ['p_spawn("/missing")', "-1", "p_spawn: No such file or directory"],
    [
      "p_spawn(() => {}, [() => {}])",
      "-1",
      "p_spawn: Invalid argument (argument 2 must be an array of values that can be copied)",
    ],
    [
      'p_kill("1", S_SIGTERM)',
      "-1",
      "p_kill: Invalid argument (argument 1 must be a whole number)",
    ],
    ["p_kill(-1, S_SIGKILL)", "-1", "p_kill: No such process"],
    ["p_info()", "null", "p_info: Invalid argument (argument 1 must be a whole number)"],
    ["p_wait({})", "null", "p_wait: No child processes"],
  ])("%s, which also says why", async (call, result, message) => {
    expect(await run(`console.log(${call})`)).toEqual({
      ...printing(result),
      stderr: `${message}\n`,
    });
  });

  test("even from a program that has tampered with its own libc", async () => {
    const program = `
      Array.prototype.toJSON = () => ({ length: 3 });
      const result = f_open("file", F_READ);
      delete Array.prototype.toJSON;
      console.log(result, errno);`;
    expect(await run(program)).toEqual(printing("-1 EINVAL"));
  });
});

describe("p_spawn", () => {
  test("gives a function copies of its arguments, and a name", async () => {
    const program = `
      function child(name, list, ...rest) {
        list.push(2);
        console.log(argv[0], name, list, ...rest);
      }
      const list = [1];
      const pid = p_spawn(child, ["kid", list, Uint8Array.of(3), NaN, 4n, undefined]);
      console.log(p_info(pid).command, p_wait(0).pid === pid, list);`;
    expect(await run(program)).toEqual(
      printing("kid kid [ 1, 2 ] Uint8Array(1) [ 3 ] NaN 4n undefined", "kid true [ 1 ]"),
    );
  });

  test("takes a function of any form", async () => {
    const program = `
      function countdown(n) {
        console.log(argv[0], n);
        if (n > 0 && p_spawn(countdown, [n - 1])) p_wait(0);
      }
      const object = { method() { console.log("method"); } };
      for (const func of [countdown, object.method, async () => console.log(await "async")]) {
        p_spawn(func, [1]);
        p_wait(0);
      }`;
    expect(await run(program)).toEqual(printing("countdown 1", "countdown 0", "method", "async"));
  });

  test("leaves behind what the function closed over", async () => {
    const { stderr } = await run("const outer = 1;\np_spawn(() => {\n  outer;\n});\np_wait(0);");
    expect(stderr).toMatch(/^\.\/prog:4: ReferenceError: 'outer' is not defined \(a spawned/);
  });

  test("runs a path, with the descriptors that it is given", async () => {
    const program = `
      const fd = f_open("out", F_WRITE), buffer = new Uint8Array(20);
      p_spawn("/bin/js", ["js", "-e", "printf('%s', argv[1])", 42], STDIN_FILENO, fd);
      p_wait(0);
      f_lseek(fd, 0, SEEK_SET);
      console.log(f_read(fd, buffer, 20), sprintf("%s", buffer));`;
    expect(await run(program)).toEqual(printing("2 42"));
  });
});

describe("a signal handler runs", () => {
  test.each([
    ["spins", "while (!seen);"],
    ["sleeps", "p_sleep(10);"],
    ["waits", "p_spawn(() => p_sleep(10)); p_wait(0);"],
    ["reads the clock", "while (!seen) new Date();"],
    ["allocates", "for (const kept = []; !seen; ) kept.push(new Array(20));"],
    ["is in a regular expression", "/(0+)+$/.test('0'.repeat(20) + 'x');"],
  ])("while the program %s", async (_, activity) => {
    const program = `
      let seen = false;
      p_signal(S_SIGALRM, (signal) => { seen = true; console.log(signal); p_sleep(1); });
      p_alarm(3);
      ${activity}
      console.log("done");`;
    expect(await run(program)).toEqual(printing(String(kernel.S_SIGALRM), "done"));
  });

  test("without changing the errno or the result of the call that it interrupts", async () => {
    const program = `
      p_signal(S_SIGUSR1, () => f_close(99));
      console.log(p_kill(getpid(), S_SIGUSR1), errno);`;
    expect(await run(program)).toEqual(printing("0 0"));
  });

  test("and may end the program, which cannot catch that", async () => {
    const program = `
      p_signal(S_SIGALRM, () => p_exit(7));
      p_alarm(1);
      try { for (;;); } finally { console.log("finally"); }`;
    expect(await run(program)).toEqual({ ...printing(), status: 7 });
  });
});
