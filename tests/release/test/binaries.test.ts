import { describe, expect, test } from "vitest";
import { binaries, binaryNamed, node } from "./workspace.js";

const pennos = binaryNamed("pennos");
const programs = [
  ...binaries.map(({ name, path, version }) => ({ name, version, start: [path] })),
  ...["mkfs", "fsck", "fat"].map((tool) => ({
    name: `pennos ${tool}`,
    version: pennos.version,
    start: [pennos.path, tool],
  })),
];

describe.concurrent.for(programs)("$name", ({ name, version, start }) => {
  const run = (...args) => node([...start, ...args]);

  test("has --help", async () => {
    expect(await run("--help")).toEqual({
      status: 0,
      stdout: expect.stringContaining(`Usage: ${name} `),
      stderr: "",
    });
  });

  test("has --version", async () => {
    expect(await run("--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  });

  test("refuses an unknown flag in one plain line on stderr", async () => {
    const { status, stdout, stderr } = await run("--no-such-flag");
    expect(status).toBeGreaterThan(0);
    expect(stdout).toBe("");
    expect(stderr).toMatch(new RegExp(`^${name}: [ -~]*--no-such-flag[ -~]*\n$`));
  });
});
