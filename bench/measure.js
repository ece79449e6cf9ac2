// Times whole processes. Subjects take turns, so a change in the machine's load falls on all alike.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const GNU_TIME = "/usr/bin/time";
const root = join(import.meta.dirname, "..");

export const pennos = [process.execPath, join(root, "apps/pennos/dist/bin/pennos.js")];
export const pennfat = [process.execPath, join(root, "packages/fat/dist/bin/pennfat.js")];
export const fsck = [process.execPath, join(root, "packages/fat/dist/bin/fsck-pennfat.js")];
export const mkfs = [process.execPath, join(root, "packages/fat/dist/bin/mkfs-pennfat.js")];
export const canMeasureMemory = spawnSync(GNU_TIME, ["-f", "%M", "true"]).status === 0;

/** Runs a command to its end, and returns its output. */
export function run([file, ...args], cwd) {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const { status, stdout, stderr, error } = spawnSync(file, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${file} failed: ${error?.message ?? stderr}`);
  return stdout;
}

export function isInstalled(program) {
  return spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;
}

export function inScratchDirectory(work) {
  const directory = mkdtempSync(join(tmpdir(), "pennos-bench-"));
  try {
    return work(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

/**
 * A subject is `{ command, prepare?, answer?, rounds? }`. Each run has an empty directory, which
 * `prepare` fills off the clock. The answer is the output, or what `answer` finds afterwards.
 * Returns each subject's median seconds, its peak memory in MiB, and its answer.
 */
export function compare(subjects, rounds) {
  const samples = Object.fromEntries(Object.keys(subjects).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, subject] of Object.entries(subjects)) {
      if (round < (subject.rounds ?? rounds)) samples[name].push(measureOnce(subject));
    }
  }
  return Object.fromEntries(
    Object.entries(samples).map(([name, runs]) => [name, summarise(name, runs)]),
  );
}

function measureOnce({ command, prepare, answer }) {
  return inScratchDirectory((directory) => {
    prepare?.(directory);
    const report = `${directory}.memory`;
    const start = performance.now();
    const output = run(
      canMeasureMemory ? [GNU_TIME, "-f", "%M", "-o", report, ...command] : command,
      directory,
    );
    const seconds = (performance.now() - start) / 1000;
    const memory = existsSync(report) ? Number(readFileSync(report, "utf8")) / 1024 : NaN;
    rmSync(report, { force: true });
    return { seconds, memory, answer: answer ? answer(directory) : output };
  });
}

function summarise(name, runs) {
  for (const { answer } of runs) expectAnswer(name, answer, runs[0].answer);
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    memory: Math.max(...runs.map(({ memory }) => memory)),
    answer: runs[0].answer,
  };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function expectAnswer(name, actual, expected) {
  if (actual === expected) return;
  throw new Error(`${name} answered ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
}
