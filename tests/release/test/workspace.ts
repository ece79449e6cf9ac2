/* What the workspace publishes, and a way to run programs on it. */
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "../../..");

export function manifestIn(directory: string) {
  return JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));
}

export const packages = ["fat", "kernel", "shell", "mkfs", "guest"]
  .map((name) => join(root, "packages", name))
  .concat(join(root, "apps/pennos"))
  .map((directory) => ({ ...manifestIn(directory), directory }));

export const binaries = packages.flatMap(({ bin = {}, directory, version }) =>
  Object.keys(bin).map((name) => ({ name, version, path: join(directory, bin[name]) })),
);

export function binaryNamed(name: string) {
  return binaries.find((binary) => binary.name === name)!;
}

/** The arguments are for Node: a script, and then its own. */
export function node(args: string[], options = {}) {
  return run(process.execPath, args, options);
}

/** Runs npm, or a binary that it installed. On Windows those are batch files, which need a shell. */
export function command(file: string, args: string[], options = {}) {
  if (process.platform !== "win32") return run(file, args, options);
  const line = [file, ...args].map((word) => (/^[\w-]+$/.test(word) ? word : `"${word}"`));
  return run(line.join(" "), [], { ...options, shell: true });
}

export function run(file: string, args: string[], { input = "", ...options } = {}) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(file, args, { timeout: 280_000, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    // A program that ends without reading its input is no failure of the test.
    child.stdin!.on("error", () => {}).end(input);
  });
}

/** The standard output of a run that must succeed. */
export async function outputOf(running: ReturnType<typeof run>) {
  const { status, stdout, stderr } = await running;
  if (status !== 0) throw new Error(`status ${status}\n${stdout}${stderr}`);
  return stdout;
}
