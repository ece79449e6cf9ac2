/* `#!/bin/js` programs in the whole product, and every example of one that we publish. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { sectionsOf } from "../../../packages/shell/dist/commands/system/manual/contents.js";
import { boot } from "../src/index.js";
import { pennos } from "./binary.js";
import { pennosInPty } from "./pty.js";

const app = join(import.meta.dirname, "..");
const os = await boot({ virtualTime: true });
afterAll(() => os.shutdown());

/** Runs `script` in a new directory. It must succeed, and write no error. */
async function outputOf(script: string) {
  const { status, stdout, stderr } = await os.exec(`mkdir $$ && cd $$ || exit\n${script}`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const read = (path: string) => readFileSync(join(app, "../..", path), "utf8");

describe("the example on the manual's page for", () => {
  test.for(sectionsOf([]).at(-1).pages)("$name", async ({ example }) => {
    expect(await outputOf(example.script)).toBe(example.output);
  });
});

test("each example in the guide prints what the guide says", async () => {
  const guide = read("docs/programs.md");
  const examples = [...guide.matchAll(/```js\n([^]*?)```\n\n```text\n([^]*?)```/g)];
  expect(examples).toHaveLength(guide.match(/```js/g).length);
  for (const [, program, output] of examples) {
    const script = `cat > demo <<'END'\n${program}END\nchmod +x demo; ./demo 2>&1; true`;
    expect(await outputOf(script)).toBe(output);
  }
});

describe("/usr/share/examples", () => {
  const examples = "/usr/share/examples";

  test("testing prints the manual's two lines, in the binary", () => {
    const script = `echo 'Hello World!' > testfile.txt; cp ${examples}/testing .; ./testing`;
    expect(pennos(["--memory", "-c", script])).toMatchObject({
      status: 0,
      stdout: "Print 1: Hello\nPrint 2: World!\n",
      stderr: "",
    });
  });

  test.each([
    ["f_open", "cat test.txt", "Hello world!"],
    ["f_write", "cat testfile.txt", "Hello world!"],
    ["f_close", "wc -c testfile.txt", "0 testfile.txt\n"],
    ["f_unlink", "ls", ""],
    ["signals", ":", "the alarm broke the loop\nS_SIGUSR1 is pending\nS_SIGUSR1 is delivered\n"],
    [
      "waiting",
      ":",
      "the child was stopped\nthe child was continued\nthe child was terminated\nthe child exited\n",
    ],
  ])("%s", async (name, check, output) => {
    expect(await outputOf(`${examples}/${name} && ${check}`)).toBe(output);
  });

  test("priorities shows shares of about 9:6:4", async () => {
    const output = await outputOf(`${examples}/priorities | sort`);
    const [high, low, middle] = output.match(/\d+/g).map(Number);
    expect(high / middle).toBeCloseTo(9 / 6, 0);
    expect(middle / low).toBeCloseTo(6 / 4, 0);
  });
});

test("a program is a stage of a pipeline, and ends when its reader does", async () => {
  expect(await outputOf(`js -e 'for (let i = 0; ; i++) console.log(i)' | head -n 2`)).toBe(
    "0\n1\n",
  );
});

test("console.log fails loudly when it cannot write", async () => {
  const { status, stderr } = await os.exec("js -e 'console.log(1)' >&-");
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: "-e:1: Error: cannot write to descriptor 1: EBADF\n",
  });
});

test("Ctrl-Z, fg and Ctrl-C work on a spinning program", async () => {
  const { type, waitFor } = await pennosInPty();
  type(
    `js -e 'p_signal(S_SIGCONT, () => console.log("back", 2)); console.log("spin", 1); for (;;);'\r`,
  );
  await waitFor(/^spin 1/m);
  type("\x1a");
  await waitFor(/Stopped[^]*\$$/);
  type("fg\r");
  await waitFor(/^back 2/m);
  type("\x03");
  await waitFor(/\^C\n.*\$$/);
  type("echo status $?\r");
  await waitFor("status 130");
});

describe("a script that uses the built packages", () => {
  function node(script: string) {
    const options = { cwd: app, encoding: "utf8", timeout: 50_000 } as const;
    return spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
  }

  test("is not kept alive by idle workers, and has none after shutdown", () => {
    const script = `
      import { boot } from "pennos";
      const threads = new Set();
      process.on("worker", (worker) => threads.add(worker.on("exit", () => threads.delete(worker))));
      process.on("exit", () => console.log(threads.size));
      const [idle, stopped] = [await boot(), await boot()];
      await stopped.exec("js -e 1");
      await stopped.shutdown();
      console.log(threads.size);
      await idle.exec("js -e 1");`;
    expect(node(script)).toMatchObject({ status: 0, stdout: "0\n1\n", stderr: "" });
  });
});
