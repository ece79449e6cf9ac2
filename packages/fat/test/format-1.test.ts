/* Every release must open these two images. Never make them again: add another instead. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, Disk, MemoryDevice } from "../src/index.js";

const IMAGE_SIZE = 32768;
const LONG_DIRECTORY = "/répertoire au nom très long, 長い名前";
const DEFAULT_OWNER = { uid: 7, gid: 8 };

/** Type, mode, owner, time and contents, by path. */
const extensions = {
  "/plain": "file 644 7:8 1700000000 no extension\n",
  "/empty": "file 644 7:8 1700000000 ",
  "/scattered": `file 644 7:8 1700000000 ${"0123456789".repeat(100)}`,
  "/home": "directory 755 7:8 1700000000 ",
  "/home/ada": "directory 750 1000:1001 1700000000 ",
  "/home/ada/secret": "file 600 1000:1001 86400 mine\n",
  "/home/dangling": "symlink 777 7:8 1700000000 /nowhere",
  "/link": "symlink 777 7:8 1700000000 home/ada/secret",
  "/tmp": "directory 1777 0:0 1700000000 ",
  "/setuid": "file 4755 70000:70001 1700000000 #!/bin/sh\n",
  "/mode only": "file 640 7:8 1700000000 640\n",
  [`/${"n".repeat(255)}`]: "file 644 7:8 1700000000 longest\n",
  "/\x01starts like a deleted slot": "file 644 7:8 1700000000 one\n",
  [LONG_DIRECTORY]: "directory 755 7:8 1700000000 ",
  [`${LONG_DIRECTORY}/a long name inside a long name.txt`]: "file 644 7:8 1700000000 nested\n",
};

/** The same tree after one more commit, which has reached only the journal. */
const afterJournal = {
  ...extensions,
  "/plain": "file 644 7:8 1700000000 in a journal\n",
  "/empty": undefined,
  "/setuid": undefined,
  "/tmp/moved": extensions["/setuid"],
  "/home/a new file with a name of many bytes": "file 644 7:8 1700000000 pending\n",
};

function fixture(name: string) {
  return new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
}

async function treeOn(device: MemoryDevice, readOnly = false) {
  const disk = await Disk.open(device, { readOnly });
  disk.volume.defaultOwner = DEFAULT_OWNER;
  const tree = {};
  const directories = [""];
  for (const directory of directories) {
    for (const name of await disk.readdir(`${directory}/`)) {
      const path = `${directory}/${name}`;
      const { type, mode, uid, gid, mtime } = await disk.lstat(path);
      let contents = "";
      if (type === "directory") directories.push(path);
      else contents = await (type === "symlink" ? disk.readlink(path) : disk.readText(path));
      tree[path] = `${type} ${mode.toString(8)} ${uid}:${gid} ${mtime} ${contents}`;
    }
  }
  await disk.close();
  return tree;
}

describe.for([
  { name: "extensions.img", tree: extensions },
  { name: "pending-journal.img", tree: afterJournal },
])("$name", ({ name, tree }) => {
  test("has every file, and reading it changes no byte", async () => {
    const device = new MemoryDevice(fixture(name));
    expect(await treeOn(device, true)).toEqual(tree);
    expect(Buffer.compare(device.bytes(), fixture(name))).toBe(0);
  });

  test("has every file, and no journal, after a writer has closed it", async () => {
    const device = new MemoryDevice(fixture(name));
    expect(await treeOn(device)).toEqual(tree);
    expect(device.size).toBe(IMAGE_SIZE);
    expect(await treeOn(device)).toEqual(tree);
  });

  test("needs no repair", () => {
    expect(check(new MemoryDevice(fixture(name))).findings).toEqual([]);
  });
});

test("the pending commit is in the journal alone", async () => {
  const withoutJournal = fixture("pending-journal.img").subarray(0, IMAGE_SIZE);
  expect(await treeOn(new MemoryDevice(withoutJournal))).toEqual(extensions);
});
