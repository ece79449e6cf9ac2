/* What a caller hands to sudo, su and passwd cannot steer them, or damage the tables in /etc. */
import { MemoryDevice } from "@pennos/fat";
import type { Signal } from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { bootAccounts } from "./accounts.js";
import { interruptedAfter } from "./intercept.js";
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
      yield* sys.setResourceLimit("descriptors", { soft: limit, hard: limit });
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
    "ulimit -f 0; passwd",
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
  const STATE = "cd /etc; cat passwd group shadow; stat -c '%n %U %a' /home/*";

  /** What each run left: how eve looked then, and everything once useradd had been run again. */
  async function outcomesOf(signal: Signal) {
    const image = (await bootAccounts()).kernel.volume.snapshot();
    const outcomes = { accounts: new Set(), states: new Set(), statesAfterRetry: new Set() };
    for (let calls = 1, status = -1; status !== 0; calls++) {
      const { kernel, run } = await bootSystem({ device: new MemoryDevice(image) });
      const root = async (script: string) => (await run(script, { user: "root" })).stdout;
      const program = interruptedAfter(calls, "useradd", (sys) => sys.kill(sys.pid, signal));
      const argv = ["useradd", "-G", "sudo", "eve"];
      status = await kernel.start(program, { user: "root", argv }).status;
      outcomes.accounts.add(await root("id eve && stat -c %U /home/eve"));
      outcomes.states.add(await root(STATE));
      outcomes.statesAfterRetry.add(await root(`${argv.join(" ")}; ${STATE}`));
      await kernel.shutdown();
    }
    return outcomes;
  }

  test("by Ctrl-C, has done all or nothing", async () => {
    expect((await outcomesOf("SIGINT")).states.size).toBe(2);
  });

  test("by SIGKILL, leaves a whole account or none, and can be run again", async () => {
    const { accounts, statesAfterRetry } = await outcomesOf("SIGKILL");
    expect([...accounts]).toEqual([
      "",
      "uid=1002(eve) gid=1002(eve) groups=1002(eve),27(sudo)\neve\n",
    ]);
    expect(statesAfterRetry.size).toBe(1);
  });
});
