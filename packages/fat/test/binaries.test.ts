import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { toolbox } from "./support/toolbox.js";
import { formatted } from "./support/volumes.js";

const manifestUrl = new URL("../package.json", import.meta.url);
const { bin, version } = JSON.parse(readFileSync(manifestUrl, "utf8"));
const pathOf = (name) => fileURLToPath(new URL(bin[name], manifestUrl));
const run = (name, ...args) =>
  spawnSync(process.execPath, [pathOf(name), ...args], { encoding: "utf8" });

test.each(Object.keys(bin))("%s is a script with --help and --version", (name) => {
  expect(readFileSync(pathOf(name), "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(run(name, "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(run(name, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: ${name} `),
  });
});

test("a binary exits with its tool's status", () => {
  expect(run("fsck.pennfat", toolbox().at("missing"))).toMatchObject({ status: 8, stdout: "" });
});

test("pennfat ends quietly when its reader goes away", async () => {
  const { path, runWith } = toolbox(formatted(4, 2).bytes());
  await runWith({ input: new Uint8Array(1_500_000) }, "cat", "-w", "large");
  const child = spawn(process.execPath, [pathOf("pennfat"), path, "cat", "large"]);
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect({ errors, status }).toEqual({ errors: [], status: 0 });
});

test.skipIf(process.platform === "win32")("pennfat unmounts when a signal ends it", async () => {
  const { at, path, image } = toolbox();
  const child = spawn(process.execPath, [pathOf("pennfat"), path]);
  child.stdin.write("touch kept\nls\n");
  await once(child.stdout, "data");
  child.kill("SIGTERM");
  expect(await once(child, "close")).toEqual([143, null]);
  expect(image().list()).toMatchObject([{ name: "kept" }]);
  expect(image().bytes).toHaveLength(32_768);
  expect(readdirSync(at())).toEqual(["disk.img"]);
});

test.skipIf(process.platform === "win32").each([
  ["a script", [], "touch a\nls\nrm a\nunmount\n"],
  ["one command", ["touch", "a"], ""],
  ["a long copy", ["cat", "-w", "a"], "x".repeat(1_500_000)],
])("a host that refuses the writes of %s is reported once", (_, words, input) => {
  const before = formatted(4, 2).bytes();
  const { path, image } = toolbox(before);
  const command = [process.execPath, pathOf("pennfat"), path, ...words];
  const limited = ["-c", 'ulimit -f 1 && exec "$@"', "sh", ...command];
  const { status, stderr } = spawnSync("sh", limited, { input, encoding: "utf8" });
  expect(stderr).toMatch(/^pennfat: .*\(on the host: File too large\)\n$/);
  expect(status).toBe(1);
  expect(Buffer.compare(image().bytes, before)).toBe(0);
});
