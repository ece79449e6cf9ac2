import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { onTestFinished } from "vitest";
import type { Main } from "../../src/node/internal.js";

/** Gives paths in a directory that lasts as long as the test. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), "pennfat-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return (...names: string[]) => join(directory, ...names);
}

/** Runs a tool in this process. With `terminal`, its stdout and stderr claim to be one. */
export async function runTool(
  main: Main,
  args: string[],
  { input = "" as string | Uint8Array, env = {}, terminal = false } = {},
) {
  const [stdout, stderr] = [collector(terminal), collector(terminal)];
  const stdin = Readable.from([Buffer.from(input)]);
  const status = await main(args, undefined, "1.2.3", { stdin, stdout, stderr, env });
  const bytes = Buffer.concat(stdout.chunks);
  return { status, bytes, stdout: `${bytes}`, stderr: `${Buffer.concat(stderr.chunks)}` };
}

function collector(isTTY: boolean) {
  const chunks: Buffer[] = [];
  const write = (chunk, _, done) => (chunks.push(Buffer.from(chunk)), done());
  return Object.assign(new Writable({ write }), { chunks, isTTY });
}
