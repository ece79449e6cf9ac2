// The disk tools against mtools on FAT16, and the cost of a full image.
import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  compare,
  expectAnswer,
  fsck,
  inScratchDirectory,
  isInstalled,
  mkfs,
  pennfat,
  pennos,
  run,
} from "./measure.js";
import { atMost, memory, printRow, seconds, startTable } from "./table.js";

const SMALL_FILES = 5000;

const ours = {
  format: [...mkfs, "disk.img", "32", "4"],
  copyIn: (from) => [...pennfat, "disk.img", "cp", "-r", "-h", from, "copy"],
  copyOut: [...pennfat, "disk.img", "cp", "-r", "copy", "-h", "out"],
};
const mtools = {
  format: [
    "mformat",
    "-C",
    "-i",
    "disk.img",
    "-T",
    "524160",
    "-c",
    "8",
    "-h",
    "16",
    "-s",
    "63",
    "::",
  ],
  copyIn: (from) => ["mcopy", "-s", "-i", "disk.img", from, "::copy"],
  copyOut: ["mcopy", "-s", "-i", "disk.img", "::copy", "out"],
};

export function benchDisk({ rounds }) {
  inScratchDirectory((directory) => {
    const [large, small] = [join(directory, "large"), join(directory, "small")];
    writeFileSync(large, randomBytes(200_000_000));
    mkdirSync(small);
    for (let i = 0; i < SMALL_FILES; i++) writeFileSync(join(small, `f${i}`), `record ${i}\n`);
    benchCopies(large, small, rounds);
    benchFullImages(directory, rounds);
  });
}

function benchCopies(large, small, rounds) {
  const hasMtools = isInstalled("mcopy");
  if (!hasMtools) console.log("mtools is missing. Install it with: apt-get install mtools");
  startTable("Copies", [
    "copy",
    "pennfat",
    "peak",
    "mcopy",
    "share of mcopy's time",
    "mcopy, then sync",
    "share of that",
  ]);

  const cases = [
    ["200 MB in", copyingIn, large, digestOfFile],
    ["200 MB out", copyingOut, large, digestOfFile],
    ["5,000 small files in", copyingIn, small, digestOfDirectory],
  ];
  for (const [name, subject, source, digest] of cases) {
    const subjects = { pennfat: subject(ours, source, digest) };
    if (hasMtools) subjects.mcopy = subject(mtools, source, digest);
    // pennfat flushes what it writes to an image, and mcopy does not.
    if (hasMtools && subject === copyingIn) subjects.synced = thenSync(subjects.mcopy);
    const results = compare(subjects, rounds);
    for (const [tool, { answer }] of Object.entries(results)) {
      expectAnswer(tool, answer, digest(source));
    }
    const { pennfat, mcopy, synced } = results;
    printRow([
      name,
      seconds(pennfat),
      memory(pennfat),
      seconds(mcopy),
      atMost(pennfat.seconds / mcopy?.seconds, 1.5),
      seconds(synced),
      atMost(pennfat.seconds / synced?.seconds),
    ]);
  }
}

function copyingIn(tool, source, digest) {
  return {
    prepare: (directory) => run(tool.format, directory),
    command: tool.copyIn(source),
    answer(directory) {
      run(tool.copyOut, directory);
      return digest(join(directory, "out"));
    },
  };
}

function copyingOut(tool, source, digest) {
  return {
    prepare: (directory) =>
      [tool.format, tool.copyIn(source), ["sync", "disk.img"]].forEach((step) =>
        run(step, directory),
      ),
    command: tool.copyOut,
    answer: (directory) => digest(join(directory, "out")),
  };
}

function thenSync(subject) {
  return {
    ...subject,
    command: ["sh", "-c", '"$@" && sync -d disk.img', "sh", ...subject.command],
  };
}

function digestOfFile(path) {
  return createHash("sha1").update(readFileSync(path)).digest("hex");
}

function digestOfDirectory(path) {
  const hash = createHash("sha1");
  for (let i = 0; i < SMALL_FILES; i++) hash.update(readFileSync(join(path, `f${i}`)));
  return hash.digest("hex");
}

function benchFullImages(directory, rounds) {
  const fillRest = "cat /dev/zero > rest 2> /dev/null; :";
  const manyFiles =
    "for d in $(seq 60); do mkdir $d; for f in $(seq 1000); do echo $f > $d/$f; done; done";
  const contents = {
    empty: ":",
    "full, two files": `cp /in/large .; ${fillRest}`,
    "full, 60,000 files": `${manyFiles}; ${fillRest}`,
    "full, 60,000 files in /": `cd /; for f in $(seq 60000); do echo $f > $f; done; ${fillRest}`,
  };
  const [boots, checks] = [{}, {}];
  for (const [index, [name, script]] of Object.entries(contents).entries()) {
    const image = join(directory, `${index}.img`);
    run([...pennos, "mkfs", image, "--size", "256M"]);
    run([...pennos, image, "--user", "root", "--mount", `${directory}:/in:ro`, "-c", script]);
    boots[name] = { command: [...pennos, image, "-c", "echo ready"] };
    checks[name] = { command: [...fsck, image] };
  }
  const booted = compare(boots, rounds * 3);
  const checked = compare({ node: { command: [process.execPath, "-e", ""] }, ...checks }, rounds);

  startTable("A 256 MiB image", [
    "image",
    "boot",
    "times an empty one's",
    "fsck",
    "seconds beyond Node's start",
  ]);
  for (const name of Object.keys(contents)) {
    expectAnswer(name, booted[name].answer, "ready\n");
    printRow([
      name,
      seconds(booted[name]),
      atMost(booted[name].seconds / booted.empty.seconds, 1.5),
      seconds(checked[name]),
      atMost(checked[name].seconds - checked.node.seconds, 1),
    ]);
  }
}
