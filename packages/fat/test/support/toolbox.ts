import { readFileSync, writeFileSync } from "node:fs";
import { pennfatMain } from "../../src/node/internal.js";
import { BaseImage } from "./base-image.js";
import { runTool, scratchDirectory } from "./run-tool.js";

/** An image in a scratch directory, and ways to run pennfat on it. */
export function toolbox(bytes: Uint8Array = BaseImage.blank().bytes) {
  const at = scratchDirectory();
  const path = at("disk.img");
  writeFileSync(path, bytes);
  const runWith = (options, ...words: string[]) => runTool(pennfatMain, [path, ...words], options);
  return {
    at,
    path,
    runWith,
    run: (...words: string[]) => runWith({}, ...words),
    script: (...lines: string[]) => runWith({ input: `${lines.join("\n")}\n` }),
    image: () => new BaseImage(readFileSync(path)),
  };
}
