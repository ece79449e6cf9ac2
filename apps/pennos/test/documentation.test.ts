/*
 * Runs every JavaScript example that starts with an import, against the built packages. A comment
 * after `console.log(...)` is what that line must print.
 */
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { scratch } from "./binary.js";

const app = join(import.meta.dirname, "..");
const root = join(app, "../..");
const within = (directory: string) =>
  fs.readdirSync(join(root, directory)).map((name) => join(directory, name));
const pages = [
  "README.md",
  "apps/pennos/README.md",
  ...within("docs"),
  ...within("packages").map((path) => join(path, "README.md")),
]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: fs.readFileSync(join(root, path), "utf8") }));

const examples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```js\n(import [^]*?)^```$/gm)].map(([, code], index) => ({
    path,
    number: index + 1,
    code,
  })),
);

test.for(examples)("example $number in $path prints what it says", async ({ code }) => {
  const cwd = scratch();
  fs.mkdirSync(join(cwd, "node_modules"));
  fs.symlinkSync(app, join(cwd, "node_modules/pennos"), "junction");
  fs.symlinkSync(join(app, "node_modules/@pennos"), join(cwd, "node_modules/@pennos"), "junction");
  fs.writeFileSync(join(cwd, "example.mjs"), code);
  const { stdout } = await promisify(execFile)(process.execPath, ["example.mjs"], {
    cwd,
    timeout: 50_000,
  });
  const expected = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm)].map(
    ([, line]) => `${line}\n`,
  );
  expect(expected).not.toEqual([]);
  expect(stdout).toBe(expected.join(""));
});

test.for(pages)("the links and source paths in $path lead somewhere", ({ path, text }) => {
  const links = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) =>
    join(dirname(path), link),
  );
  const sources = [
    ...text.matchAll(/`(?:packages\/)?((?:fat|kernel|shell|mkfs|guest)\/(?:src|test)\/[\w./-]*)`/g),
  ];
  const targets = [...links, ...sources.map(([, source]) => join("packages", source))];
  expect(targets.filter((target) => !fs.existsSync(join(root, target)))).toEqual([]);
});
