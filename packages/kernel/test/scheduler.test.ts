import { describe, expect, test } from "vitest";
import { hostClock, logLine, type KernelEvent, type ProgramContext } from "../src/index.js";
import { boot, finish, idle, spin } from "./machine.js";

function turnsOf(events: KernelEvent[], name: string) {
  return events.filter((event) => event.kind === "SCHEDULE" && event.name === name).length;
}

/** Spins at each of `priorities`, in processes named by their place, for 1,900 ticks. */
async function race(priorities: (-1 | 0 | 1)[]) {
  const { run, events } = await boot();
  await run(function* (sys) {
    for (const [index, priority] of priorities.entries()) {
      yield* sys.fork(spin, { name: `${index}`, priority });
    }
    yield* sys.sleep(19_000);
  });
  return { events, turns: priorities.map((_, index) => turnsOf(events, `${index}`)) };
}

describe("shares", () => {
  test.for([
    { priorities: [-1, 0, 1], turns: [900, 600, 400] },
    { priorities: [0, 1], turns: [1140, 760] },
    { priorities: [-1, 0, 0, 0, 1, 1], turns: [900, 200, 200, 200, 200, 200] },
  ])("priorities $priorities get $turns turns", async ({ priorities, turns }) => {
    const measured = (await race(priorities)).turns;
    measured.forEach((count, index) =>
      expect(Math.abs(count - turns[index])).toBeLessThanOrEqual(3),
    );
  });

  test("a process that blocks often is not starved by one that spins", async () => {
    const { run } = await boot();
    await run(function* (sys) {
      const spinner = yield* sys.fork(spin);
      const [readEnd, writeEnd] = yield* sys.pipe();
      const [backRead, backWrite] = yield* sys.pipe();
      const echo = yield* sys.fork(function* ({ sys }) {
        for (;;) yield* sys.write(backWrite, (yield* sys.read(readEnd))!);
      });
      for (let i = 0; i < 5000; i++) {
        yield* sys.write(writeEnd, Uint8Array.of(1));
        yield* sys.read(backRead);
      }
      const ratio =
        (yield* sys.processInfo(spinner)).cpuTime / (yield* sys.processInfo(echo)).cpuTime;
      expect(ratio).toBeGreaterThan(0.8);
      expect(ratio).toBeLessThan(1.2);
    });
  });

  test.for([true, false])(
    "spawning neither gains nor loses turns (top shell: %s)",
    async (topShell) => {
      async function duration(isBesideSpinner: boolean) {
        const { run } = await boot();
        const { value } = await run(
          function* (sys) {
            if (isBesideSpinner) yield* sys.fork(spin);
            for (let i = 0; i < 500; i++) {
              const work = ({ sys }: ProgramContext) => sys.checkpoint(200);
              for (const pid of [yield* sys.fork(work), yield* sys.fork(work)]) {
                yield* sys.wait({ pid });
              }
            }
            return (yield* sys.systemInfo()).uptime;
          },
          { topShell },
        );
        return value;
      }
      const ratio = (await duration(true)) / (await duration(false));
      expect(ratio).toBeGreaterThan(1.7);
      expect(ratio).toBeLessThan(2.2);
    },
  );

  test("a process with few preemption points pays for its overruns", async () => {
    const { run } = await boot();
    await run(function* (sys) {
      const fine = yield* sys.fork(spin);
      yield* sys.fork(function* ({ sys }) {
        for (;;) yield* sys.checkpoint(10_000);
      });
      yield* sys.sleep(10_000);
      expect((yield* sys.processInfo(fine)).cpuTime / 10_000).toBeCloseTo(0.5, 1);
    });
  });

  test("a sleeper cannot save up time", async () => {
    const { run, events } = await boot();
    await run(function* (sys) {
      yield* sys.fork(spin, { name: "steady" });
      yield* sys.fork(
        function* (context) {
          yield* context.sys.sleep(5000);
          yield* spin(context);
        },
        { name: "late" },
      );
      yield* sys.sleep(6000);
    });
    expect(turnsOf(events, "late")).toBeLessThan(55);
  });

  test("beside a hundred spinners, the top shell runs within three ticks of waking", async () => {
    const { run } = await boot();
    await run(
      function* (sys) {
        for (let i = 0; i < 100; i++) yield* sys.fork(spin, { priority: i % 2 ? 0 : -1 });
        for (let i = 0; i < 20; i++) {
          const before = yield* sys.now();
          yield* sys.sleep(100);
          expect((yield* sys.now()) - before).toBeLessThanOrEqual(100 + 30);
        }
      },
      { topShell: true },
    );
  });
});

describe("time", () => {
  test("under virtual time, every run has the same log", async () => {
    const [first, second] = [await race([-1, 0, 1]), await race([-1, 0, 1])];
    expect(first.events.map(logLine).join("")).toBe(second.events.map(logLine).join(""));
  });

  test("an idle system has no timer, and one with a sleeper has a single one", async () => {
    const timers = new Set<{ delay: number }>();
    const after = (delay: number, callback: () => void) => {
      const timer = { delay };
      timers.add(timer);
      const cancel = hostClock.after(delay, () => (timers.delete(timer), callback()));
      return () => (timers.delete(timer), cancel());
    };
    const { start } = await boot({ virtualTime: false, clock: { ...hostClock, after } });
    const { job, done } = start((_, context) => idle(context));
    await expect.poll(() => [...timers].map(({ delay }) => delay > 1e8)).toEqual([true]);
    job.kill();
    await done;
    await expect.poll(() => timers.size).toBe(0);
  });

  test.for([{ virtualTime: false, tickLength: 1e6 }, { virtualTime: true }])(
    "the host's timers fire while a process spins (%o)",
    async (options) => {
      const { start } = await boot({ ...options, onEvent: undefined });
      const { job, done } = start((_, context) => spin(context));
      setTimeout(() => job.kill("SIGINT"), 30);
      expect((await done).status).toBe(130);
    },
  );

  test("a process that computes on the host keeps the CPU, and one that waits does not", async () => {
    const { run } = await boot({ virtualTime: false });
    await run(function* (sys) {
      let progress = 0;
      yield* sys.fork(function* ({ sys }) {
        for (;;) yield* sys.checkpoint(++progress && 1);
      });
      const progressOver = (turns: number) =>
        new Promise<number>((resolve) => {
          const from = progress;
          const next = (left: number) =>
            left ? setImmediate(next, left - 1) : resolve(progress - from);
          setImmediate(next, turns);
        });
      expect(yield* sys.computeOnHost(progressOver(5))).toBe(0);
      expect(yield* sys.waitFor(progressOver(5))).toBeGreaterThan(0);
    });
  });
});

test("the log has one tab-separated line for each event in a process's life", async () => {
  const { run, events } = await boot();
  await run(function* (sys) {
    const pid = yield* sys.fork(
      function* (context) {
        yield* context.sys.sleep(20);
        yield* finish(context);
      },
      { name: "a\tb\n" },
    );
    yield* sys.setPriority(pid, 1);
    yield* sys.kill(pid, "SIGSTOP");
    yield* sys.kill(pid, "SIGCONT");
    yield* sys.wait();
  });
  const lines = [
    "[0] CREATE 3 0",
    "[0] NICE 3 0 1",
    "[0] STOPPED 3 1",
    "[0] CONTINUED 3 1",
    "[0] SCHEDULE 3 1",
    "[0] BLOCKED 3 1",
    "[2] UNBLOCKED 3 1",
    "[2] SCHEDULE 3 1",
    "[2] EXITED 3 1",
    "[2] ZOMBIE 3 1",
    "[2] WAITED 3 1",
  ];
  expect(
    events
      .filter(({ pid }) => pid === 3)
      .map(logLine)
      .join(""),
  ).toBe(lines.map((line) => `${line.replaceAll(" ", "\t")}\ta\\x09b\\x0a\n`).join(""));
});
