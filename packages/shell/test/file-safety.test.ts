import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { geometry } from "@pennos/fat";
import { hostDirectory } from "@pennos/kernel/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { bootSystem, run } from "./system.js";

const TOO_BIG = "x".repeat(1 << 20);

/** A system whose disk holds half a mebibyte, with a new host directory at /host. */
async function smallSystem({ readOnly = false } = {}) {
  const host = mkdtempSync(join(tmpdir(), "pennos-files-"));
  const system = await bootSystem({ disk: { geometry: geometry(1, 2) } });
  system.kernel.mount("/host", hostDirectory(host, { readOnly }));
  onTestFinished(async () => {
    await system.kernel.shutdown();
    rmSync(host, { recursive: true });
  });
  return { host, ...system };
}

describe("a full disk", () => {
  test("fails a copy and leaves its source whole", async () => {
    const { run } = await smallSystem();
    const { stdout, stderr } = await run(
      "seq 60000 > a; cp a b; echo $?; seq 60000 | cmp - a && echo whole",
    );
    expect(stdout).toBe("1\nwhole\n");
    expect(stderr).toBe("cp: error writing 'b': No space left on device\n");
  });

  test("fails a move from another mount and leaves both ends as they were", async () => {
    const { host, run } = await smallSystem();
    writeFileSync(join(host, "big"), TOO_BIG);
    const { stdout, stderr } = await run("echo old > big; mv /host/big .; echo $?; ls -A; cat big");
    expect(stdout).toBe("1\nbig\nold\n");
    expect(stderr).toBe("mv: error writing './big': No space left on device\n");
    expect(readFileSync(join(host, "big"), "utf8")).toBe(TOO_BIG);
  });

  test("keeps even the files of a tree that did fit at their source", async () => {
    const { host, run } = await smallSystem();
    mkdirSync(join(host, "tree"));
    writeFileSync(join(host, "tree/a"), "small");
    writeFileSync(join(host, "tree/b"), TOO_BIG);
    expect(await run("mv /host/tree .; echo $?; ls -A")).toMatchObject({ stdout: "1\n" });
    expect(readdirSync(join(host, "tree"))).toEqual(["a", "b"]);
  });

  test("keeps the file that ln -sf would have replaced", async () => {
    const { run } = await smallSystem();
    const { stdout } = await run("echo old > a; yes > filler; ln -sf elsewhere a; echo $?; cat a");
    expect(stdout).toBe("1\nold\n");
  });

  test("shows in df", async () => {
    const { run } = await smallSystem();
    const { stdout } = await run("yes > filler; df --output=avail,pcent,target .");
    expect(stdout).toBe("Avail Use% Mounted on\n    0 100% /\n");
  });
});

describe("a move between mounts", () => {
  test("carries a tree's contents, links, modes and times, and removes the source", async () => {
    const { run } = await smallSystem();
    const { stdout, stderr } = await run(`
      mkdir -p d/e; echo text > d/e/f; ln -s e/f d/l; chmod 750 d/e/f d/e; touch -d @86400 d/e/f d/e
      mv d /host; ls; mv /host/d back; ls -A /host; cat back/l; stat -c '%a %Y' back/e back/e/f`);
    expect(stderr).toBe("");
    expect(stdout).toBe("text\n750 86400\n750 86400\n");
  });

  test("replaces a file, but not a directory with something in it", async () => {
    const { run } = await smallSystem();
    const { stdout, stderr } = await run(`
      echo new > f; echo old > /host/f; mkdir -p d /host/d/kept
      mv f d /host; cat /host/f; ls -A . /host /host/d`);
    expect(stderr).toBe("mv: cannot move 'd' to '/host/d': Directory not empty\n");
    expect(stdout).toBe("new\n.:\nd\n\n/host:\nd\nf\n\n/host/d:\nkept\n");
  });

  test("removes nothing if a part of the tree cannot be read", async () => {
    const { run } = await smallSystem();
    const { stdout } = await run(
      "mkdir d; touch d/a d/b; chmod 0 d/b; mv d /host; echo $?; ls d /host",
    );
    expect(stdout).toBe("1\n/host:\n\nd:\na\nb\n");
  });

  test("keeps the source if the other mount is read-only", async () => {
    const { run } = await smallSystem({ readOnly: true });
    const { stdout, stderr } = await run("echo safe > a; mv a /host; cat a");
    expect(stdout).toBe("safe\n");
    expect(stderr).toBe("mv: cannot create regular file '/host/a': Read-only file system\n");
  });
});

test.for(["cp", "mv"])("%s knows a file that is mounted twice for itself", async (name) => {
  const { host, kernel, run } = await smallSystem();
  kernel.mount("/again", hostDirectory(host));
  const { stdout, stderr } = await run(`echo safe > /host/a; ${name} /host/a /again; cat /host/a`);
  expect(stdout).toBe("safe\n");
  expect(stderr).toBe(`${name}: '/host/a' and '/again/a' are the same file\n`);
});

test("cp does not take two pipes for one file", async () => {
  const { stdout } = await run("echo through | cp /dev/stdin /dev/stdout | cat");
  expect(stdout).toBe("through\n");
});

test("walks can be kept to one mount", async () => {
  const { run } = await smallSystem();
  const { stdout } = await run(
    "touch /host/mark mark; find / -xdev -name mark; du -ax / | grep -c mark",
  );
  expect(stdout).toBe("/home/user1/mark\n1\n");
});

describe("the root directory", () => {
  test.for(["/", "//", "/tmp/root/"])("is not removed as %s", async (path) => {
    const { stdout, stderr } = await run(`ln -s / /tmp/root; rm -rf ${path}; echo $?; ls /home`, {
      user: "root",
    });
    const alias = path === "/" ? "" : " (same as '/')";
    expect(stdout).toBe("1\nuser1\n");
    expect(stderr).toBe(
      `rm: it is dangerous to operate recursively on '${path}'${alias}\n` +
        "rm: use --no-preserve-root to override this failsafe\n",
    );
  });

  test("is left alone by chmod -R --preserve-root", async () => {
    const { stdout } = await run("chmod -R --preserve-root 0 /; echo $?; stat -c %a /etc", {
      user: "root",
    });
    expect(stdout).toBe("1\n755\n");
  });
});

test("a tree that is deeper than the longest path can be searched, changed and removed", async () => {
  const name = "é".repeat(20);
  const { stdout, stderr } = await run(`
    mkdir top; echo green > top/leaf
    for i in $(seq 120); do mkdir new; mv top new/${name}; mv new top; done
    chmod -R go= top; find top -type f -perm 600 -printf '%d %f\\n'; du -s --inodes top
    ls -RF top | tail -n 1; grep -rh green top
    touch beside; rm -r top beside; ls`);
  expect(stderr).toBe("");
  expect(stdout).toBe("121 leaf\n122\ttop\nleaf\ngreen\n");
});

test("find refuses brackets that are nested without end", async () => {
  const { status, stderr } = await run("find . $(yes '(' | head -n 50000)");
  expect(status).toBe(1);
  expect(stderr).toBe("find: brackets may be nested at most 256 deep\n");
});

test.for(["ln a b", "cp -l a b"])("%s explains that there are no hard links", async (command) => {
  const { stdout, stderr } = await run(`touch a; ${command}; echo $?; ls`);
  expect(stdout).toBe("1\na\n");
  expect(stderr).toContain("PennFAT has no hard links");
});

test("cp -r does not read a device for ever", async () => {
  const { stdout, stderr } = await run("cp -r /dev/zero copy; echo $?; ls");
  expect(stdout).toBe("1\n");
  expect(stderr).toContain("cannot copy special file '/dev/zero'");
});

test("diff is held to the memory limit, and gives back what each pair of files took", async () => {
  const script = `
    mkdir a b; for n in 1 2 3 4 5 6; do seq 2000 > a/$n; seq 2001 > b/$n; done
    diff a b | grep -c '^>'; seq 20000 | diff - a/1; echo $?`;
  const { stdout, stderr } = await run(script, {}, { limits: { memory: 1 << 20 } });
  expect(stdout).toBe("6\n2\n");
  expect(stderr).toContain("diff: Cannot allocate memory");
});
