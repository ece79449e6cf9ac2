/* A file or directory that is swapped for a link, at any moment, does not lead a walk astray. */
import { decodeText, type Sys } from "@pennos/kernel";
import { describe, expect, onTestFinished, test } from "vitest";
import { completes } from "../src/commands/files/parts/failure.js";
import { interruptedAfter } from "./intercept.js";
import { bootSystem } from "./system.js";

const PREPARE = `rm -rf tree copy aside; mkdir -p tree/inner; echo mine > tree/inner/file`;
/** What lies outside the tree, and anything of it that has got out. */
const INSPECT = `find outside -printf '%p %m %u\\n'; grep -rl secret .`;

describe.each([
  ["tree/inner", "/root/outside"],
  ["tree/inner/file", "/root/outside/file"],
])("with %s swapped after each system call in turn", (swapped, target) => {
  test.for([
    "rm -r tree",
    "chmod -R 777 tree",
    "chown -R user1 tree",
    "cp -a tree copy",
    "find tree -delete",
    "grep -r . tree",
  ])("%s stays in its tree", (line) => expectNoEscape(line, swapped, target));
});

test("cp -a stays in the copy when a directory of that is swapped", () =>
  expectNoEscape("cp -a tree copy", "copy/inner", "/root/outside"));

async function expectNoEscape(line: string, swapped: string, target: string) {
  const { kernel, run } = await bootSystem();
  onTestFinished(() => kernel.shutdown());
  const root = async (script: string) => (await run(script, { user: "root" })).stdout;
  const before = await root(`mkdir -m 700 outside; echo secret > outside/file; ${INSPECT}`);
  expect(before).toBe("outside 700 root\noutside/file 644 root\n./outside/file\n");
  const argv = line.split(" ");
  let swaps = 0;

  for (let calls = 1, wasReached = true; wasReached; calls++) {
    wasReached = false;
    function* swap(sys: Sys) {
      wasReached = true;
      if (!(yield* completes(sys.rename(swapped, "aside")))) return;
      yield* sys.symlink(target, swapped);
      swaps++;
    }
    await root(PREPARE);
    let output = "";
    const stdout = { write: (bytes: Uint8Array) => void (output += decodeText(bytes)) };
    await kernel.start(interruptedAfter(calls, argv[0], swap), { user: "root", argv, stdout })
      .status;
    expect(output).not.toContain("secret");
    expect(await root(INSPECT)).toBe(before);
  }
  expect(swaps).toBeGreaterThan(1);
}
