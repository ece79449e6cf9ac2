/* The two lists of what must keep working. They only grow. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { currentSurface, type Names } from "./surface.js";
import { binaryNamed, node } from "./workspace.js";

const list = join(import.meta.dirname, "../promised.txt");
const script = join(import.meta.dirname, "../promised.sh");

/** Each line is a subject, and then a colon and its names if it has any. */
function parse(text: string): Names[] {
  const lines = text.trimEnd().split("\n");
  return lines
    .map((line) => line.split(": "))
    .map(([subject, names]) => [subject, names?.split(" ") ?? []]);
}

function print(surface: Map<string, Set<string>>) {
  const lines = [...surface.keys()].sort().map((subject) => {
    const names = [...surface.get(subject)!].sort().join(" ");
    return names ? `${subject}: ${names}\n` : `${subject}\n`;
  });
  return lines.join("");
}

function bySubject(entries: Names[]) {
  const surface = new Map<string, Set<string>>();
  for (const [subject, names] of entries) {
    surface.set(subject, new Set([...(surface.get(subject) ?? []), ...names]));
  }
  return surface;
}

test("no public name, flag, command or option has disappeared", async () => {
  const promised = parse(readFileSync(list, "utf8"));
  const found = await currentSurface();
  // This is `npm run promise`, which adds what is new and removes nothing.
  if (process.env.MODE === "promise")
    writeFileSync(list, print(bySubject([...promised, ...found])));

  const current = bySubject(found);
  const missing = promised.flatMap(([subject, names]) => {
    const kept = current.get(subject);
    if (!kept) return [subject];
    return names.filter((name) => !kept.has(name)).map((name) => `${subject}: ${name}`);
  });
  expect(missing).toEqual([]);
});

test("the commands that read their own arguments still take every word", async () => {
  const args = [binaryNamed("pennos").path, "--memory", "-c", readFileSync(script, "utf8")];
  expect(await node(args)).toEqual({ status: 0, stdout: "all tried\n", stderr: "" });
});

test.for(["exit", "quit"])("pennfat still takes mkfs --force, umount and %s", async (exit) => {
  const cwd = mkdtempSync(join(tmpdir(), "pennos-promises-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const input = `mkfs disk 1 0\nmkfs --force disk 1 0\nmount disk\numount\n${exit}\n`;
  const result = await node([binaryNamed("pennfat").path], { cwd, input });
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
});
