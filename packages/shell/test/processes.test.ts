import type { KernelEvent } from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { converse, script } from "./conversation.js";
import { bootSystem, output, run } from "./system.js";

async function eventsOf(text: string) {
  const events: KernelEvent[] = [];
  const result = await run(text, {}, { onEvent: (event) => events.push(event) });
  const kindsFor = (name: string) =>
    events.filter((event) => event.name === name).map(({ kind }) => kind);
  return { ...result, events, kindsFor };
}

describe("ps", () => {
  test.for([
    ["axo comm= --sort=-pid", "ps busy sleep sh init"],
    ["-o comm= --sort=comm", "busy init ps sh sleep"],
    ["-o comm= -C sleep,busy --sort=-%cpu", "busy sleep"],
  ])("%s lists %s", async ([options, names]) => {
    const listing = await output(`sleep 9 & busy & sleep 0.1; ps ${options}; :`);
    expect(listing.trim().replaceAll("\n", " ")).toBe(names);
  });

  test("shows each process's parent, priority and state", async () => {
    const listing = await output(
      "sleep 9 & nice 1 busy & zombify & busy & sleep 0.2; kill -STOP $!; ps; :",
    );
    expect(listing.split("\n")).toEqual([
      "  PID  PPID PRI STAT CMD",
      "    1     0  -1 B    init",
      "    2     1   0 B    sh",
      "    3     2   0 B    sleep",
      "    4     2   1 R    busy",
      "    5     2   0 R    zombify",
      "    6     2   0 S    busy",
      expect.stringMatching(/^ +\d+ {5}5 {3}0 Z {4}zombie_child$/),
      "    9     2   0 R    ps",
      "",
    ]);
  });

  test("adds the group, the user and the CPU time with -l", async () => {
    expect(await output("busy & sleep 0.5; ps -l -p $!")).toMatch(
      /^ {2}PID {2}PPID {2}PGID USER {5}PRI STAT {5}TIME CMD\n +3 +2 +2 user1 +0 R +0:00\.5\d busy\n$/,
    );
  });

  test("chooses processes and columns, and fails if none is chosen", async () => {
    const text =
      "sleep 9 1 & sleep 0.1; ps -o args= $!; ps -u root -o user,pid=N; ps -p 999 --no-headers; echo $?";
    expect(await output(text)).toBe("sleep 9 1\nUSER         N\nroot         1\n1\n");
  });

  test.for([
    ["-d", "sleep ps"],
    ["--ppid 2", "sleep ps"],
    ["-g 1", "init"],
    ["-G root", "init"],
    ["-C sleep -p 1", "init sleep"],
    ["-t /dev/tty", ""],
    ["-t '?'", "init sh sleep ps"],
  ])("chooses by %s", async ([option, names]) => {
    const listing = await output(`sleep 9 & sleep 0.1; ps -o comm= ${option}; :`);
    expect(listing.trim().replaceAll("\n", " ")).toBe(names);
  });

  test("has POSIX's columns", async () => {
    const text =
      "sleep 5; sleep 99999 & sleep 90061.5; ps -o ruser,rgroup,tty,nice,etime,pcpu,vsz $!";
    expect((await output(text)).split(/\s+/).join(" ")).toBe(
      "USER GROUP TT NI ELAPSED %CPU VSZ user1 user1 ? 0 1-01:01:01 0.0 0 ",
    );
  });

  test("does not let a process forge a line or steer the terminal", async () => {
    const text = `sh -c 'sleep 9; :' "$(printf 'a\\n1\\033[2J')" & sleep 0.1; ps -o args= $!`;
    expect(await output(text)).toBe("sh -c sleep 9; : a?1?[2J\n");
  });
});

describe("priorities", () => {
  test("nice sets one for a command and what that starts", async () => {
    const text =
      "nice -1 nice; nice -n -1 nice; nice +1 nice; nice nice; nice 1 nice 0 nice; nice 1 sh -c 'nice; :'";
    expect(await output(text)).toBe("-1\n-1\n1\n1\n0\n1\n");
  });

  test("jobs at -1, 0 and 1 share the CPU 9:6:4", async () => {
    const times = await output(
      "for p in -1 0 1; do nice $p busy & done; sleep 19; ps -o time,comm | grep busy",
    );
    const seconds = times.match(/\d\d\.\d\d/g)!.map((time) => Math.round(Number(time)));
    expect(seconds).toEqual([9, 6, 4]);
  });

  test.for([
    ["nice 2 true", 125, "a priority is -1, 0 or 1"],
    ["nice -n x true", 125, "invalid priority 'x'"],
    ["nice 1", 125, "a command must be given"],
    ["nice 1 missing", 127, "No such file or directory"],
    ["nice_pid 5 $$", 1, "a priority is -1, 0 or 1"],
    ["nice_pid 1", 1, "missing operand"],
    ["nice_pid 1 x", 1, "invalid process ID 'x'"],
    ["nice_pid 1 999", 1, "999: No such process"],
  ] as const)("%s is refused", async ([line, status, reason]) => {
    expect(await run(line)).toMatchObject({ status, stderr: expect.stringContaining(reason) });
  });

  test("nice_pid goes on after a process that it cannot change", async () => {
    expect(await output("sleep 9 & nice_pid -1 999 $!; ps -o pri= $!")).toBe(" -1\n");
  });
});

test("nohup keeps a command off the terminal", async () => {
  const { kernel } = await bootSystem();
  const text =
    "nohup sh -c 'cat; echo out; echo err >&2'; cat nohup.out; stat -c %a nohup.out; cd /; nohup missing";
  const terminal = converse(kernel, script(text));
  expect(await terminal.status).toBe(127);
  expect(terminal.shown().split("\n")).toEqual([
    "nohup: ignoring input and appending output to 'nohup.out'",
    ...["out", "err", "600"],
    "nohup: ignoring input and appending output to '/home/user1/nohup.out'",
    "nohup: 'missing': No such file or directory",
    "",
  ]);
});

describe("the demonstrations", () => {
  test("a zombie is reaped by init once zombify is killed", async () => {
    const { kindsFor } = await eventsOf("zombify & sleep 0.1; kill $!; sleep 0.1");
    expect(kindsFor("zombie_child").slice(-2)).toEqual(["ORPHAN", "WAITED"]);
  });

  test("an orphan is killed by init", async () => {
    const { kindsFor } = await eventsOf("orphanify; sleep 0.1");
    const logged = ["ORPHAN", "SIGNALED", "WAITED"];
    expect(kindsFor("orphan_child").filter((kind) => logged.includes(kind))).toEqual(logged);
  });

  test.for(["hang", "nohang"])("%s spawns and reaps ten children, quietly", async (name) => {
    const lines = (what: string) =>
      Array.from({ length: 10 }, (_, i) => `child_${i} was ${what}\n`);
    const stdout = [...lines("spawned"), ...lines("reaped")].join("");
    expect(await run(name)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("recur reaps its chain in reverse", async () => {
    const names = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `Gen_${letter}`);
    const spawned = names.map((name) => `${name} was spawned\n`);
    const reaped = names.reverse().map((name) => `${name} was reaped\n`);
    expect(await output("recur")).toBe([...spawned, ...reaped].join(""));
  });

  test.for(["hang", "nohang", "recur"])(
    "%s says so and fails when processes run out",
    async (name) => {
      const { status, stderr } = await run(name, {}, { limits: { processes: 6 } });
      expect({ status, stderr }).toEqual({
        status: 1,
        stderr: expect.stringContaining("process limit"),
      });
    },
  );
});
