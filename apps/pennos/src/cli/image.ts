/* Which image file to boot. */
import { existsSync, mkdirSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { shellWord, warn } from "./messages.js";
import type { Options } from "./options.js";

const DEFAULT_DISK_SIZE = 256 * 1024 * 1024;

/** The path of the image, or undefined for a disk in memory. The default one is made if need be. */
export async function chooseImage({ image, memory }: Options): Promise<string | undefined> {
  if (memory) return undefined;
  if (image !== undefined) {
    if (existsSync(image)) return image;
    throw new Error(
      `${image}: No such file or directory (make it with: pennos mkfs ${shellWord(image)})`,
    );
  }

  const path = join(dataDirectory(), "pennos", "disk.img");
  if (!existsSync(path)) {
    const { createSystemImage } = await import("./disk-tools.js");
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    await createSystemImage(path, { size: DEFAULT_DISK_SIZE });
    warn(`made a new disk at ${path}`);
  }
  return path;
}

function dataDirectory(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (XDG_DATA_HOME && isAbsolute(XDG_DATA_HOME)) return XDG_DATA_HOME;
  const home = process.getBuiltinModule("node:os").homedir();
  if (process.platform === "win32") return LOCALAPPDATA || join(home, "AppData", "Local");
  if (process.platform === "darwin") return join(home, "Library", "Application Support");
  return join(home, ".local", "share");
}
