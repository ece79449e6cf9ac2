/* What an embedder relies on when scripts are careless, and calls come at awkward moments. */
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { boot, type BootOptions } from "../src/index.js";
import { scratch } from "./binary.js";

async function system(options?: BootOptions) {
  const os = await boot(options);
  onTestFinished(() => os.shutdown());
  return os;
}

test.for(["__proto__", "constructor", "toString"])("%s is an ordinary name", async (name) => {
  const os = await system({
    env: { [name]: "inherited" },
    commands: { [name]: ({ stdout }) => stdout.write("command\n") },
  });
  const { stdout, stderr } = await os.exec(`
    printenv ${name}; unset ${name}; echo "\${${name}-unset}" $((${name} + 1))
    ${name}=variable; echo $${name}
    declare -A table; table[${name}]=key; echo \${table[${name}]} \${!table[@]}
    ${name}; ${name}() { echo function; }; ${name}; unset -f ${name}
    alias ${name}='echo alias'
    ${name}
    mkdir ${name}; echo file > ${name}/${name}; cat ${name}/*`);
  expect(stderr).toBe("");
  expect(stdout).toBe(
    `inherited\nunset 1\nvariable\nkey ${name}\ncommand\nfunction\nalias\nfile\n`,
  );
  expect(await os.readdir(name)).toEqual([name]);
  expect((await (await system()).exec(name)).status).toBe(127);
});

test("systems share nothing", async () => {
  const systems = await Promise.all(Array.from({ length: 20 }, () => system()));
  await Promise.all(systems.map((os, index) => os.exec(`echo ${index} >> /tmp/mine`)));
  const seen = await Promise.all(systems.map((os) => os.readFile("/tmp/mine", "utf8")));
  expect(seen).toEqual(systems.map((_, index) => `${index}\n`));
});

test("commands leave no process and no counted memory behind", async () => {
  const os = await system({ limits: { processes: 8, memory: 400_000 } });
  for (let count = 0; count < 200; count++) {
    const { stdout, stderr } = await os.exec("sleep 9 & cat <<< $(seq 5000) | wc -l");
    expect(stdout + stderr).toBe("5000\n");
  }
});

test("a recursion pays for the text that each level has expanded", async () => {
  const os = await system({ limits: { memory: 2_000_000 } });
  const script = 'x=$(printf %100000s); f() { case "$x$RANDOM" in *) f ;; esac; }; f';
  expect((await os.exec(script)).stderr).toContain("the memory limit is 2000000 bytes");
});

describe("a full process table", () => {
  const fill = "(while :; do sleep 1000 & done) 2> /dev/null";

  test("makes a call reject with the limit", async () => {
    const os = await system({ limits: { processes: 3 } });
    const sessions = [os.session(), os.session()];
    const error = { code: "EAGAIN", message: expect.stringContaining("the process limit is 3") };
    await expect(os.exec(":")).rejects.toMatchObject(error);
    await expect(os.readdir("/")).rejects.toMatchObject(error);
    await sessions[0].close();
    expect((await os.exec(":")).status).toBe(0);
  });

  test("is no obstacle once the command that filled it has ended", async () => {
    const os = await system({ limits: { processes: 200 } });
    await os.exec(fill);
    expect((await os.exec("echo a | cat | cat")).stdout).toBe("a\n");
  });
});

describe("a session", () => {
  test("runs a command in full after its jobs have passed the output limit", async () => {
    let onKilled;
    const killed = new Promise((resolve) => (onKilled = resolve));
    const os = await system({
      limits: { output: 1000 },
      onEvent: ({ kind, name }) => kind === "SIGNALED" && name === "yes" && onKilled(),
    });
    const session = os.session();
    await session.exec("(until [ -e go ]; do sleep 0.01; done; yes) &");
    await os.writeFile("go", "");
    await killed;
    const { status, stdout, stderr } = await session.exec("echo later");
    expect([status, stdout.slice(-8)]).toEqual([0, "y\nlater\n"]);
    expect(stderr).toContain("the output limit is 1000 bytes");
    expect((await session.exec("yes")).status).toBe(137);
  });

  test("rejects an aborted command without waiting for its turn", async () => {
    const session = (await system()).session();
    const first = session.exec("sleep 1000");
    const controller = new AbortController();
    const second = session.exec("echo never", { signal: controller.signal });
    controller.abort(new Error("no longer wanted"));
    await expect(second).rejects.toThrow("no longer wanted");
    await session.close();
    expect((await first).status).toBe(137);
  });
});

test("a shutdown settles every call that is under way", async () => {
  const os = await boot({ commands: { hang: () => new Promise(() => {}) } });
  const session = os.session();
  const statuses = [os.exec("hang"), os.exec("busy"), session.exec("sleep 1000")].map(
    async (call) => (await call).status,
  );
  const queued = expect(session.exec(":")).rejects.toThrow("the session has ended");
  const job = os.spawn("yes");
  await os.exec(":");
  await os.shutdown();
  expect(await Promise.all([...statuses, job.status])).toEqual([137, 137, 137, 137]);
  expect(await new Response(job.stdout).text()).toMatch(/^(y\n)*$/);
  await queued;
  await expect(os.exec(":")).rejects.toThrow("shut down");
});

test("an async generator is refused as a command, not skipped", async () => {
  const os = await system({ commands: { mixed: async function* () {} } });
  expect(await os.exec("mixed")).toMatchObject({
    status: 1,
    stderr: "mixed: a command cannot be an async generator\n",
  });
});

test("/dev/full reads as zeros and takes nothing", async () => {
  const { stdout, stderr } = await (await system()).exec("head -c 2 /dev/full; seq 3 > /dev/full");
  expect([stdout, stderr]).toEqual(["\0\0", "seq: write error: No space left on device\n"]);
});

describe("host directories", () => {
  test("a file is one file through two mounts, each with its own mount point", async () => {
    const host = scratch();
    fs.writeFileSync(join(host, "file"), "");
    const os = await system({ mounts: [`${host}:/a`, `${host}:/b`] });
    const { stdout } = await os.exec("[ /a/file -ef /b/file ] && stat -c %m /a/file /b/file");
    expect(stdout).toBe("/a\n/b\n");
  });

  test("all processes together hold only so many of the host's descriptors", async () => {
    const host = scratch();
    fs.writeFileSync(join(host, "file"), "text");
    const os = await system({ mounts: [`${host}:/m`], limits: { descriptors: 20 } });
    const { stderr } = await os.exec("for i in $(seq 30); do { sleep 9 & } 3< /m/file; done");
    expect(stderr).toContain("the descriptor limit is 20 for a host directory");
    expect((await os.exec("cat /m/file")).stdout).toBe("text");
  });

  test("a mount does not follow a link that is moved into its path", async () => {
    const [outer, outside] = [scratch(), scratch()];
    fs.mkdirSync(join(outer, "above/inner"), { recursive: true });
    fs.mkdirSync(join(outside, "inner"), 0o755);
    fs.symlinkSync(outside, join(outer, "link"));
    const os = await system({ mounts: [`${outer}:/outer`, `${outer}/above/inner:/inner`] });
    const { status } = await os.exec("cd /outer; mv above old; mv link above; chmod 700 /inner");
    expect(status).toBe(1);
    expect(fs.statSync(join(outside, "inner")).mode & 0o777).toBe(0o755);
  });
});
