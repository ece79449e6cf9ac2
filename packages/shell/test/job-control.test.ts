import { expect, onTestFinished, test } from "vitest";
import { converse } from "./conversation.js";
import { bootSystem, run } from "./system.js";

const CTRL_C = "\x03";
const CTRL_Z = "\x1a";

/** An interactive shell. `enter` types a line, and returns what was shown before the next prompt. */
async function interactiveShell() {
  const { kernel } = await bootSystem();
  onTestFinished(() => kernel.shutdown());
  const env = Object.entries({ PS1: "ready> ", TERM: "dumb" });
  const talk = converse(kernel, ({ sys }) => sys.exec("/bin/sh", ["sh"]), { env });
  const untilPrompt = () => talk.see("ready> ");
  await untilPrompt();

  async function enter(line: string) {
    talk.type(`${line}\r`);
    return (await untilPrompt()).slice(line.length + 1);
  }
  /** Starts a command, and presses `key` once it has printed "started". */
  async function interrupt(line: string, key: string) {
    talk.type(`${line}\r`);
    await talk.see(`${line}\n`);
    await talk.see("started\n");
    talk.type(key);
    return untilPrompt();
  }
  return { ...talk, enter, interrupt, untilPrompt };
}

test("Ctrl-Z stops a whole pipeline, bg continues it, and kill ends it", async () => {
  const { enter, interrupt } = await interactiveShell();
  expect(await interrupt("busy | (echo started; cat)", CTRL_Z)).toMatch(
    /\[1\] \+ Stopped +busy \|/,
  );
  expect(await enter("echo $?; ps | grep -c ' S '")).toBe("148\n2\n");
  expect(await enter("bg; jobs")).toMatch(/^\[1\] busy \|.*\n\[1\] \+ Running +busy \|/);
  expect(await enter("kill %busy; wait %1; echo $?; jobs")).toBe("143\n");
});

test("fg gives the terminal back to a stopped reader, and returns its status", async () => {
  const shell = await interactiveShell();
  await shell.interrupt('(echo started; read n; exit "$n")', CTRL_Z);
  shell.type("fg; echo status $?\r");
  await shell.see('exit "$n")\n');
  shell.type("7\r");
  expect(await shell.untilPrompt()).toContain("status 7\n");
});

test.for([
  "echo started; while :; do :; done; echo never",
  "while :; do (echo started; busy); done; echo never",
  "x=$(echo started >&2; busy); echo never",
  "echo started; read x; echo never",
  "busy & echo started; wait; echo never",
  "echo $({ sleep 1; echo started >&2; busy; } | true) never",
  "f() { local v=in; echo started; busy; }; f >&2; echo never",
])("Ctrl-C abandons the whole line: %s", async (line) => {
  const { enter, interrupt } = await interactiveShell();
  expect(await interrupt(line, CTRL_C)).not.toContain("never");
  expect(await enter('echo $? "$v"')).toBe("130 \n");
});

test.for(["busy $(kill -INT $$)", "echo $(kill -INT $$) $(busy)"])(
  "an interrupt reaches a process that starts just after it: %s",
  async (line) => {
    const { enter } = await interactiveShell();
    expect(await enter(`${line}; echo never`)).not.toContain("never");
  },
);

test("Ctrl-C does not reach a background job", async () => {
  const { enter, interrupt } = await interactiveShell();
  await interrupt("busy & (echo started; busy)", CTRL_C);
  expect(await enter("jobs")).toMatch(/Running +busy\n$/);
});

test("the terminal's mode is restored after a job that is killed", async () => {
  const { enter, interrupt, shown } = await interactiveShell();
  await interrupt("(read -s -p $'started\\n' secret)", CTRL_C);
  await enter(": is this shown");
  expect(shown()).toContain(": is this shown");
});

test("logout warns about stopped jobs once, and again after another command", async () => {
  const shell = await interactiveShell();
  await shell.interrupt("(echo started; busy)", CTRL_Z);
  expect(await shell.enter("logout")).toBe("There are stopped jobs.\n");
  await shell.enter(":");
  expect(await shell.enter("logout")).toBe("There are stopped jobs.\n");
  shell.type("logout 4\r");
  expect(await shell.status).toBe(4);
});

test("jobs marks the current and the previous job, and forgets one it has reported done", async () => {
  const { stdout } = await run("sleep 9 & (exit 2) & sleep 8 & sleep 1; jobs; echo; jobs %-");
  expect(stdout.replace(/ {3,}(?=[s(])/g, "  ").split("\n")).toEqual([
    "[1]   Running  sleep 9",
    "[2] - Done(2)  (exit 2)",
    "[3] + Running  sleep 8",
    "",
    "[1] - Running  sleep 9",
    "",
  ]);
});

test("kill takes the manual's names for signals", async () => {
  const { stdout } = await run(`busy & state() { ps | grep busy | grep -o ' [RS] '; }
    kill -stop $!; state; kill -cont $!; state; kill -S_SIGTERM $!; wait $!; echo $?`);
  expect(stdout).toBe(" S \n R \n143\n");
});
