import { constants, statSync } from "node:fs";
import { expect, test } from "vitest";
import { permissionsOf } from "../src/node/host-mode.js";

const { S_IFDIR, S_IFREG } = constants;

test.for([
  ["a directory on Windows can be entered", "win32", S_IFDIR | 0o666, 0o755],
  ["a file on Windows is writable by its owner alone", "win32", S_IFREG | 0o666, 0o644],
  ["a read-only file on Windows stays so", "win32", S_IFREG | 0o444, 0o444],
  ["other hosts keep all twelve bits", "darwin", S_IFDIR | 0o1777, 0o1777],
] as const)("%s", ([, platform, mode, expected]) => {
  expect(permissionsOf(Object.assign(statSync("."), { mode }), platform)).toBe(expected);
});
