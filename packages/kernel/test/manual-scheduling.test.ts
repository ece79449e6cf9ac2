/* Chapter 3 of the manual, sentence by sentence. */
import { describe, expect, test } from "vitest";
import * as os from "../src/index.js";
import { p_info, p_kill, p_nice, p_sleep, p_spawn, p_wait } from "../src/index.js";
import { BOB, finish, idle, run, spin, ticks } from "./machine.js";

describe("p_nice", () => {
  test("sets each of the three priorities", () =>
    run(function* (sys) {
      expect([os.HIGH_PRIORITY, os.MID_PRIORITY, os.LOW_PRIORITY]).toEqual([-1, 0, 1]);
      const pid = yield* p_spawn(sys, spin);
      for (const priority of [-1, 1, 0]) {
        expect(yield* p_nice(sys, pid, priority)).toBe(0);
        expect((yield* p_info(sys, pid))?.priority).toBe(priority);
      }
    }));

  test("cannot move the shell", async () => {
    const { stderr } = await run(
      function* (sys) {
        expect(yield* p_nice(sys, sys.pid, 0)).toBe(-1);
        expect((yield* p_info(sys, sys.pid))?.priority).toBe(-1);
      },
      { topShell: true },
    );
    expect(stderr).toContain("the shell's priority is fixed");
  });

  test("prints an error and changes nothing for a missing pid or a bad priority", async () => {
    const { stderr } = await run(function* (sys) {
      expect([yield* p_nice(sys, 999, 1), sys.errno]).toEqual([-1, "ESRCH"]);
      for (const priority of [2, -2, 0.5]) {
        expect([yield* p_nice(sys, sys.pid, priority), sys.errno]).toEqual([-1, "EINVAL"]);
      }
      expect((yield* p_info(sys, sys.pid))?.priority).toBe(0);
    });
    expect(stderr).toMatch(/^(p_nice: .+\n){4}$/);
  });

  test("only root may renice another user's process", () =>
    run(
      function* (sys) {
        const pid = yield* p_spawn(sys, idle);
        yield* sys.setCredentials(BOB);
        expect([yield* p_nice(sys, pid, 1), sys.errno]).toEqual([-1, "EPERM"]);
      },
      { user: "root" },
    ));
});

describe("p_info", () => {
  test("gives the pid, status, command and priority as they are now", () =>
    run(function* (sys) {
      const [pid, brief] = [yield* p_spawn(sys, idle), yield* p_spawn(sys, finish)];
      expect(yield* p_info(sys, pid)).toEqual({
        pid,
        status: os.RUNNING,
        command: "idle",
        priority: 0,
      });
      yield* p_sleep(sys, 1);
      yield* p_nice(sys, pid, 1);
      expect(yield* p_info(sys, pid)).toEqual({
        pid,
        status: os.BLOCKED,
        command: "idle",
        priority: 1,
      });
      expect((yield* p_info(sys, brief))?.status).toBe(os.TERMINATED);
    }));

  test("prints an error and returns null for a missing pid", async () => {
    const { value, stderr } = await run((sys) => p_info(sys, 999));
    expect({ value, stderr }).toEqual({ value: null, stderr: "p_info: No such process\n" });
  });
});

describe("p_sleep", () => {
  test("is BLOCKED, and lets others run, until its ticks have passed", () =>
    run(function* (sys) {
      let woke;
      const pid = yield* p_spawn(sys, function* ({ sys }) {
        yield* p_sleep(sys, 20);
        woke = [Math.floor(yield* ticks(sys)), (yield* p_info(sys, sys.pid))?.status];
      });
      yield* p_sleep(sys, 19);
      expect((yield* p_info(sys, pid))?.status).toBe(os.BLOCKED);
      yield* p_wait(sys);
      expect(woke).toEqual([20, os.RUNNING]);
    }));

  test("does not end early for a handler, or for being stopped and continued", () =>
    run(function* (sys) {
      const pid = yield* p_spawn(sys, function* ({ sys }) {
        yield* os.p_signal(sys, os.S_SIGUSR1, () => {});
        yield* p_sleep(sys, 30);
      });
      for (const signal of [os.S_SIGUSR1, os.S_SIGSTOP, os.S_SIGCONT]) {
        yield* p_sleep(sys, 2);
        yield* p_kill(sys, pid, signal);
      }
      yield* sys.wait();
      expect(Math.floor(yield* ticks(sys))).toBe(30);
    }));

  test("can be ended by S_SIGTERM", () =>
    run(function* (sys) {
      const pid = yield* p_spawn(sys, ({ sys }) => p_sleep(sys, 100));
      yield* p_sleep(sys, 1);
      yield* p_kill(sys, pid, os.S_SIGTERM);
      expect(yield* p_wait(sys)).toEqual({ pid, status: os.SIG_TERMINATED });
      expect(yield* ticks(sys)).toBeLessThan(2);
    }));
});
