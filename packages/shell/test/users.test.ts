import { format, geometry, MemoryDevice } from "@pennos/fat";
import { describe, expect, test } from "vitest";
import { commands } from "../src/index.js";
import { bootAccounts, hashOf } from "./accounts.js";
import { run } from "./system.js";

/** Prints how many whole seconds `command` took. */
const timed = (command: string) =>
  `start=$(date +%s%N); ${command}; echo $(( ($(date +%s%N) - start) / 1000000000 ))`;

test("only sudo, su and passwd raise privilege", () => {
  const raising = commands.filter(({ setuid }) => setuid).map(({ name }) => name);
  expect(raising.sort()).toEqual(["passwd", "su", "sudo"]);
});

describe("sudo", () => {
  test("runs a command as root or as another user, and passes on its status", async () => {
    const { ada } = await bootAccounts();
    expect(
      await ada("sudo id; sudo -u bob id; sudo -u '#1001' whoami; sudo sh -c 'exit 9'"),
    ).toEqual({
      status: 9,
      stdout:
        "uid=0(root) gid=0(root) groups=0(root)\nuid=1001(bob) gid=1001(bob) groups=1001(bob)\nbob\n",
      stderr: "",
    });
  });

  test("refuses anyone outside the group, whatever they claim or know", async () => {
    const { bob } = await bootAccounts({ bob: "right", root: "right" });
    expect(await bob("USER=ada LOGNAME=ada SUDO_USER=ada sudo whoami", "right\n")).toEqual({
      status: 1,
      stdout: "",
      stderr: "sudo: bob is not in the group sudo\n",
    });
  });

  test("asks for the caller's own password, and leaves the rest of the input", async () => {
    const { ada } = await bootAccounts({ ada: "mine", root: "root's" });
    expect(await ada("sudo cat", "root's\nmine\nthe rest\n")).toEqual({
      status: 0,
      stdout: "the rest\n",
      stderr: "[sudo] password for ada: \nSorry, try again.\n[sudo] password for ada: \n",
    });
  });

  test("gives up after three wrong passwords, each of which costs two seconds", async () => {
    const { ada } = await bootAccounts({ ada: "right" });
    const { stdout, stderr } = await ada(timed("sudo -S whoami"), "a\n\nc\nright\n");
    expect(stdout).toBe("6\n");
    expect(stderr).toContain("sudo: 3 incorrect password attempts\n");
  });

  test.for(["sudo -n whoami", "sudo whoami </dev/null", "sudo whoami <&-"])(
    "%s needs the password",
    async (line) => {
      const { ada } = await bootAccounts({ ada: "right" });
      const { status, stdout, stderr } = await ada(line, "right\n");
      expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
      expect(stderr).toContain("sudo: a password is required\n");
    },
  );

  test.for(["*", `!${hashOf("right")}`, "right", "$scrypt$ln=99,r=8,p=1$a$b"])(
    "does not take the shadow entry %s for having no password",
    async (entry) => {
      const { root, ada } = await bootAccounts();
      await root("cat > /etc/shadow", `ada:${entry}:::::::\n`);
      expect(await ada("sudo whoami", "right\n")).toMatchObject({ status: 1, stdout: "" });
    },
  );

  test("can run a shell, with the words kept apart", async () => {
    const { ada } = await bootAccounts();
    const { stdout } = await ada(
      `sudo -i pwd; sudo -s printf '[%s]' 'a b' ';'; echo whoami | sudo -s; sudo A=1 printenv A`,
    );
    expect(stdout).toBe("/root\n[a b][;]root\n1\n");
  });

  test("names an unknown user or command", async () => {
    const { ada } = await bootAccounts();
    expect(await ada("sudo -u eve id; sudo missing")).toMatchObject({
      status: 127,
      stderr: "sudo: user 'eve' does not exist\nsudo: 'missing': No such file or directory\n",
    });
  });
});

describe("su", () => {
  test("needs the other user's password, and a wrong one costs two seconds", async () => {
    const { bob } = await bootAccounts({ ada: "pässword:$1", bob: "bob's" });
    expect((await bob("su ada -c 'whoami; pwd'", "pässword:$1\r\n")).stdout).toBe(
      "ada\n/home/bob\n",
    );
    expect(await bob(timed("su ada -c whoami"), "bob's\n")).toMatchObject({
      stdout: "2\n",
      stderr: "Password: \nsu: Authentication failure\n",
    });
  });

  test("refuses an account with no password, and says how to set one", async () => {
    const { ada } = await bootAccounts();
    expect(await ada("su -c whoami", "\n")).toEqual({
      status: 1,
      stdout: "",
      stderr: "su: root has no password; an administrator can set one with 'sudo passwd root'\n",
    });
  });

  test("lets root become anyone, with no way back", async () => {
    const { root } = await bootAccounts({ bob: "unknown" });
    expect(await root("su - bob -c 'whoami; pwd; cat /etc/shadow'")).toMatchObject({
      status: 1,
      stdout: "bob\n/home/bob\n",
    });
  });

  test("refuses an endless password", async () => {
    const { ada } = await bootAccounts({ bob: "x" });
    expect((await ada("su bob < /dev/zero")).stderr).toContain("su: the line is over 1024 bytes");
  });
});

describe("passwd", () => {
  test("keeps a salted scrypt hash that another implementation agrees with", async () => {
    const { root, bob } = await bootAccounts();
    await bob("passwd", "same\nsame\n");
    await root("passwd --stdin ada", "same");
    const hashes = (await root("sed 1d /etc/shadow | cut -d: -f2")).stdout.trim().split("\n");
    expect(hashes[0]).not.toBe(hashes[1]);
    expect(hashes).toEqual(hashes.map((hash) => hashOf("same", 14, hash.split("$")[3])));
  });

  test("replaces a password once the old one is given", async () => {
    const { ada, bob } = await bootAccounts({ bob: "old" });
    expect((await bob("passwd", "old\nnew\nnew\n")).status).toBe(0);
    expect((await ada("su bob -c whoami", "new\n")).stdout).toBe("bob\n");
  });

  test.for([
    ["passwd", "wrong\nnew\nnew\n", "Authentication failure"],
    ["passwd", "old\nnew\nnwe\n", "the passwords do not match"],
    ["passwd", "old\n\n\n", "no password was given"],
    ["passwd", "old\nnew\n", "no password was given"],
    ["passwd ada", "new\nnew\n", "only root may"],
    ["passwd 0", "new\nnew\n", "only root may"],
    ["passwd -d", "old\n", "only root may"],
  ])("%s with %j changes nothing", async ([line, input, reason]) => {
    const { bob, tables } = await bootAccounts({ bob: "old" });
    const before = await tables();
    expect(await bob(line, input)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(reason),
    });
    expect(await tables()).toBe(before);
  });

  test("lets root remove a password", async () => {
    const { root, ada } = await bootAccounts({ bob: "old" });
    await root("passwd -d bob");
    expect((await ada("su bob", "old\n")).stderr).toContain("bob has no password");
  });

  test("does not undo what root did while it waited at its prompt", async () => {
    const { root } = await bootAccounts({ bob: "old" });
    const { stdout, stderr } = await root(`
      su bob -c '{ echo old; sleep 5; echo new; } | passwd --stdin' &
      sleep 2; passwd -d bob; wait; grep bob /etc/shadow`);
    expect(stdout).toBe("bob:!:::::::\n");
    expect(stderr).toContain("the account was changed meanwhile");
  });

  test("lets others run while it hashes", async () => {
    const { bob } = await bootAccounts();
    const { stdout } = await bob(
      "{ sleep 0.05; echo other; } & passwd --stdin; echo hashed",
      "new",
    );
    expect(stdout).toBe("other\nhashed\n");
  });
});

describe("useradd and userdel", () => {
  test("make a whole account, and take all of it away again", async () => {
    const { root, tables } = await bootAccounts();
    const before = await tables();
    const { stdout } = await root(`umask 077; useradd -G sudo,bob -c 'Eve Ève' eve
      tail -n 1 /etc/passwd; stat -c '%a %U %G' /home/eve; su - eve -c 'mkdir -p a/b; groups'`);
    expect(stdout).toBe("eve:x:1002:1002:Eve Ève:/home/eve:/bin/sh\n755 eve eve\neve sudo bob\n");
    expect((await root("userdel -r eve; ls /home")).stdout).toBe("ada\nbob\n");
    expect(await tables()).toBe(before);
  });

  test("take a uid, a group and a home", async () => {
    const { root } = await bootAccounts();
    const { stdout } =
      await root(`useradd -u 60000 -g bob -M -d /tmp eve; useradd __proto__; useradd -u 27 low
      id eve; id __proto__; id low; ls /home; userdel bob; id eve`);
    expect(stdout.split("\n")).toEqual([
      "uid=60000(eve) gid=1001(bob) groups=1001(bob)",
      "uid=59999(__proto__) gid=59999(__proto__) groups=59999(__proto__)",
      "uid=27(low) gid=59998(low) groups=59998(low)",
      ..."__proto__ ada bob low".split(" "),
      "uid=60000(eve) gid=1001(bob) groups=1001(bob)",
      "",
    ]);
  });

  test.for([
    ...["a:b", "a\nb", "a\n", "", "../x", "1000", "a,b", "a b", "x".repeat(33)].map((name) => [
      ["useradd", name],
      3,
    ]),
    [["useradd", "-c", "x:/:/bin/sh\nevil:x:0:0:", "eve"], 3],
    [["useradd", "-d", "/a:b", "eve"], 3],
    [["useradd", "-s", "/bin/sh\n", "eve"], 3],
    [["useradd", "-u", "0", "eve"], 4],
    [["useradd", "-G", "missing", "eve"], 6],
    [["useradd", "bob"], 9],
    [["useradd", "sudo"], 9],
    [["useradd", "-d", "/no/where", "eve"], 12],
    [["userdel", "eve"], 6],
    [["userdel", "root"], 1],
  ] as [string[], number][])("%j is refused with status %i", async ([argv, status]) => {
    const { runProgram, tables } = await bootAccounts();
    const before = await tables();
    expect((await runProgram(argv, { user: "root" })).status).toBe(status);
    expect(await tables()).toBe(before);
  });

  test("a user who has a process stays", async () => {
    const { ada } = await bootAccounts();
    expect((await ada("sleep 9 & sudo userdel ada")).status).toBe(8);
  });

  test("a home that is not the user's own is neither taken over nor removed", async () => {
    const { root } = await bootAccounts();
    const { stdout } = await root(
      "useradd -d /home/bob eve; userdel -r eve; echo $?; stat -c %U /home/bob",
    );
    expect(stdout).toBe("12\nbob\n");
  });

  test("changes made at the same time are all kept", async () => {
    const { root } = await bootAccounts();
    const { stdout, stderr } = await root(
      `for i in $(seq 12); do useradd u$i & done; wait
      cut -d: -f3 /etc/passwd | sort -u | wc -l; wc -l < /etc/shadow; ls -A /etc | grep -c '^\\.\\|+'`,
      "",
    );
    expect({ stdout, stderr }).toEqual({ stdout: "15\n15\n0\n", stderr: "" });
  });

  test("what a crash left behind does not block the next change", async () => {
    const { root } = await bootAccounts();
    const { stdout } =
      await root(`cd /etc; touch .lock.999.passwd .lock.$$.passwd; echo half > shadow+
      useradd eve; echo $?; ls -A | grep -c '^\\.\\|+'`);
    expect(stdout).toBe("0\n0\n");
  });
});

describe("a bare disk", () => {
  function onBareDisk(script: string) {
    const device = new MemoryDevice();
    format(device, geometry(1, 2));
    return run(script, {}, { device });
  }

  test("has root and user1, who may use sudo", async () => {
    expect(
      (await onBareDisk("whoami; sudo whoami; hostname; sudo su user1 -c groups")).stdout,
    ).toBe("user1\nroot\npennos\nuser1 sudo\n");
  });

  test.for(["passwd", "sudo useradd eve", "sudo userdel user1"])(
    "%s says why it cannot work",
    async (line) => {
      const { stdout, stderr } = await onBareDisk(`${line}; echo $?; ls / | grep -c etc`);
      expect(stdout).toBe("1\n0\n");
      expect(stderr).toContain("this is a bare disk");
    },
  );
});
