import type { Main } from "@pennos/fat/internal";
import { HostWriter } from "./host-writer.js";
import { warn } from "./messages.js";
import { parseOptions, usage, UsageError } from "./options.js";
import { run } from "./run.js";
import { readVersion } from "./version.js";

/** The `pennos` command. Returns its exit status, once all its output is written. */
export async function main(args: string[]): Promise<number> {
  const [first = "", ...rest] = args;
  try {
    const tool = await loadTool(first);
    if (tool) return await tool(rest, `pennos ${first}`, readVersion());

    const options = parseOptions(args);
    if (!options.help && !options.version) return await run(options);
    const stdout = new HostWriter(1);
    void stdout.write(Buffer.from(options.help ? usage : `${readVersion()}\n`));
    await stdout.finish();
    return 0;
  } catch (error) {
    const isUsage = error instanceof UsageError;
    const message = error instanceof Error ? error.message : String(error);
    warn(isUsage ? `${message} (see 'pennos --help')` : message);
    return isUsage ? 2 : 1;
  }
}

async function loadTool(name: string): Promise<Main | undefined> {
  if (name !== "mkfs" && name !== "fsck" && name !== "fat") return undefined;
  return (await import("./disk-tools.js"))[name];
}
