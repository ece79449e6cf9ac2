import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { pennosInPty } from "./pty.js";
import { programs, runaways } from "./runaways.js";

const HEAP = "--max-old-space-size=768";
const PATIENCE = 180_000;

function measure(script: string, ...args: string[]) {
  const command = [HEAP, "--expose-gc", join(import.meta.dirname, script), ...args];
  return JSON.parse(execFileSync(process.execPath, command, { timeout: PATIENCE }).toString());
}

test("systems and values take little more than they count, and calls leave nothing behind", () => {
  const { perSystem, growth, appending, patterns } = measure("measure-memory.js", "50", "3000");
  expect(perSystem).toBeLessThan(0.7);
  expect(growth).toBeLessThan(1);
  expect(appending).toBeLessThan(4);
  expect(patterns).toBeLessThan(5);
});

describe("with the default limits and a 768 MiB heap", () => {
  let results;
  beforeAll(() => {
    results = measure("run-runaways.js");
  }, PATIENCE);

  test.for(Object.entries(runaways))("%s ends, and the next command runs", ([name, expected]) => {
    const { status, stderr, next } = results[name];
    if (expected.error) {
      expect(stderr).toContain(expected.error);
      expect(status).not.toBe(0);
    } else {
      expect(status).toBe(expected.timeout ? 124 : expected.status);
    }
    expect(next).toBe("next\n");
  });

  test("Ctrl-C stops each runaway", { timeout: PATIENCE }, async () => {
    const { type, waitFor } = await pennosInPty(["--memory"], { env: { NODE_OPTIONS: HEAP } });
    for (const [name, text] of Object.entries(programs)) {
      type(`printf '%s\\n' '${text.split("\n").join("' '")}' > ${name}; chmod +x ${name}\r`);
    }
    for (const [index, { script }] of Object.values(runaways).entries()) {
      // The loop keeps going even those that a limit ends at once.
      const loop = `while :; do (${script}) > /dev/null 2>&1; done`;
      type(`(sleep 0.2 && echo running $((${index})) & ${loop})\r`);
      await waitFor(new RegExp(`running ${index}$`));
      type("\x03");
      await waitFor(/\$$/);
      // As POSIX asks, what a script has put in the background ignores Ctrl-C, and must be killed.
      type(`status=$?; kill -9 -1 2> /dev/null; echo status $status of ${index}\r`);
      await waitFor(`status 130 of ${index}\n`);
    }
    type("head -n 1 spin hoard | grep -c js\r");
    await waitFor(/^2$/m);
  });
});
