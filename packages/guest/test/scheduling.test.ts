import type { Sys, Task } from "@pennos/kernel";
import { afterAll, describe, expect, test, vi } from "vitest";
import { nodeWorkers } from "../src/node/index.js";
import { boot, bootForTest, printing } from "./system.js";

const virtual = await boot();
const real = await boot({ virtualTime: false, tickLength: 2 });
afterAll(() => Promise.all([virtual.kernel.shutdown(), real.kernel.shutdown()]));

/** It tells that it has begun by making a file. */
const beginning = (work: string) => `f_open("begun", F_WRITE); ${work}`;
const SPIN = beginning("for (;;) {}");
/** Hours in one built-in function, which never asks QuickJS's interrupt handler. */
const STUCK = `
  const text = "a".repeat(8e5), word = text.slice(4e5) + "b";
  ${beginning("text.indexOf(word);")}`;

function* begin(sys: Sys, program: string) {
  const pid = yield* sys.spawn("/bin/js", ["js", "-e", program]);
  while (!(yield* sys.readdir(".")).some(({ name }) => name === "begun")) yield* sys.sleep(10);
  yield* sys.unlink("begun");
  return pid;
}

function* cpuTime(sys: Sys, pid: number) {
  return (yield* sys.processInfo(pid)).cpuTime;
}

async function observe<Result>(system, body: (sys: Sys) => Task<Result>) {
  let result!: Result;
  const done = system.start(function* ({ sys }) {
    result = yield* body(sys);
  });
  expect(await done).toEqual(printing());
  return result;
}

describe("a spinning program", () => {
  test.each([
    [0, 1],
    [1, 4 / 6],
    [-1, 9 / 6],
  ])("at priority %i gets its share beside busy", async (priority, expected) => {
    const ratio = await observe(virtual, function* (sys) {
      const guest = yield* begin(sys, SPIN);
      yield* sys.setPriority(guest, priority);
      const before = yield* cpuTime(sys, guest);
      const busy = yield* sys.spawn("/bin/busy", ["busy"]);
      yield* sys.sleep(3000);
      return ((yield* cpuTime(sys, guest)) - before) / (yield* cpuTime(sys, busy));
    });
    expect(ratio).toBeCloseTo(expected, 1);
  });

  test("does no work while it is stopped, and goes on afterwards", async () => {
    const program = `
      let isDone = false;
      p_signal(S_SIGUSR1, () => (isDone = true));
      ${beginning("let turns = 0; while (!isDone) turns++;")}
      console.log(turns);`;
    const turnsWithStopOf = async (duration: number) => {
      const { stdout } = await (
        await bootForTest()
      ).start(function* ({ sys }) {
        const pid = yield* begin(sys, program);
        yield* sys.kill(pid, "SIGTSTP");
        yield* sys.sleep(duration);
        yield* sys.kill(pid, "SIGCONT");
        yield* sys.sleep(55);
        yield* sys.kill(pid, "SIGUSR1");
        yield* sys.wait();
      });
      return Number(stdout);
    };
    const turns = await turnsWithStopOf(10);
    expect(turns).toBeGreaterThan(0);
    expect(await turnsWithStopOf(100_000)).toBe(turns);
  });
});

describe.each([
  ["spins", SPIN, real],
  ["backtracks", beginning("/(0+)+$/.test('0'.repeat(99) + 'x');"), real],
  ["is stuck in a built-in function", STUCK, real],
  ["is stuck under virtual time", STUCK, virtual],
])("a program that %s", (_, program, system) => {
  test("lets others run, and can be killed", async () => {
    const ending = await observe(system, function* (sys) {
      const pid = yield* begin(sys, program);
      for (let naps = 0; naps < 5; naps++) yield* sys.sleep(10);
      yield* sys.kill(pid, "SIGTERM");
      return yield* sys.wait();
    });
    expect(ending).toMatchObject({ kind: "signaled", signal: "SIGTERM" });
    expect(await system.run("console.log('next')")).toEqual(printing("next"));
  });
});

test("in real time, a storm of signals leaves every call with its own result", async () => {
  const program = `
    let handled = 0;
    p_signal(S_SIGUSR1, () => { handled++; f_close(99); });
    p_spawn((parent) => { for (;;) p_kill(parent, S_SIGUSR1); }, [getpid()]);
    const fd = f_open("file", F_WRITE);
    for (let size = 1; handled < 50; size++) {
      for (let i = 0; i < 3000; i++);
      if (f_write(fd, "x") !== 1 || f_lseek(fd, 0, SEEK_CUR) !== size || errno) p_exit(9);
    }`;
  expect(await real.run(program)).toEqual(printing());
});

test("under virtual time, the log and the output repeat", async () => {
  const program = `
    p_spawn("/bin/busy");
    p_signal(S_SIGCHLD, () => console.log("child", Date.now()));
    for (const name of ["a", "b"]) p_spawn((name) => {
      for (let round = 0; round < 3; round++) {
        for (let i = Math.random() * 2e5; i > 0; i--);
        console.log(name, Math.random(), Date.now(), new Uint8Array(3e6).length);
      }
    }, [name]);
    p_wait(0);
    p_wait(0);`;
  const runs = [];
  for (let count = 0; count < 2; count++) {
    const { run, log, kernel } = await bootForTest();
    runs.push({ ...(await run(program)), log });
    // The log goes on until init has reaped what was left.
    await expect.poll(() => kernel.processes()).toMatchObject([{ name: "init", state: "blocked" }]);
  }
  expect(runs[0].stdout.split("\n").length).toBeGreaterThan(7);
  expect(runs[1]).toEqual(runs[0]);
});

describe("workers", () => {
  test("start only when a program needs one, and are used again", async () => {
    const { run, exec, workers } = await bootForTest();
    await exec(["/bin/js", "--help"]);
    expect(workers.started).toBe(0);
    for (const program of ["1", "p_exit(3)", "null.x", "p_kill(getpid(), S_SIGKILL)"]) {
      await run(program);
    }
    expect(workers.started).toBe(1);
  });

  test("are all gone after shutdown, even one that is stuck", async () => {
    const { start, kernel, workers } = await bootForTest({ virtualTime: false });
    await new Promise<void>((resolve) => {
      void start(function* ({ sys }) {
        yield* begin(sys, STUCK);
        resolve();
        yield* sys.wait();
      });
    });
    await kernel.shutdown();
    expect(workers).toEqual({ started: 1, alive: 0 });
  });

  test("end after a while with nothing to do", async () => {
    const { run, workers } = await bootForTest();
    const timers = vi.spyOn(globalThis, "setTimeout");
    await run("1");
    const [expire] = timers.mock.calls.find(([, delay]) => delay >= 5000);
    timers.mockRestore();
    expect(workers.alive).toBe(1);
    expire();
    await expect.poll(() => workers.alive, { timeout: 30_000 }).toBe(0);
  });

  test("that cannot start fail the program, not the system", async () => {
    const { run } = await bootForTest({}, nodeWorkers("./no-such-script.js"));
    expect(await run("1")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^prog: its worker failed: .*no-such-script/),
    });
  });

  test("are not started without SharedArrayBuffer, and the program says why", async () => {
    const { run, workers } = await bootForTest();
    vi.stubGlobal("SharedArrayBuffer", undefined);
    const result = await run("1").finally(() => vi.unstubAllGlobals());
    expect(result).toMatchObject({
      status: 126,
      stderr: expect.stringContaining("cross-origin isolated"),
    });
    expect(workers.started).toBe(0);
  });
});
