import { format, geometry, MemoryDevice, SystemError } from "@pennos/fat";
import { makeSystemDisk } from "@pennos/mkfs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ctrl, paste, startOnScreen, UP, type ScreenOptions } from "./screen.js";
import { bootSystem } from "./system.js";

type System = Awaited<ReturnType<typeof bootSystem>>;

async function boot(options?: Parameters<typeof bootSystem>[0]) {
  const system = await bootSystem(options);
  onTestFinished(() => system.kernel.shutdown());
  return system;
}

/** A login shell at its first prompt. */
function logIn({ kernel }: System, options: ScreenOptions = {}) {
  return startOnScreen(kernel, ({ sys }) => sys.exec("/bin/sh", ["sh", "-l", "-i"]), options);
}

/** The same with `$ ` for a prompt, on a fresh system where `setUp` has run. */
async function shellAfter(setUp = "") {
  const system = await boot();
  await system.run(setUp);
  return logIn(system, { env: [["PS1", "$ "]] });
}

describe("the loop", () => {
  test("an unfinished command goes on at the second prompt, and is recalled whole", async () => {
    const shell = await shellAfter();
    await shell.type("if true\r", "then echo yes\r", "fi\r", UP);
    const typed = ["$ if true", "> then echo yes", "> fi", "yes"];
    expect(shell.rows()).toEqual([...typed, "$ if true", "then echo yes", "fi"]);
  });

  test.each([
    ["a syntax error", "echo a; fi; echo b\r", /syntax error/, 2],
    ["an end of input inside a command", `echo 'a\r${ctrl("d")}`, /syntax error/, 2],
    ["a failed expansion", "echo ${x?unset}; echo b\r", /x: unset/, 1],
    ["Ctrl-C at the prompt", `echo a${ctrl("c")}`, /echo a\^C$/, 130],
    ["Ctrl-C at the second prompt", `if true\r${ctrl("c")}`, /^> \^C$/, 130],
  ])("%s drops the command, and does not end the shell", async (_, keys, message, status) => {
    const shell = await shellAfter();
    await shell.type(keys, "echo $?\r");
    const last = [expect.stringMatching(message), "$ echo $?", `${status}`, "$"];
    expect(shell.rows().slice(-4)).toEqual(last);
  });

  test("Ctrl-C ends a loop, and the rest of a paste with it", async () => {
    const shell = await shellAfter();
    await shell.type(`${paste("while :; do cat; done\necho never")}\r`, ctrl("c"));
    expect(shell.rows().slice(2)).toEqual(["^C", "$"]);
  });

  test("Ctrl-D logs out with the last status, after one warning about stopped jobs", async () => {
    const shell = await shellAfter("echo \"trap 'echo bye' EXIT\" >.profile");
    await shell.type("cat\r", ctrl("z"), "(exit 3)\r", ctrl("d"));
    expect(shell.rows().slice(-2)).toEqual(["There are stopped jobs.", "$"]);
    await shell.type(ctrl("d"));
    expect([await shell.job.status, shell.rows().at(-1)]).toEqual([3, "bye"]);
  });

  test("ignoreeof keeps the shell after Ctrl-D, but not once its input is closed", async () => {
    const shell = await shellAfter("echo set -o ignoreeof >.profile");
    await shell.type(ctrl("d"));
    expect(shell.rows()).toEqual(["$", "Use 'logout' to leave the shell.", "$"]);
    await shell.type("exec <&-\r");
    expect(await shell.job.status).toBe(0);
  });

  test("set -b reports a job while a line is typed, and while another job runs", async () => {
    const shell = await shellAfter("echo set -b >.profile");
    await shell.type("sleep 1 &\recho a", "b\r");
    const done = expect.stringMatching(/^\[1\].*Done +sleep 1/);
    expect(shell.rows().slice(-5)).toEqual(["$ echo a", done, "$ echo ab", "ab", "$"]);
    await shell.type("sleep 1 & sleep 2; echo after\r");
    expect(shell.rows().slice(-3)).toEqual([done, "after", "$"]);
  });

  test("wait knows the status of a job that has been reported", async () => {
    const shell = await shellAfter();
    await shell.type("(exit 3) &\r", "\r", "wait $!; echo $?\r");
    expect(shell.rows().slice(-2)).toEqual(["3", "$"]);
  });

  test("nolog keeps a function's definition out of the history", async () => {
    const shell = await shellAfter("echo set -o nolog >.profile");
    await shell.type("f() { :; }\r", "f\r", "history\r");
    expect(shell.rows().slice(3)).toEqual(["    1  f", "    2  history", "$"]);
  });

  test("set +o emacs turns the editor off", async () => {
    const shell = await shellAfter();
    await shell.type("set +o emacs\r", `echo b${ctrl("a")}c | wc -c\r`);
    expect(shell.rows().slice(-2)).toEqual(["4", "$"]);
  });

  test("finished and stopped jobs are reported before the next prompt, once", async () => {
    const shell = await shellAfter();
    await shell.type("sleep 1 & cat & sleep 2; printf half\r", "\r");
    expect(shell.rows().slice(-5)).toEqual([
      "half",
      expect.stringMatching(/^\[1\].*Done +sleep 1/),
      expect.stringMatching(/^\[2\].*Stopped.* cat/),
      "$",
      "$",
    ]);
  });

  test("a trap runs at the prompt, and what was being typed is kept", async () => {
    const shell = await shellAfter();
    await shell.type("trap 'echo caught' USR1\r", "echo ha");
    shell.job.kill("SIGUSR1");
    await shell.settle();
    await shell.type("lf\r");
    expect(shell.rows().slice(2)).toEqual(["caught", "$ echo half", "half", "$"]);
  });

  test("text typed ahead goes to the command that reads it, and the rest to the shell", async () => {
    const shell = await shellAfter();
    await shell.type(`read x\rone\rcat >f\rtwo\r${ctrl("d")}echo $x $(cat f)\rech`);
    expect(shell.rows().slice(-2)).toEqual(["one two", "$ ech"]);
  });

  test("a long paste that is not marked runs every line", async () => {
    const shell = await shellAfter();
    await shell.type(`${"n=$((n + 1))\r".repeat(200)}echo $n\r`);
    expect(shell.rows().at(-2)).toBe("200");
  });

  test("the disk is committed before each prompt, and a failure is reported", async () => {
    const system = await bootSystem({ disk: { geometry: geometry(4, 2) } });
    const device = system.device as MemoryDevice;
    const shell = await logIn(system);
    await shell.type("echo saved >file\r");
    const afterCrash = await boot({ device: new MemoryDevice(device.bytes()) });
    expect((await afterCrash.run("cat file")).stdout).toBe("saved\n");

    vi.spyOn(device, "flush").mockImplementation(() => {
      throw new SystemError("EIO");
    });
    await shell.type("echo lost >file\r");
    expect(shell.rows()[2]).toMatch(/^sh: the latest changes are not saved on the disk: Input/);
    await expect(system.kernel.shutdown()).rejects.toThrow("Input/output error");
  });

  test("with TERM=dumb there is no editor, and no escape sequence", async () => {
    const shell = await logIn(await boot(), { env: [["TERM", "dumb"]] });
    const output = shell.firstOutput + (await shell.type("printf hi\r"));
    expect(output).toBe("user1@pennos:~$ printf hi\nhi\nuser1@pennos:~$ ");
  });

  test("without a terminal, prompts go to standard error", async () => {
    const { runProgram } = await boot();
    const start = { stdin: "read x\ndata\n)\necho $x", env: [["PS1", "% "] as const] };
    expect(await runProgram(["sh", "-i"], start)).toEqual({
      status: 0,
      stdout: "data\n",
      stderr: expect.stringMatching(/^% % sh: syntax error.*\n% % $/),
    });
  });

  test("a login shell reads /etc/profile and then ~/.profile, despite an error", async () => {
    const shell = await shellAfter(
      `sudo sh -c "printf 'a=1\\nfi\\n' >/etc/profile"; echo 'PS1="$a> "' >.profile`,
    );
    expect(shell.rows()).toEqual([expect.stringMatching(/^\/etc\/profile: line 2: /), "1>"]);
  });

  test.each([
    ["sl", "ls"],
    ["gerp x", "grep"],
    ["ehco a | cat", "echo"],
    ["LS", "ls"],
    ["mkdri", "mkdir"],
    ["myfunctoin", "myfunction"],
    ["script", "./script"],
    ["xyzzy", undefined],
  ])("for the mistyped %s, the suggestion is %s", async (typed, meant) => {
    const shell = await shellAfter(
      "echo 'myfunction() { :; }' >.profile; >script; chmod +x script",
    );
    await shell.type(`${typed}\r`);
    const suggestion = meant ? [`Did you mean '${meant}'?`] : [];
    expect(shell.rows().slice(1, -1)).toEqual([expect.stringMatching(/not found/), ...suggestion]);
  });
});

describe("Tab", () => {
  const files = `mkdir docs dust 'two words'; ln -s docs link
    touch docs/notes data .hidden run "it's" 'cost$5' "$(printf 'new\\nline')" 日本 日曜; chmod +x run`;

  test.each([
    ["whoa\t", "whoami "],
    ["true && sudo whoa\t", "true && sudo whoami "],
    ["x=1 unal\t", "x=1 unalias "],
    ["echo $(whoa\t", "echo $(whoami "],
    ["./r\t", "./run "],
    ["./da\t", "./da"],
    ["cat da\t", "cat data "],
    ["cat doc\t\t", "cat docs/notes "],
    ["cat li\t", "cat link/"],
    ["cat /et\tpas\t", "cat /etc/passwd "],
    ["cat ~/da\t", "cat ~/data "],
    ["cat $HOME/da\t", "cat $HOME/data "],
    ["cat .h\t", "cat .hidden "],
    ["cd da\t", "cd da"],
    [">da\t", ">data "],
    ["sort --output=da\t", "sort --output=data "],
    ["cd tw\t", "cd two\\ words/"],
    ["cd two\\ w\t", "cd two\\ words/"],
    ["cat it\t", "cat it\\'s "],
    ["cat 'it\t", "cat 'it'\\''s' "],
    ['cat "co\t', 'cat "cost\\$5" '],
    ["cat 日\t", "cat 日"],
    ["echo $LOGN\t", "echo $LOGNAME"],
    ["echo ${LOGN\t", "echo ${LOGNAME}"],
  ])("completes %j", async (keys, line) => {
    const shell = await shellAfter(files);
    await shell.type(...keys.split(/(?<=\t)/), "|");
    expect(shell.rows().at(-1)).toBe(`$ ${line}|`);
  });

  test("a name with a newline is completed to one word", async () => {
    const shell = await shellAfter(files);
    await shell.type("wc -c <ne\t\r");
    expect(shell.rows().slice(-2)).toEqual(["0", "$"]);
  });

  test("lists the choices when it can go no further, without their control characters", async () => {
    const shell = await shellAfter("mkdir ab; touch aa \"$(printf 'a\\033[2J')\" b");
    await shell.type("ls a\t");
    expect(shell.rows()).toEqual(["$ ls a", "a^[[2J  aa      ab/", "$ ls a"]);
  });
});

describe("the history", () => {
  test("is saved for each user, and only they can read it", async () => {
    const system = await boot();
    await (await logIn(system)).type("echo 'a\r\tb'\r", " echo private\r", "sudo sh\r", "id\r");
    const shell = await logIn(system);
    await shell.type(`${UP}${UP}\r`);
    expect(shell.rows().slice(-3, -1)).toEqual(["a", "        b"]);
    const { stdout } = await system.run("stat -c %a .sh_history; sudo cat /root/.sh_history");
    expect(stdout).toBe("600\nid\n");
  });

  test("is listed by the history command, in a pipeline too", async () => {
    const shell = await shellAfter();
    await shell.type("true\r", `: '${paste("\x1b\nb")}'\r`, "history 2 | cat\r");
    const listed = ["    2  : '^[", "       b'", "    3  history 2 | cat", "$"];
    expect(shell.rows().slice(-4)).toEqual(listed);
  });

  test("is saved once for a burst of lines, even if that ends the shell", async () => {
    const system = await boot();
    const shell = await logIn(system);
    const flush = vi.spyOn(system.device, "flush");
    await shell.type("a=1\rb=2\rexit\rc=3\r");
    expect(flush).not.toHaveBeenCalled();
    expect((await system.run("cat .sh_history")).stdout).toBe("a=1\nb=2\nexit\n");
  });

  test("is cut down when its file grows large", async () => {
    const system = await boot();
    await system.run("seq 100000 >.sh_history");
    await (await logIn(system)).type(`${UP}x\r`);
    const lines = (await system.run("cat .sh_history")).stdout.split("\n");
    expect(lines.slice(-3)).toEqual(["100000", "100000x", ""]);
    expect(lines[0]).toMatch(/^9\d{4}$/);
  });

  test("never puts half a command on a full disk", async () => {
    const system = await boot({ disk: { geometry: geometry(1, 0) } });
    await system.run("echo old >.sh_history; yes >big");
    const shell = await logIn(system);
    await shell.type(`: ${"long ".repeat(200)}\r`);
    expect((await system.run("cat .sh_history")).stdout).toBe("old\n");
  });

  test.each(["bare", "read-only"])("works on a %s disk, and nothing is written", async (kind) => {
    const device = new MemoryDevice();
    if (kind === "bare") format(device, geometry(1, 0));
    else await makeSystemDisk(device);
    const system = await boot({ device, readOnly: kind === "read-only" });
    const write = vi.spyOn(device, "write");
    const shell = await logIn(system, { cwd: "/" });
    await shell.type("echo hi\r", `${UP}\r`);
    expect(shell.rows().slice(2)).toEqual(["user1@pennos:/$ echo hi", "hi", "user1@pennos:/$"]);
    expect(write).not.toHaveBeenCalled();
  });
});

describe("the prompt", () => {
  test("has the user and the directory, in colour unless NO_COLOR is set", async () => {
    const system = await boot();
    const user = await logIn(system);
    expect([user.rows(), user.firstOutput]).toEqual([
      ["user1@pennos:~$"],
      expect.stringMatching(/32m.*\$ $/),
    ]);
    const root = await logIn(system, { user: "root", cwd: "/tmp", env: [["NO_COLOR", "1"]] });
    expect(root.firstOutput).toBe("\x1b[?2004hroot@pennos:/tmp# ");
  });

  test.each([
    ["\\u \\h \\w \\W \\$", "user1 pennos ~/a/b b $"],
    ["\\D{%Y} \\d \\A \\j \\# \\s", "2012 Thu Nov 01 00:00 0 2 sh"],
    ["\\[\\033[1m\\]a\\[\\e[0m\\]\\\\\\q", "a\\\\q"],
    ["$? $(echo sub) $((1 + 2)) ${PWD##*/}", "1 sub 3 b"],
  ])("PS1=%s", async (template, shown) => {
    const shell = await shellAfter("mkdir -p a/b");
    await shell.type(`cd a/b; PS1='${template}'; false\r`);
    expect(shell.rows().at(-1)).toBe(shown);
  });

  test("leaves $? alone, and is cut short if it is huge", async () => {
    const shell = await shellAfter();
    await shell.type("PS1='$(printf %0100000d 0)'; false\r", "echo $?\r");
    expect(shell.rows().join("")).toMatch(/false0{4096}\.\.\. echo \$\?10{4096}\.\.\.$/);
  });

  test.each(["\\W", "${PWD##*/}"])("shows a directory's name as text, through %s", async (ps1) => {
    const shell = await shellAfter("mkdir \"$(printf 'a\\033[31m$(echo run)\\\\u')\"");
    await shell.type(`cd a*; PS1='${ps1}'\r`);
    expect(shell.rows().at(-1)).toBe("a^[[31m$(echo run)\\u");
  });
});

describe("custom", () => {
  test("changes the prompt at once, for that user's later sessions too, until reset", async () => {
    const system = await boot();
    const shell = await logIn(system);
    const output = await shell.type("custom prompt '\\u $(id)> '\r", "custom color red\r");
    expect(output).toContain("\x1b[31muser1 $(id)> \x1b[0m");
    expect((await logIn(system)).rows()).toEqual(["user1 $(id)>"]);
    expect((await logIn(system, { user: "root" })).rows()).toEqual(["root@pennos:~#"]);
    await shell.type("custom reset\r");
    expect(shell.rows().at(-1)).toBe("user1@pennos:~$");
    expect((await logIn(system)).rows()).toEqual(["user1@pennos:~$"]);
  });

  test("of it and PS1, the later wins", async () => {
    const shell = await shellAfter();
    await shell.type("custom prompt A\r", "PS1=B\r", "custom prompt C\r");
    expect(shell.rows()).toEqual(["$ custom prompt A", "APS1=B", "Bcustom prompt C", "C"]);
  });

  test.each([
    ["color mauve", "unknown color 'mauve'"],
    ["prompt", "missing operand"],
    ["font big", "unknown setting 'font'"],
    ["reset all", "extra operand 'all'"],
    ['prompt "$(seq 1000)"', "at most 1000 characters"],
  ])("refuses %s, and keeps what was saved", async (args, message) => {
    const { run } = await boot();
    const { stdout, stderr } = await run(`custom color red; custom ${args} || custom`);
    expect([stdout, stderr]).toEqual(["custom color red\n", expect.stringContaining(message)]);
  });
});
