import { afterAll, describe, expect, test } from "vitest";
import { boot, bootForTest, printing } from "./system.js";

const MEMORY = 28 * 1024 * 1024;
const { kernel, run, workers } = await boot({ limits: { memory: MEMORY } });
afterAll(() => kernel.shutdown());

describe("memory", () => {
  test.each([
    ["large blocks", "const kept = []; for (;;) kept.push(new Uint8Array(1e6));"],
    ["small objects", "let list = null; for (;;) list = { list };"],
    ["strings", "const kept = []; for (;;) kept.push('x'.repeat(1000) + kept.length);"],
    ["objects in an async function", "let list; (async () => { for (;;) list = { list }; })();"],
    ["promises", "(function chain() { return Promise.resolve().then(chain); })();"],
  ])("runs out at the system's limit for %s", async (_, program) => {
    expect(await run(program)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(`^./prog.*out of memory \\(the memory limit is ${MEMORY} `),
    });
  });

  test("that was refused is an error that the program can catch", async () => {
    const program = `
      try { new Uint8Array(1e8); } catch (error) { console.log(error.message); }
      console.log(new Uint8Array(1e7).length);`;
    expect(await run(program)).toEqual(printing("out of memory", "10000000"));
  });

  test("that only cycles of garbage hold is collected", async () => {
    const program = `
      for (let i = 0; i < 5000; i++) {
        const cycle = { bytes: new Uint8Array(8192) };
        cycle.self = cycle;
      }`;
    expect(await run(program)).toEqual(printing());
  });

  test("bounds the workers that p_spawn starts", async () => {
    const program = `
      let count = 0;
      for (let pid; (pid = p_spawn(() => p_sleep(1e6))) > 0; count++) p_kill(pid, S_SIGSTOP);
      console.log(count, errno);`;
    expect(await run(program)).toEqual({
      ...printing("2 ENOMEM"),
      stderr: `p_spawn: Cannot allocate memory (the memory limit is ${MEMORY} bytes)\n`,
    });
    expect(workers.alive).toBeLessThanOrEqual(3);
  });

  test("bounds the arguments that children hold", async () => {
    const program = `
      const words = ["busy", "x".repeat(1e5)];
      for (let pid; (pid = p_spawn("/bin/busy", words)) > 0; ) p_kill(pid, S_SIGSTOP);
      console.log(errno);`;
    const small = await bootForTest({ limits: { memory: 9 * 1024 * 1024 } });
    expect((await small.run(program)).stdout).toBe("ENOMEM\n");
  });

  test("comes back from a child that was killed before it ever ran", async () => {
    const program = `
      for (let i = 0; i < 20; i++) {
        p_kill(p_spawn(() => {}), S_SIGKILL);
        p_wait(0);
      }`;
    expect(await run(program)).toEqual(printing());
  });

  test("by default has room for a chain of twenty-six spawned functions", async () => {
    const program = `
      function generation(depth) {
        if (depth === 26) return console.log("Gen_Z");
        p_spawn(generation, [depth + 1]);
        p_wait(0);
      }
      generation(0);`;
    expect(await (await bootForTest()).run(program)).toEqual(printing("Gen_Z"));
  });
});

describe("the stack", () => {
  test("has room for 10,000 calls", async () => {
    expect(await run("const sum = (n) => n && n + sum(n - 1); console.log(sum(10_000));")).toEqual(
      printing("50005000"),
    );
  });

  test.each([
    ["calls", "function f() { f(); } f();"],
    ["calls through built-in functions", "function f() { [1].map(f); } f();"],
    ["system calls", "function f() { W_WIFEXITED(0); [1].map(f); } f();"],
    ["brackets", "(".repeat(200_000)],
  ])("overflows with an error that names its limit, for %s", async (_, program) => {
    const { status, stderr } = await run(program);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^\.\/prog.*stack overflow \(the stack limit is 2097152 bytes\)\n/);
    expect(stderr.split("\n").length).toBeLessThan(15);
  });
});
