/* Runs the built `pennos` binary. */
import { spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { geometryForSize, MemoryDevice } from "@pennos/fat";
import { makeSystemDisk } from "@pennos/mkfs";
import { onTestFinished } from "vitest";

export const binary = join(import.meta.dirname, "../dist/bin/pennos.js");

/** A directory that is removed after the test. */
export function scratch() {
  const directory = mkdtempSync(join(tmpdir(), "pennos-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function pennos(args: string[], options: SpawnSyncOptions = {}) {
  const result = spawnSync(process.execPath, [binary, ...args], { timeout: 50_000, ...options });
  const { status, stdout, stderr } = result;
  return {
    status,
    stdout: stdout?.toString() ?? "",
    stderr: stderr?.toString() ?? "",
    bytes: stdout,
  };
}

/** Starts the binary and does not wait for it. */
export function startPennos(args: string[]) {
  const child = spawn(process.execPath, [binary, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (bytes) => (output.stdout += bytes));
  child.stderr.on("data", (bytes) => (output.stderr += bytes));
  const status = new Promise((resolve) =>
    child.on("close", (code, signal) => resolve(code ?? signal)),
  );
  return { child, output, status };
}

const systemDisk = new MemoryDevice();
await makeSystemDisk(systemDisk, { geometry: geometryForSize(2 << 20) });

/** A new system disk in a scratch directory. */
export function newImage() {
  const image = join(scratch(), "disk.img");
  writeFileSync(image, systemDisk.bytes());
  return image;
}
