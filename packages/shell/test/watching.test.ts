/* The commands that show the system at work. */
import { describe, expect, onTestFinished, test } from "vitest";
import { ctrl, startOnScreen } from "./screen.js";
import { bootSystem, run } from "./system.js";

describe("top", () => {
  test("shows the shares of three busy priorities, and the busiest process first", async () => {
    const { stdout } = await run("nice 1 busy & nice 0 busy & nice -1 busy & top -b -n 1");
    const shares = [...stdout.matchAll(/^priority .. +([\d.]+)%/gm)].map(([, part]) => +part!);
    expect(shares).toHaveLength(3);
    [9, 6, 4].forEach((weight, at) =>
      expect(Math.abs(shares[at]! - weight / 0.19)).toBeLessThan(4),
    );
    const rows = [...stdout.matchAll(/user1 +(-?\d) R .* busy$/gm)];
    expect(rows.map(([, priority]) => priority)).toEqual(["-1", "0", "1"]);
  });

  test("counts the time of processes that have come and gone", async () => {
    const { stdout } = await run("nice 1 sh -c 'while :; do /bin/true; done' & top -bn1");
    expect(stdout).toMatch(/^priority {2}1 +(9\d|100)\.\d%/m);
  });

  test("prints as many reports as asked, in plain text when there is no terminal", async () => {
    const { stdout } = await run("top -n 3 -d 2");
    expect(stdout.match(/(?<=^top - up )[\d:]+/gm)).toEqual(["0:00:00", "0:00:02", "0:00:04"]);
    expect(stdout).not.toContain("\x1b");
  });

  test.each(["-n 0", "-n x", "-d soon", "extra"])("refuses %s", async (args) => {
    expect(await run(`top ${args}`)).toMatchObject({ status: 1, stdout: "" });
  });

  async function startTop() {
    const { kernel } = await bootSystem({ virtualTime: false, tickLength: 1 });
    onTestFinished(() => kernel.shutdown());
    const screen = await startOnScreen(kernel, ({ sys }) => sys.exec("/bin/top", ["top"]));
    await expect.poll(() => screen.rows()[0], { interval: 10 }).toMatch(/^top - up/);
    return screen;
  }

  test.each([
    ["q", 0],
    [ctrl("c"), 130],
  ])("on a terminal, gives the screen back after %j", async (key, status) => {
    const screen = await startTop();
    await screen.type(key);
    expect(await screen.job.status).toBe(status);
    expect([screen.terminal.buffer.active.type, screen.rows()]).toEqual(["normal", [""]]);
  });

  test("gives the screen back while it is stopped, and fits one that is resized", async () => {
    const screen = await startTop();
    await screen.type(ctrl("z"));
    expect(screen.terminal.buffer.active.type).toBe("normal");
    screen.job.kill("SIGCONT");
    await screen.settle();
    await screen.resize(12, 3);
    await expect.poll(screen.rows).toEqual(["top - up 0:", "Processes:", "priority -1"]);
  });
});

describe("pstree", () => {
  const family = "sh -c 'sleep 9 & sleep 8 & wait' & zombify & sleep 0.1";

  test("draws each process beneath its parent", async () => {
    expect((await run(`${family}; pstree; :`)).stdout.split("\n")).toEqual([
      "init",
      "└─sh",
      "  ├─sh",
      "  │ ├─sleep",
      "  │ └─sleep",
      "  ├─zombify",
      "  │ └─zombie_child <zombie>",
      "  └─pstree",
      "",
    ]);
  });

  test("starts from a PID, with pids and arguments, and escapes control characters", async () => {
    const script = `sh -c 'sleep 9; :' "$(printf '\\033')" & sleep 0.1; pstree -paA $!`;
    expect((await run(script)).stdout).toMatch(/^sh\(3\) -c sleep 9; : \^\[\n`-sleep\(\d+\) 9\n$/);
  });

  test("says when there is no such process", async () => {
    const stderr = "pstree: '99': No such process\n";
    expect(await run("pstree 99")).toMatchObject({ status: 1, stderr });
  });
});

describe("strace", () => {
  test("shows calls, results and errors, and leaves the output and the status alone", async () => {
    const { stdout, stderr, status } = await run("echo hi >a; strace cat a missing");
    expect([stdout, status]).toEqual(["hi\n", 1]);
    expect(stderr.split("\n")).toEqual(
      expect.arrayContaining([
        'open("a") = 3',
        'write(1, "hi\\n") = 3',
        'open("missing") = -1 ENOENT (No such file or directory)',
        "+++ exited with 1 +++",
      ]),
    );
  });

  test("does not show a missing file as a success", async () => {
    const { stderr } = await run("strace -e tryStat sh -c 'test -e missing'");
    expect(stderr).toMatch(/^tryStat\("missing".*\) = none$/m);
  });

  test("follows children, and shows signals and calls that never return", async () => {
    const { stderr } = await run("strace -e sleep timeout -f 1 sleep 5");
    expect(stderr.replace(/pid \d+/g, "pid N").split("\n")).toEqual([
      "--- SIGALRM ---",
      "[pid N] --- SIGTERM ---",
      "[pid N] sleep(5000) = ?",
      "[pid N] +++ killed by SIGTERM +++",
      "--- SIGCHLD ---",
      "+++ exited with 124 +++",
      "",
    ]);
  });

  test("writes to a file that the command does not inherit", async () => {
    const { stdout, stderr } = await run("strace -o log -e trace=exec env ls /dev/fd; cat log");
    expect(stdout).toMatch(/^0\n1\n2\nexec\("\/bin\/ls", \["ls", "\/dev\/fd"\], .*\) = 0\n/);
    expect(stderr).toBe("");
  });

  test("shows nothing of sudo, or of what it runs", async () => {
    expect(await run("strace sudo cat /etc/shadow >/dev/null")).toMatchObject({
      status: 0,
      stderr: "+++ raises privilege, and is not traced +++\n",
    });
  });

  test("lets the command run on when nobody reads the trace any more", async () => {
    const script = "strace sh -c 'seq 100000 >a; echo done >b' 2>&1 | true; sleep 5; cat b";
    expect((await run(script)).stdout).toBe("done\n");
  });

  test.each([
    ["nothing", 127, "'nothing': No such file or directory"],
    ["-e fly true", 1, "invalid system call 'fly'"],
    ["-p 1", 1, "invalid option -- 'p'"],
    ["-o /log true", 1, "/log: Permission denied"],
  ])("refuses %s", async (args, status, message) => {
    const stderr = expect.stringContaining(`strace: ${message}\n`);
    expect(await run(`strace ${args}`)).toMatchObject({ status, stderr });
  });
});
