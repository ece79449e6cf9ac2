import { expect, test } from "vitest";
import { logLine, writeAll } from "../src/index.js";
import type { Executable, KernelEvent, ProgramContext, Sys } from "../src/index.js";
import { boot, codeOf, finish, idle, run, stateOf } from "./machine.js";

function* wholeTrace(sys: Sys) {
  const all: KernelEvent[] = [];
  for (let events; (events = yield* sys.readTrace());) all.push(...events);
  return all;
}

const callsIn = (events: KernelEvent[]) =>
  events.flatMap((event) => (event.kind === "CALL" ? [event.call] : []));

function* chatter({ sys }: ProgramContext) {
  for (let count = 0; count < 1000; count++) yield* sys.getcwd();
}

test("a trace has each call's arguments, and its result or error", () =>
  run(function* (sys) {
    function* child({ sys }: ProgramContext) {
      yield* codeOf(sys.open("/no\x1b\udcff", { mode: 0o644 }));
      yield* writeAll(sys, 1, "x\n".repeat(500));
      return 3;
    }
    yield* sys.fork(child, { traced: true });
    expect(yield* wholeTrace(sys)).toMatchObject([
      { kind: "CALL", call: "open", args: ['"/no\\x1b\\xff"', "{mode: 0644}"] },
      { kind: "RETURN", result: "-1 ENOENT (No such file or directory)" },
      { kind: "CALL", call: "write", args: ["1", `"${"x\\n".repeat(16)}"... (1000 bytes)`] },
      { kind: "RETURN", result: "1000" },
      { kind: "EXITED", status: 3 },
    ]);
  }));

test("a trace follows descendants, and no other process makes call events", async () => {
  const { run, events } = await boot();
  const { value: trace } = await run(function* (sys) {
    yield* sys.fork(chatter);
    yield* sys.fork(({ sys }) => sys.fork(({ sys }) => sys.sleep(100)), { traced: true });
    return yield* wholeTrace(sys);
  });
  expect(callsIn(trace)).toEqual(["fork", "sleep"]);
  expect(callsIn(events)).toEqual(["fork", "sleep"]);
});

test("a traced process waits for its tracer, and runs free when the tracer is gone", async () => {
  const { run, events } = await boot();
  await run(function* (sys) {
    const tracer = yield* sys.fork(function* (context) {
      yield* context.sys.fork(chatter, { traced: true });
      yield* idle(context);
    });
    yield* sys.sleep(1000);
    expect(yield* stateOf(sys, tracer + 1)).toBe("blocked");
    yield* sys.kill(tracer, "SIGKILL");
    yield* sys.sleep(1000);
    expect(yield* codeOf(sys.processInfo(tracer + 1))).toBe("ESRCH");
  });
  expect(callsIn(events)).toEqual(["getcwd"]);
});

test("signals that the tracer has not read do not pile up", () =>
  run(function* (sys) {
    const pid = yield* sys.fork(idle, { traced: true });
    for (let count = 0; count < 100; count++) yield* sys.kill(pid, "SIGWINCH");
    yield* sys.kill(pid, "SIGTERM");
    expect((yield* wholeTrace(sys)).filter((event) => "signal" in event)).toMatchObject([
      { kind: "SIGNAL", signal: "SIGWINCH" },
      { kind: "SIGNAL", signal: "SIGTERM" },
      { kind: "SIGNALED", signal: "SIGTERM" },
    ]);
  }));

test.each(["alice", "root"])("nothing of a setuid program is traced, for %s", async (user) => {
  function* main({ sys }: ProgramContext) {
    yield* sys.wait({ pid: yield* sys.fork(chatter) });
    return (yield* sys.credentials()).euid === 0 ? 7 : 1;
  }
  const programs: Executable[] = [{ name: "privileged", setuid: true, main }];
  const { run, events } = await boot({ programs });
  await run(
    function* (sys) {
      yield* sys.spawn("/bin/privileged", ["privileged"], { traced: true });
      yield* sys.fork(({ sys }) => sys.exec("/bin/privileged", ["privileged"]), { traced: true });
      const kinds = (yield* wholeTrace(sys)).map(({ kind }) => kind);
      expect(kinds).toEqual(["UNTRACED", "CALL", "UNTRACED"]);
      expect([yield* sys.wait(), yield* sys.wait()]).toMatchObject([{ status: 7 }, { status: 7 }]);
    },
    { user },
  );
  expect(callsIn(events)).toEqual(["exec"]);
});

test("a process has one tracer, and one that traces nothing reads nothing", () =>
  run(function* (sys) {
    expect(yield* sys.readTrace()).toBeNull();
    yield* sys.fork(({ sys }) => sys.fork(finish, { traced: true }), { traced: true });
    expect((yield* wholeTrace(sys))[1]).toMatchObject({ result: expect.stringMatching(/EPERM/) });
  }));

test("every turn has an end, and the log has no line for the events of other views", async () => {
  const { run, events } = await boot();
  await run(function* (sys) {
    yield* sys.kill(yield* sys.fork(idle, { traced: true }), "SIGWINCH");
    yield* sys.sleep(50);
  });
  const turns = events.filter(({ kind }) => kind.endsWith("SCHEDULE"));
  turns.forEach(({ kind, pid }, index) => {
    expect([kind, pid]).toEqual(
      index % 2 === 0 ? ["SCHEDULE", pid] : ["DESCHEDULE", turns[index - 1]!.pid],
    );
  });
  const unlogged = new Set(events.filter((event) => !logLine(event)).map(({ kind }) => kind));
  expect([...unlogged].sort()).toEqual(["CALL", "DESCHEDULE", "SIGNAL"]);
});
