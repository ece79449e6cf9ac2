import { geometry } from "@pennos/fat";
import { expect, test } from "vitest";
import { bootSystem, run } from "./system.js";

const limits = { memory: 1 << 20 };

test.for(["-i", "-i.bak"])("sed %s on a full disk leaves the file as it was", async (option) => {
  const script = `seq 20000 > f; yes > filler 2> /dev/null; sed ${option} p f; echo $?
    seq 20000 | cmp - f; ls`;
  const { stdout, stderr } = await run(script, {}, { disk: { geometry: geometry(4, 1) } });
  expect(stderr).toContain("No space left on device");
  expect(stdout).toBe("4\nf\nfiller\n");
});

test("sed -i that is killed leaves the file as it was", async () => {
  const script = "seq 3 > f; timeout -s KILL 0.1 sed -i 's/1/x/; 3{:a;ba}' f; cat f";
  expect((await run(script)).stdout).toBe("1\n2\n3\n");
});

test.for([
  ["TERM", 143],
  ["INT", 130],
  ["HUP", 129],
])(
  "sed -i that gets SIG%s dies of it, and leaves nothing beside the file",
  async ([signal, status]) => {
    const script = `seq 3 > f; timeout -p -s ${signal} 0.1 sed -i 's/1/x/; 3{:a;ba}' f; echo $?; cat f; ls`;
    expect((await run(script)).stdout).toBe(`${status}\n1\n2\n3\nf\n`);
  },
);

test("sed -i that fails in mid-run leaves the file, and nothing beside it", async () => {
  const script = "seq 3 > f; sed -i '3{:a;s/.*/&&/;ba}' f; echo $?; cat f; ls";
  expect((await run(script, {}, { limits })).stdout).toBe("4\n1\n2\n3\nf\n");
});

test.for([
  "echo x | sed ':a;s/.*/&&/;ba'",
  "yes | sed -n H",
  "yes abcdefghijklmnopqrstuvwxyz | sed ':a;N;ba'",
  "echo x | sed -e :a -e 'a x' -e ba",
  "sed p /dev/zero",
  "grep x /dev/zero",
  "yes | grep -B 999999999 x",
  "yes | grep -f - /dev/null",
])("%s stops at the memory limit", async (script) => {
  const { status, stderr } = await run(script, {}, { limits });
  expect(stderr).toContain("memory limit");
  expect(status).not.toBe(0);
});

test("grep and sed stream more than the memory limit", async () => {
  const system = await bootSystem({ limits });
  const { stdout } = await system.run(
    "seq -f %060g 30000 | grep -B2 . | sed 's/^0*//' | sed '$!N;$!D'",
  );
  await system.kernel.shutdown();
  expect(stdout).toBe("29999\n30000\n");
});

test("expr refuses nesting past the limit, and takes what is within it", async () => {
  const nested = (depth: number) => `expr ${"\\( ".repeat(depth)}1${" \\)".repeat(depth)}`;
  expect((await run(nested(990))).stdout).toBe("1\n");
  expect(await run(nested(5000))).toMatchObject({
    status: 2,
    stderr: "expr: nested too deeply: the nesting limit is 1000\n",
  });
});
