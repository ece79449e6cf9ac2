import { MemoryDevice, SystemError, type Entry } from "@pennos/fat";
import type { Program, Sys, Task } from "@pennos/kernel";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { bootAccounts } from "./accounts.js";
import { bootSystem } from "./system.js";

const USED = "quota | { read _; read _ used _; echo $((used / 1024)); }";

/** Bob may hold ten blocks of 1 KiB, and his home is one of them. */
async function withLimit() {
  const system = await bootAccounts();
  expect((await system.root("quota -s bob 10K")).status).toBe(0);
  return system;
}

test("a write takes what fits, and then fails with EDQUOT", async () => {
  const { bob } = await withLimit();
  const { stdout, stderr } = await bob(
    "head -c 20000 /dev/zero > /tmp/big; wc -c < /tmp/big; quota",
  );
  expect(stdout).toBe("9216\nUSER           USED      LIMIT\nbob           10240      10240\n");
  expect(stderr).toContain("Disk quota exceeded");
});

test.for([
  "echo x > new",
  "mkdir new",
  "ln -s target new",
  "cp big new",
  "for i in $(seq 20); do touch empty$i; done",
  "touch a b c d; for f in a b c d; do mv $f $(printf $f%0254d 0); done",
  "exec 3< big; rm big; echo x > new",
])("at the limit, %s is refused", async (line) => {
  const { bob } = await withLimit();
  const { stdout, stderr } = await bob(`head -c 9216 /dev/zero > big; ${line}; ${USED}`);
  expect(stderr).toContain("Disk quota exceeded");
  expect(stdout).toBe("10\n");
});

test("a user who is over the limit can still rewrite, rename and remove", async () => {
  const { root, bob } = await bootAccounts();
  await bob("seq 2000 > big; for i in $(seq 13); do : > $i; done");
  await root("quota -s bob 2K");
  const { stdout, stderr } = await bob(
    `echo x 1<> big; mv big moved; rm moved; echo x > 1; ${USED}`,
  );
  expect({ stdout, stderr }).toEqual({ stdout: "2\n", stderr: "" });
});

test("a removed file counts until it is closed, even if that was before any limit", async () => {
  const { ada } = await bootAccounts();
  const script = `head -c 4096 /dev/zero > f; exec 3< f; rm f; sudo quota -s ada 1M; ${USED}; exec 3<&-; ${USED}`;
  expect((await ada(script)).stdout).toBe("5\n1\n");
});

test("the owner pays, whoever writes, and chown moves the bill", async () => {
  const { root, bob } = await withLimit();
  const { stdout } = await root(`cd /tmp; head -c 6000 /dev/zero | tee a > b
    chown bob a; echo $?; chown bob b; echo $?; cat b >> a; echo $?; chown root a; chown bob b; echo $?`);
  expect(stdout).toBe("0\n1\n1\n0\n");
  expect((await bob(USED)).stdout).toBe("7\n");
});

test("limits and counts hold after a restart", async () => {
  const { kernel, bob } = await withLimit();
  await bob("head -c 5000 /dev/zero > old");
  const restarted = await bootSystem({ device: new MemoryDevice(kernel.volume.snapshot()) });
  const { stdout } = await restarted.run("cat /dev/zero > new; wc -c < new", { user: "bob" });
  expect(stdout).toBe("4096\n");
});

test.for([
  "quota -s bob none",
  "quota -s bob 0",
  "quota -s bob 1.5M",
  "rm /etc/quota",
  "echo 1001:99999 > /etc/quota",
])("%s takes effect at once", async (line) => {
  const { root, bob } = await withLimit();
  expect((await bob("seq 5000 > big")).status).toBe(1);
  await root(line);
  expect((await bob("seq 5000 > big")).status).toBe(0);
});

test.for([
  "-s bob",
  "-s bob -1",
  "-s bob 1X",
  "-s bob ''",
  "-s bob 99999999999G",
  "-s eve 1K",
  "-s root 1K",
  "bob 1K",
])("quota %s is refused", async (operands) => {
  const { root } = await withLimit();
  expect((await root(`quota ${operands}; echo $?; cat /etc/quota`)).stdout).toBe("1\n1001:10240\n");
});

test("a user's limit goes with the account", async () => {
  const { root } = await withLimit();
  expect((await root("userdel -r bob; useradd eve; quota eve")).stdout).toMatch(/eve +1024 +none/);
});

test("a disk with no limits is never walked", async () => {
  const { kernel, runProgram } = await bootSystem();
  const list = vi.spyOn(kernel.volume, "list");
  await runProgram(["tee", "file"], { stdin: "text" });
  expect(list).not.toHaveBeenCalled();
  await runProgram(["quota"]);
  expect(list).toHaveBeenCalled();
});

test("after random changes, the count is what the tree holds and within the limit", async () => {
  const path = fc.constantFrom(
    "a",
    "b",
    "d",
    "d/a",
    "d/d",
    "n".repeat(200),
    `d/${"m".repeat(250)}`,
  );
  const change = fc.tuple(fc.nat(7), path, path, fc.nat(5000));

  function* apply(
    sys: Sys,
    [kind, path, other, size]: [number, string, string, number],
  ): Task<unknown> {
    const open = () => sys.open(path, { write: true, create: true });
    const calls = [
      function* () {
        return yield* sys.write(yield* open(), new Uint8Array(size));
      },
      function* () {
        return yield* sys.truncate(yield* open(), size);
      },
      () => sys.mkdir(path),
      () => sys.symlink("t".repeat(size % 4000), path),
      () => sys.rename(path, other),
      () => (size % 2 ? sys.unlink(path) : sys.rmdir(path)),
      () => sys.chown(path, { uid: 1001 }, { follow: false }),
      () => sys.chown(size % 2 ? "." : path, { uid: size % 3 ? 1001 : 0 }, { follow: false }),
    ];
    return yield* calls[kind]();
  }

  const { kernel: original } = await withLimit();
  const image = original.volume.snapshot();
  const property = fc.asyncProperty(
    fc.array(change, { minLength: 60, maxLength: 60 }),
    async (changes) => {
      const { kernel, runProgram } = await bootSystem({ device: new MemoryDevice(image) });
      let most = 0;
      const program: Program = function* ({ sys }) {
        for (const change of changes) {
          try {
            yield* apply(sys, change);
          } catch (error) {
            if (!(error instanceof SystemError)) throw error;
          }
          most = Math.max(most, (yield* sys.quota(1001)).used);
        }
      };
      expect(await kernel.start(program, { user: "root", cwd: "/home/bob" }).status).toBe(0);
      const held = (entry: Entry): number =>
        (entry.type === "directory" ? kernel.volume.list(entry) : []).reduce(
          (sum, child) => sum + held(child),
          entry.uid === 1001 ? entry.blocks * 1024 : 0,
        );
      const { stdout } = await runProgram(["quota"], { user: "bob" });
      expect(stdout).toMatch(new RegExp(`bob +${held(kernel.volume.root)} `));
      expect(most).toBeLessThanOrEqual(10240);
      await kernel.shutdown();
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 40 });
});
