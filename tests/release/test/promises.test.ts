/* promised.txt only grows. `npm run promise` adds to it what is new, and removes nothing. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { currentSurface } from "./surface.js";

const list = join(import.meta.dirname, "../promised.txt");

test("no public name, flag, command or option has disappeared", async () => {
  const promised = readFileSync(list, "utf8").split("\n").filter(Boolean);
  const current = new Set(await currentSurface());
  if (process.env.MODE === "promise") {
    writeFileSync(list, [...new Set([...promised, ...current])].sort().join("\n") + "\n");
  }
  expect(promised.filter((name) => !current.has(name))).toEqual([]);
});
