/* Chapter 2 of the manual, sentence by sentence. */
import { describe, expect, test } from "vitest";
import * as os from "../src/index.js";
import { p_exit, p_info, p_kill, p_sleep, p_spawn, p_wait } from "../src/index.js";
import { BOB, boot, finish, idle, run, spin, stateOf, ticks } from "./machine.js";

describe("p_spawn", () => {
  test("runs the function in a new process, and returns its pid", () =>
    run(function* (sys) {
      let ranIn;
      const pid = yield* p_spawn(sys, function* (child) {
        ranIn = (yield* child.sys.processInfo()).pid;
      });
      yield* p_wait(sys);
      expect(ranIn).toBe(pid);
      expect(pid).not.toBe(sys.pid);
    }));

  test("the child has its parent's group, is RUNNING, and has priority 0", () =>
    run(function* (sys) {
      yield* sys.setPriority(sys.pid, os.LOW_PRIORITY);
      const pid = yield* p_spawn(sys, spin);
      expect((yield* sys.processInfo(pid)).group).toBe((yield* sys.processInfo()).group);
      expect(yield* p_info(sys, pid)).toMatchObject({ status: os.RUNNING, priority: 0 });
    }));

  test("the shell has priority -1, and what it starts has 0", () =>
    run(
      function* (sys) {
        expect((yield* p_info(sys, sys.pid))?.priority).toBe(os.HIGH_PRIORITY);
        expect((yield* p_info(sys, yield* sys.fork(spin)))?.priority).toBe(os.MID_PRIORITY);
      },
      { topShell: true },
    ));

  test.for([null, undefined, 7, "/no/such/program"])(
    "with %s, prints an error and makes no process",
    async (func) => {
      const { stderr } = await run(function* (sys) {
        expect(yield* p_spawn(sys, func)).toBe(-1);
        expect(yield* sys.processes()).toHaveLength(2);
      });
      expect(stderr).toMatch(/^p_spawn: .+\n$/);
    },
  );

  test("passes arguments and descriptors", () =>
    run(function* (sys) {
      const [readEnd, writeEnd] = yield* sys.pipe();
      yield* p_spawn(
        sys,
        ({ sys, argv }) => os.f_write(sys, 1, argv.join("+")),
        ["a", "b"],
        0,
        writeEnd,
      );
      expect(os.decodeText((yield* sys.read(readEnd))!)).toBe("a+b");
    }));
});

describe("signals", () => {
  test("have the manual's values", () => {
    const { S_SIGSTOP, S_SIGCONT, S_SIGTERM, S_SIGCHLD, S_SIGALRM, S_SIGINT } = os;
    expect([S_SIGSTOP, S_SIGCONT, S_SIGTERM, S_SIGCHLD, S_SIGALRM, S_SIGINT]).toEqual([
      0, 1, 2, 3, 4, 5,
    ]);
  });

  test.for([
    ["S_SIGSTOP", os.STOPPED],
    ["S_SIGCONT", os.RUNNING],
    ["S_SIGTERM", os.SIG_TERMINATED],
    ["S_SIGCHLD", os.RUNNING],
    ["S_SIGALRM", os.SIG_TERMINATED],
    ["S_SIGINT", os.SIG_TERMINATED],
    ["S_SIGQUIT", os.SIG_TERMINATED],
    ["S_SIGKILL", os.SIG_TERMINATED],
    ["S_SIGHUP", os.SIG_TERMINATED],
    ["S_SIGPIPE", os.SIG_TERMINATED],
    ["S_SIGTSTP", os.STOPPED],
    ["S_SIGTTIN", os.STOPPED],
    ["S_SIGUSR1", os.SIG_TERMINATED],
    ["S_SIGUSR2", os.SIG_TERMINATED],
  ])("%s has its default disposition", ([name, status]) =>
    run(function* (sys) {
      const pid = yield* p_spawn(sys, spin);
      expect(yield* p_kill(sys, pid, os[name])).toBe(0);
      expect((yield* p_info(sys, pid))?.status).toBe(status);
    }),
  );

  test("S_SIGCHLD tells that a child was stopped or terminated", () =>
    run(function* (sys) {
      const heard = [];
      yield* os.p_signal(sys, os.S_SIGCHLD, (signal) => void heard.push(signal));
      const pid = yield* p_spawn(sys, spin);
      yield* p_kill(sys, pid, os.S_SIGSTOP);
      expect(heard).toEqual([os.S_SIGCHLD]);
      yield* p_kill(sys, pid, os.S_SIGTERM);
      expect(heard).toEqual([os.S_SIGCHLD, os.S_SIGCHLD]);
    }));

  test("a masked signal stays pending, and is delivered once when it is unblocked", () =>
    run(function* (sys) {
      let count = 0;
      yield* os.p_signal(sys, os.S_SIGUSR1, () => void count++);
      yield* os.p_sigmask(sys, os.SIG_BLOCK, [os.S_SIGUSR1]);
      yield* p_kill(sys, sys.pid, os.S_SIGUSR1);
      yield* p_kill(sys, sys.pid, os.S_SIGUSR1);
      expect(count).toBe(0);
      yield* os.p_sigmask(sys, os.SIG_UNBLOCK, [os.S_SIGUSR1]);
      expect(count).toBe(1);
    }));

  test("a masked S_SIGTERM ends the process when the mask is cleared", () =>
    run(function* (sys) {
      const reached = [];
      yield* p_spawn(sys, function* ({ sys }) {
        yield* os.p_sigmask(sys, os.SIG_SETMASK, [os.S_SIGTERM]);
        yield* p_kill(sys, sys.pid, os.S_SIGTERM);
        reached.push("masked");
        yield* os.p_sigmask(sys, os.SIG_SETMASK, []);
        reached.push("unmasked");
      });
      expect((yield* p_wait(sys))?.status).toBe(os.SIG_TERMINATED);
      expect(reached).toEqual(["masked"]);
    }));

  test("S_SIGTERM can be ignored, and SIG_DFL undoes that", async () => {
    const { start } = await boot();
    const { status, stdout } = await start(function* (sys) {
      yield* os.p_signal(sys, os.S_SIGTERM, os.SIG_IGN);
      yield* p_kill(sys, sys.pid, os.S_SIGTERM);
      yield* os.f_write(sys, 1, "alive");
      yield* os.p_signal(sys, os.S_SIGTERM, os.SIG_DFL);
      yield* p_kill(sys, sys.pid, os.S_SIGTERM);
      yield* os.f_write(sys, 1, " still");
    }).done;
    expect({ status, stdout }).toEqual({ status: 143, stdout: "alive" });
  });

  test("S_SIGKILL and S_SIGSTOP cannot be caught or masked", () =>
    run(function* (sys) {
      expect(yield* os.p_signal(sys, os.S_SIGKILL, os.SIG_IGN)).toBe(-1);
      expect(yield* os.p_signal(sys, os.S_SIGSTOP, () => {})).toBe(-1);
      yield* os.p_sigmask(sys, os.SIG_BLOCK, [os.S_SIGKILL, os.S_SIGSTOP]);
      expect(yield* sys.sigmask()).toEqual([]);
    }));

  test("p_alarm sends S_SIGALRM after its ticks, which terminates by default", () =>
    run(function* (sys) {
      yield* p_spawn(sys, function* (child) {
        yield* os.p_alarm(child.sys, 7);
        yield* idle(child);
      });
      expect((yield* p_wait(sys))?.status).toBe(os.SIG_TERMINATED);
      expect(Math.floor(yield* ticks(sys))).toBe(7);
    }));

  test("p_alarm replaces an earlier alarm and returns what it had left; 0 cancels", () =>
    run(function* (sys) {
      expect(yield* os.p_alarm(sys, 10)).toBe(0);
      yield* p_sleep(sys, 4);
      expect(yield* os.p_alarm(sys, 20)).toBe(6);
      yield* p_sleep(sys, 15);
      expect(yield* os.p_alarm(sys, 0)).toBe(5);
      yield* p_sleep(sys, 50);
    }));
});

describe("p_kill", () => {
  test.for([
    ["running", spin],
    ["blocked", idle],
  ])("S_SIGSTOP stops a %s process, and S_SIGCONT makes it RUNNING", ([, program]) =>
    run(function* (sys) {
      const pid = yield* p_spawn(sys, program);
      yield* p_sleep(sys, 2);
      yield* p_kill(sys, pid, os.S_SIGSTOP);
      const stopped = yield* sys.processInfo(pid);
      yield* p_sleep(sys, 5);
      expect(yield* sys.processInfo(pid)).toMatchObject({
        state: "stopped",
        cpuTime: stopped.cpuTime,
      });
      yield* p_kill(sys, pid, os.S_SIGCONT);
      expect((yield* p_info(sys, pid))?.status).toBe(os.RUNNING);
    }),
  );

  test("stopping a stopped process, or continuing a running one, changes nothing", () =>
    run(function* (sys) {
      const pid = yield* p_spawn(sys, spin);
      for (const signal of [os.S_SIGCONT, os.S_SIGSTOP, os.S_SIGSTOP]) {
        yield* p_kill(sys, pid, signal);
      }
      expect(yield* p_wait(sys)).toEqual({ pid, status: os.STOPPED });
      expect(yield* p_wait(sys, os.W_WNOHANG)).toBeNull();
    }));

  test("S_SIGTERM ends a stopped process at once, and runs none of its code", () =>
    run(function* (sys) {
      let ranFinally = false;
      const pid = yield* p_spawn(sys, function* (child) {
        try {
          yield* spin(child);
        } finally {
          ranFinally = true;
        }
      });
      yield* p_sleep(sys, 1);
      yield* p_kill(sys, pid, os.S_SIGSTOP);
      yield* p_kill(sys, pid, os.S_SIGTERM);
      expect((yield* p_info(sys, pid))?.status).toBe(os.SIG_TERMINATED);
      expect(ranFinally).toBe(false);
    }));

  test("S_SIGTERM makes the children ORPHANED, and an orphan cannot be signalled", async () => {
    const { stderr } = await run(function* (sys) {
      let grandchild;
      const pid = yield* p_spawn(sys, function* (child) {
        grandchild = yield* p_spawn(child.sys, idle);
        yield* idle(child);
      });
      yield* p_sleep(sys, 1);
      yield* p_kill(sys, pid, os.S_SIGTERM);
      expect((yield* p_info(sys, grandchild))?.status).toBe(os.ORPHANED);
      expect(yield* p_kill(sys, grandchild, os.S_SIGCONT)).toBe(-1);
    });
    expect(stderr).toBe("p_kill: No such process (it is an orphan)\n");
  });

  test("S_SIGCHLD wakes a process that is waiting, and no other", () =>
    run(function* (sys) {
      const sleeper = yield* p_spawn(sys, idle);
      const waiter = yield* p_spawn(sys, function* ({ sys }) {
        yield* p_spawn(sys, idle);
        yield* p_wait(sys);
      });
      yield* p_sleep(sys, 1);
      for (const pid of [sleeper, waiter]) yield* p_kill(sys, pid, os.S_SIGCHLD);
      expect([yield* stateOf(sys, sleeper), yield* stateOf(sys, waiter)]).toEqual([
        "blocked",
        "runnable",
      ]);
      yield* p_sleep(sys, 1);
      expect(yield* stateOf(sys, waiter)).toBe("blocked");
    }));

  test("prints an error and does nothing for an unknown signal, a missing pid or a zombie", async () => {
    const { stderr } = await run(function* (sys) {
      const [live, zombie] = [yield* p_spawn(sys, idle), yield* p_spawn(sys, finish)];
      yield* p_sleep(sys, 1);
      expect([yield* p_kill(sys, live, 99), sys.errno]).toEqual([-1, "EINVAL"]);
      for (const pid of [999, 0, -1, zombie]) {
        expect([yield* p_kill(sys, pid, os.S_SIGTERM), sys.errno]).toEqual([-1, "ESRCH"]);
      }
      expect(yield* stateOf(sys, live)).toBe("blocked");
      expect(yield* p_wait(sys)).toEqual({ pid: zombie, status: os.TERMINATED });
    });
    expect(stderr).toMatch(
      /^p_kill: .*unrecognized signal 99.*\n(p_kill: No such process.*\n){4}$/,
    );
  });

  test("only root may signal another user's process", () =>
    run(
      function* (sys) {
        const [first, second] = [yield* p_spawn(sys, idle), yield* p_spawn(sys, idle)];
        expect(yield* p_kill(sys, first, os.S_SIGTERM)).toBe(0);
        yield* sys.setCredentials(BOB);
        expect([yield* p_kill(sys, second, os.S_SIGTERM), sys.errno]).toEqual([-1, "EPERM"]);
      },
      { user: "root" },
    ));
});

describe("p_wait", () => {
  test("returns null when there are no children, in either mode", () =>
    run(function* (sys) {
      expect([yield* p_wait(sys, 0), sys.errno]).toEqual([null, "ECHILD"]);
      expect([yield* p_wait(sys, os.W_WNOHANG), sys.errno]).toEqual([null, "ECHILD"]);
    }));

  test.for([0, os.W_WNOHANG])("in mode %i, takes zombies oldest first and frees them", (mode) =>
    run(function* (sys) {
      const [killed, exited] = [yield* p_spawn(sys, idle), yield* p_spawn(sys, finish)];
      yield* p_sleep(sys, 1);
      yield* p_kill(sys, killed, os.S_SIGTERM);
      expect(yield* p_wait(sys, mode)).toEqual({ pid: exited, status: os.TERMINATED });
      expect(yield* p_info(sys, exited)).toBeNull();
      expect(yield* p_wait(sys, mode)).toEqual({ pid: killed, status: os.SIG_TERMINATED });
    }),
  );

  test("is BLOCKED until a child changes state in any way", () =>
    run(function* (sys) {
      const seen = [];
      let target;
      const waiter = yield* p_spawn(sys, function* ({ sys }) {
        target = yield* p_spawn(sys, spin);
        for (let i = 0; i < 3; i++) seen.push((yield* p_wait(sys))?.status);
      });
      for (const [index, signal] of [os.S_SIGSTOP, os.S_SIGCONT, os.S_SIGTERM].entries()) {
        yield* p_sleep(sys, 5);
        expect([(yield* p_info(sys, waiter))?.status, seen.length]).toEqual([os.BLOCKED, index]);
        yield* p_kill(sys, target, signal);
      }
      yield* p_wait(sys);
      expect(seen).toEqual([os.STOPPED, os.RUNNING, os.SIG_TERMINATED]);
    }));

  test("loses no change that came before the wait", () =>
    run(function* (sys) {
      const [a, b] = [yield* p_spawn(sys, spin), yield* p_spawn(sys, spin)];
      const steps = [
        [a, os.S_SIGSTOP, os.STOPPED],
        [b, os.S_SIGSTOP, os.STOPPED],
        [a, os.S_SIGCONT, os.RUNNING],
        [a, os.S_SIGTERM, os.SIG_TERMINATED],
      ];
      for (const [pid, signal] of steps) yield* p_kill(sys, pid, signal);
      for (const [pid, , status] of steps) expect(yield* p_wait(sys)).toEqual({ pid, status });
    }));

  test("with W_WNOHANG and nothing to wait for, says so and returns null at once", async () => {
    const { stderr } = await run(function* (sys) {
      yield* p_spawn(sys, idle);
      expect(yield* p_wait(sys, os.W_WNOHANG)).toBeNull();
      expect(yield* ticks(sys)).toBeLessThan(1);
    });
    expect(stderr).toContain("no immediately waitable child processes");
  });

  test("ignores any other mode, and is not cut short by a handler", () =>
    run(function* (sys) {
      yield* os.p_signal(sys, os.S_SIGALRM, () => {});
      yield* os.p_alarm(sys, 1);
      const pid = yield* p_spawn(sys, ({ sys }) => p_sleep(sys, 3));
      expect(yield* p_wait(sys, 42)).toEqual({ pid, status: os.TERMINATED });
    }));

  test("each wait macro returns 1 for its own status and 0 for the others", () => {
    const macros = [os.W_WIFEXITED, os.W_WIFSTOPPED, os.W_WIFCONTINUED, os.W_WIFSIGNALED];
    const statuses = [os.TERMINATED, os.STOPPED, os.RUNNING, os.SIG_TERMINATED];
    expect(macros.map((macro) => statuses.map(macro).join(""))).toEqual([
      "1000",
      "0100",
      "0010",
      "0001",
    ]);
  });
});

describe("p_exit", () => {
  test("ends the caller unconditionally", () =>
    run(function* (sys) {
      const reached = [];
      yield* p_spawn(sys, function* ({ sys }) {
        try {
          yield* p_exit(sys);
        } finally {
          reached.push("finally");
        }
      });
      expect((yield* p_wait(sys))?.status).toBe(os.TERMINATED);
      expect(reached).toEqual([]);
    }));

  test("leaves the children to init, which kills and frees them", async () => {
    const { run, eventsOf } = await boot();
    let orphan;
    await run(function* (sys) {
      yield* p_spawn(sys, function* ({ sys }) {
        orphan = yield* p_spawn(sys, spin);
        yield* p_exit(sys);
      });
      yield* p_wait(sys);
      yield* p_sleep(sys, 1);
      expect(yield* p_info(sys, orphan)).toBeNull();
    });
    expect(eventsOf(orphan).join(" ")).toMatch(/ORPHAN .*SIGNALED ZOMBIE WAITED$/);
  });
});
