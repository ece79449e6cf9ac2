import { describe, expect, test } from "vitest";
import { writeAll, writeFile, type Sys, type Task } from "../src/index.js";
import { BOB, boot, codeOf, finish, idle, run, spin, stateOf } from "./machine.js";

const programs = [
  { name: "show", main: ({ sys, argv }) => writeAll(sys, 1, `${argv.join("|")}\n`) },
  {
    name: "ids",
    setuid: true,
    *main({ sys }) {
      const { uid, euid } = yield* sys.credentials();
      yield* writeAll(sys, 1, `${uid} ${euid}`);
    },
  },
  { name: "spin", main: spin },
];

describe("a program that throws", () => {
  test.for([
    [
      "an error",
      function* ({ sys }) {
        yield* sys.now();
        throw new Error("oops");
      },
      "oops",
    ],
    [
      "before it starts",
      () => {
        throw new Error("early");
      },
      "early",
    ],
    [
      "by overflowing the stack",
      function* deep() {
        yield* deep();
      },
      "Maximum call stack",
    ],
    [
      "by a yield without a star",
      function* () {
        yield 1;
      },
      "use yield*",
    ],
  ])("%s dies alone, with one line", async ([, program, message]) => {
    const { stderr } = await run(function* (sys) {
      yield* sys.fork(program, { name: "bad" });
      expect(yield* sys.wait()).toMatchObject({ kind: "exited", status: 1 });
    });
    expect(stderr).toMatch(/^bad: .*\n$/);
    expect(stderr).toContain(message);
  });
});

describe("orphans and sessions", () => {
  test("init adopts the orphan of a core fork, which lives on", () =>
    run(function* (sys) {
      let orphan;
      yield* sys.fork(function* ({ sys }) {
        orphan = yield* sys.fork(idle);
      });
      yield* sys.wait();
      yield* sys.sleep(50);
      expect(yield* sys.processInfo(orphan)).toMatchObject({ parent: 1, state: "blocked" });
    }));

  test("a session's end kills all that it started, and nothing of another's", async () => {
    const { kernel, start, run } = await boot({ virtualTime: false });
    const other = start((_, context) => idle(context));
    await run(function* (sys) {
      yield* sys.fork(({ sys }) => sys.fork(spin, { group: 0 }));
      yield* sys.wait();
    });
    expect(kernel.processes().map(({ pid }) => pid)).toEqual([1, other.job.pid]);
  });

  test("not even root can kill init", () =>
    run(
      function* (sys) {
        yield* sys.kill(1, "SIGKILL");
        expect(yield* stateOf(sys, 1)).toBe("blocked");
      },
      { user: "root" },
    ));

  test("a signal to a group reaches its members and no others", () =>
    run(function* (sys) {
      const leader = yield* sys.fork(idle, { group: 0 });
      const pids = [leader, yield* sys.fork(idle, { group: leader }), yield* sys.fork(idle)];
      yield* sys.kill(-leader, "SIGSTOP");
      const states = [];
      for (const pid of pids) states.push(yield* stateOf(sys, pid));
      expect(states).toEqual(["stopped", "stopped", "runnable"]);
      expect(yield* codeOf(sys.setGroup(sys.pid, 1))).toBe("EPERM");
    }));

  test("a session for an unknown user or directory fails with the cause", async () => {
    const { start } = await boot();
    const body = (sys: Sys) => sys.now();
    expect(await start(body, { user: "zed" }).done).toMatchObject({
      status: 1,
      stderr: "main: no user is named zed\n",
    });
    expect((await start(body, { cwd: "/none" }).done).stderr).toBe(
      "main: /none: No such file or directory\n",
    );
  });
});

describe("handlers", () => {
  test.for([
    [false, "EINTR"],
    [true, "no error"],
  ])("with restart %s, a blocked call gives %s", ([restart, code]) =>
    run(function* (sys) {
      yield* sys.sigaction("SIGALRM", { handle() {}, restart });
      yield* sys.alarm(10);
      yield* sys.fork(({ sys }) => sys.sleep(50));
      expect(yield* codeOf(sys.wait())).toBe(code);
    }),
  );

  test("run in a process that only computes, and may make calls", async () => {
    const { stdout } = await run(function* (sys) {
      let isDone = false;
      yield* sys.sigaction("SIGALRM", {
        *handle(signal) {
          yield* writeAll(sys, 1, signal);
          isDone = true;
        },
      });
      yield* sys.alarm(30);
      while (!isDone) yield* sys.checkpoint();
    });
    expect(stdout).toBe("SIGALRM");
  });

  test("are not inherited, but ignoring is", () =>
    run(function* (sys) {
      yield* sys.sigaction("SIGINT", "ignore");
      yield* sys.sigaction("SIGTERM", { handle() {} });
      const pid = yield* sys.fork(idle);
      yield* sys.kill(pid, "SIGINT");
      yield* sys.kill(pid, "SIGTERM");
      expect(yield* sys.wait()).toMatchObject({ signal: "SIGTERM" });
    }));
});

describe("exec", () => {
  test.for(["#!/bin/show one two\n", "\ufeff#! /bin/show one two \r\n"])(
    "follows the #! line %j",
    async (line) => {
      const { run } = await boot({ programs });
      const { stdout } = await run(function* (sys) {
        yield* writeFile(sys, "script", line, { mode: 0o755 });
        yield* sys.exec("./script", ["script", "x"]);
      });
      expect(stdout).toBe("/bin/show|one two|./script|x\n");
    },
  );

  test("refuses what cannot run", () =>
    run(function* (sys) {
      yield* writeFile(sys, "plain", "#!/bin/show\n");
      yield* writeFile(sys, "text", "words\n", { mode: 0o755 });
      yield* writeFile(sys, "loop", "#!./loop\n", { mode: 0o755 });
      const codes = [];
      for (const path of ["missing", "plain", "text", "loop", "/tmp"]) {
        codes.push(yield* codeOf(sys.spawn(path, [path])));
      }
      expect(codes).toEqual(["ENOENT", "EACCES", "ENOEXEC", "ELOOP", "EISDIR"]);
    }));

  test("only a setuid program raises privilege, and only root changes user", async () => {
    const { run } = await boot({ programs });
    const { stdout } = await run(function* (sys) {
      expect(yield* codeOf(sys.setCredentials(BOB))).toBe("EPERM");
      yield* sys.exec("/usr/bin/ids", ["ids"]);
    });
    expect(stdout).toBe("1000 0");
  });

  test("a top shell that is replaced becomes an ordinary process", async () => {
    const { kernel, start } = await boot({ programs });
    start((sys) => sys.exec("/bin/spin", ["spin"]), { topShell: true });
    await expect.poll(() => kernel.processes()[1]).toMatchObject({ name: "spin", priority: 0 });
  });
});

describe("limits", () => {
  test("processes, descriptors and memory each have an error that names them", async () => {
    const { run } = await boot({ limits: { processes: 4, descriptors: 5, memory: 1000 } });
    function* messageAtLimit(call: () => Task<unknown>) {
      try {
        for (;;) yield* call();
      } catch (error) {
        return error.message;
      }
    }
    await run(function* (sys) {
      expect(yield* messageAtLimit(() => sys.fork(idle))).toContain("the process limit is 4");
      expect(yield* messageAtLimit(() => sys.dup(0))).toContain("the descriptor limit is 5");
      expect(() => sys.reserve(1001)).toThrow("the memory limit is 1000");
    });
  });

  test("what a killed process held is given back", async () => {
    const { run } = await boot({ limits: { memory: 1000 } });
    await run(function* (sys) {
      let isCleanedUp = false;
      const pid = yield* sys.fork(function* (context) {
        context.sys.reserve(900);
        context.sys.atExit(() => (isCleanedUp = true));
        yield* idle(context);
      });
      yield* sys.sleep(10);
      expect(() => sys.reserve(900)).toThrow("memory limit");
      yield* sys.kill(pid, "SIGKILL");
      sys.reserve(900);
      expect(isCleanedUp).toBe(true);
    });
  });

  test("recursion on fresh stacks goes deeper than the host's stack, and errors come back", () =>
    run(function* (sys, context) {
      function* descend(depth: number) {
        if (depth === 50_000) return yield* sys.stat("missing");
        yield* finish(context);
        yield* depth % 50 ? descend(depth + 1) : sys.onFreshStack(descend(depth + 1));
      }
      expect(yield* codeOf(descend(0))).toBe("ENOENT");
    }));
});

test("shutdown waits for programs to release what they keep on the host", async () => {
  let isClosed = false;
  const close = () => new Promise(setImmediate).then(() => void (isClosed = true));
  const { kernel } = await boot({ programs: [{ name: "keeper", main: finish, close }] });
  expect(isClosed).toBe(false);
  await kernel.shutdown();
  expect(isClosed).toBe(true);
});

test.each([true, false])("a program is told that time being virtual is %s", async (virtualTime) => {
  const { run } = await boot({ virtualTime });
  expect((await run((sys) => sys.systemInfo())).value.isTimeVirtual).toBe(virtualTime);
});
