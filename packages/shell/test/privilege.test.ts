/* What a caller hands to sudo, su and passwd cannot steer them, or damage the tables in /etc. */
import { MemoryDevice } from "@pennos/fat";
import type { Program, Signal, Sys, Task } from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { commands } from "../src/index.js";
import { bootAccounts } from "./accounts.js";
import { bootSystem } from "./system.js";

describe.each(["sudo sh -c", "su root -c"])("%s", (asRoot) => {
  const attempt = async (script: string) =>
    (await (await bootAccounts({ root: "pw" })).ada(script, "pw\n")).stdout;

  test("ignores the caller's PATH", async () => {
    const planted = "for name in sh whoami; do echo 'echo planted' > $name; chmod +x $name; done";
    expect(await attempt(`${planted}; PATH=$PWD:$PATH; /bin/${asRoot} whoami`)).toBe("root\n");
  });

  test("passes on only the variables that describe the terminal", async () => {
    const names = "ENV BASH_ENV CDPATH SECRET LANG HOME SHELL USER TERM";
    const hostile =
      "ENV=x BASH_ENV=x CDPATH=x SECRET=x HOME=x SHELL=x USER=x LANG='$(x)' TERM=xterm";
    expect(await attempt(`${hostile} ${asRoot} 'printenv ${names}'`)).toBe(
      "/root\n/bin/sh\nroot\nxterm\n",
    );
  });

  test("closes the caller's other descriptors, and fills closed standard ones", async () => {
    expect(
      await attempt(`${asRoot} 'echo leak >&7 || echo closed; echo >&2 && echo filled' 7>f 2>&-`),
    ).toBe("closed\nfilled\n");
  });

  test("makes no file that others can write, whatever the umask", async () => {
    expect(await attempt(`umask 0; ${asRoot} 'touch f'; stat -c %a f`)).toBe("644\n");
  });
});

test("a low descriptor limit cannot hide the shadow file from sudo", async () => {
  const { kernel } = await bootAccounts({ ada: "pw" });
  for (let limit = 3; limit < 7; limit++) {
    const program: Program = function* ({ sys }) {
      yield* sys.setDescriptorLimit(limit);
      return yield* sys.exec("/bin/sudo", ["sudo", "true"]);
    };
    expect(await kernel.start(program).status).toBe(1);
  }
});

test("a copy of sudo, or a script with the setuid bit, has no privilege", async () => {
  const { root, bob } = await bootAccounts();
  await root("printf '#!/bin/sh\\nwhoami' > /tmp/s; chmod 4755 /tmp/s");
  expect(
    (await bob("/tmp/s; cp /bin/sudo .; chmod 4755 sudo; ./sudo cat /etc/shadow")).stdout,
  ).toBe("bob\n");
});

describe("passwd", () => {
  const SHADOW = /^root:!:{7}\nada:!:{7}\nbob:(!|\$scrypt\$[^:\n]{70,}):{7}\n$/;

  test.for([
    "umask 777; passwd",
    "umask 0; passwd",
    "passwd >&- 2>&-",
    "ln -s /bin/passwd 'a b'; './a b'",
  ])("%s leaves a sound shadow file", async (line) => {
    const { root, bob } = await bootAccounts();
    expect((await bob(line, "new\nnew\n")).status).toBe(0);
    expect((await root("cat /etc/shadow")).stdout).toMatch(SHADOW);
    expect((await root("stat -c '%a %U %G' /etc/shadow")).stdout).toBe("600 root root\n");
  });

  test("is not held to its caller's quota", async () => {
    const { root, bob } = await bootAccounts();
    await root("quota -s bob 1");
    expect((await bob("passwd --stdin", "new")).status).toBe(0);
  });
});

test.for(["passwd -d bob", "useradd eve", "userdel bob"])(
  "%s on a full disk changes nothing",
  async (line) => {
    const { root, tables } = await bootAccounts({ bob: "pw" });
    const before = await tables();
    await root("echo > /tmp/one-block; cat /dev/zero > /tmp/rest");
    expect((await root(line)).stderr).toContain("No space left on device");
    expect(await tables()).toBe(before);
    if (line.startsWith("passwd")) return;
    // With room for the first new file and not the second, the first must not be installed.
    expect((await root(`rm /tmp/one-block; ${line}`)).stderr).toContain("No space left on device");
    expect(await tables()).toBe(before);
  },
);

describe("useradd, interrupted after each of its system calls in turn", () => {
  const useradd = commands.find(({ name }) => name === "useradd")!;

  /** `sys`, except that the process signals itself once it has made so many calls. */
  function interrupting(sys: Sys, calls: number, signal: Signal): Sys {
    function* counted(call: Task<unknown>) {
      const result = yield* call;
      if (--calls === 0) yield* sys.kill(sys.pid, signal);
      return result;
    }
    return new Proxy(sys, {
      get(_, key) {
        const member = Reflect.get(sys, key);
        if (typeof member !== "function") return member;
        return (...args: unknown[]) => {
          const result = member.apply(sys, args);
          return result?.next ? counted(result) : result;
        };
      },
    });
  }

  /** Every state that passwd, group and shadow were left in, from untouched to finished. */
  async function statesAfter(signal: Signal) {
    const image = (await bootAccounts()).kernel.volume.snapshot();
    const states = new Map<string, string[]>();
    for (let calls = 1, status = -1; status !== 0; calls++) {
      const { kernel, runProgram } = await bootSystem({ device: new MemoryDevice(image) });
      const asRoot = (...argv: string[]) => runProgram(argv, { user: "root" });
      const program: Program = (start) =>
        useradd.main({ ...start, sys: interrupting(start.sys, calls, signal) });
      status = await kernel.start(program, { user: "root", argv: ["useradd", "eve"] }).status;
      const { stdout } = await asRoot("tail", "-n+1", "/etc/passwd", "/etc/group", "/etc/shadow");
      states.set(stdout, stdout.split("\n\n"));
      expect((await asRoot("useradd", "next")).status).toBe(0);
      await kernel.shutdown();
    }
    return [...states.values()];
  }

  test("by Ctrl-C, has done all or nothing", async () => {
    expect(await statesAfter("SIGINT")).toHaveLength(2);
  });

  test("by SIGKILL, leaves each file wholly old or wholly new", async () => {
    const states = await statesAfter("SIGKILL");
    for (const file of [0, 1, 2]) expect(new Set(states.map((state) => state[file])).size).toBe(2);
  });
});
