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

function scratch() {
  const directory = mkdtempSync(join(tmpdir(), "pennos-promises-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return directory;
}

/** The subjects and names of `these` that `those` lacks. */
function beyond(these: Names[], those: Names[]) {
  const known = bySubject(those);
  return these.flatMap(([subject, names]) => {
    const shared = known.get(subject);
    if (!shared) return [subject];
    return names.filter((name) => !shared.has(name)).map((name) => `${subject}: ${name}`);
  });
}

test("no public name, flag, command or option has disappeared, and each is listed", async () => {
  const promised = () => parse(readFileSync(list, "utf8"));
  const found = await currentSurface();
  // This is `npm run promise`, which adds what is new and removes nothing.
  if (process.env.MODE === "promise") {
    writeFileSync(list, print(bySubject([...promised(), ...found])));
  }
  expect(beyond(promised(), found), "these were promised").toEqual([]);
  expect(beyond(found, promised()), "if users need these, run `npm run promise`").toEqual([]);
});

test("the commands that read their own arguments still take every word", async () => {
  const args = [binaryNamed("pennos").path, "--memory", "-c", readFileSync(script, "utf8")];
  expect(await node(args)).toEqual({ status: 0, stdout: "all tried\n", stderr: "" });
});

test.for(["exit", "quit"])("pennfat's commands take every flag, up to %s", async (exit) => {
  const cwd = scratch();
  const lines = [
    ...["mkfs disk 1 0", "mkfs --force disk 1 0", "mount disk", "touch a", "mkdir d"],
    ...["cat a -w b", "cat a -a b", "cp -r d -h d", "cp -r -h d e", "rm -r e", "umount", exit],
  ];
  const result = await node([binaryNamed("pennfat").path], { cwd, input: lines.join("\n") });
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
});

// The other binaries make their help from the declarations that they parse by.
test("pennos takes every flag that its help lists", async () => {
  const cwd = scratch();
  const uses = [
    "--memory --read-only --mount .:/mnt --user root --log log --trace trace -c :",
    "--memory --tick 1 --virtual-time --login -h -V --help --version",
  ].map((use) => use.split(" "));
  const listed = bySubject(parse(readFileSync(list, "utf8"))).get("binary pennos")!;
  const flags = [...listed].filter((name) => name.startsWith("-"));
  expect(uses.flat()).toEqual(expect.arrayContaining(flags));
  for (const use of uses) {
    const result = await node([binaryNamed("pennos").path, ...use], { cwd });
    expect(result).toMatchObject({ status: 0, stderr: "" });
  }
});
