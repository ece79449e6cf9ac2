// Turbo restores a cached build over whatever dist/ holds, so a file can outlive its source. Each
// build therefore names the files to pack, and all others are ignored.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** The text of `dist/.npmignore`: the binaries, and what the manifest's `exports` lead to. */
export function packingList(exports) {
  const files = new Set(Object.values(exports).flatMap(Object.values).map(posix.normalize));
  for (const file of files) for (const next of referencesOf(file)) files.add(next);
  const binaries = existsSync("dist/bin") ? readdirSync("dist/bin", { recursive: true }) : [];
  for (const name of binaries) files.add(`dist/bin/${name.replaceAll("\\", "/")}`);
  files.add("dist/THIRD-PARTY-NOTICES");
  const kept = [...files].sort().map((file) => file.replace(/^dist/, "!"));
  return ["*", "!*/", ...kept, ""].join("\n");
}

/** The modules that a file imports or starts as a worker. Types lead to types. */
function referencesOf(file) {
  const ending = file.endsWith(".d.ts") ? ".d.ts" : ".js";
  const references = readFileSync(file, "utf8").matchAll(
    /(?:from |import |import\(|URL\()"(\.[^"]+)\.js"/g,
  );
  return Array.from(references, ([, path]) => posix.join(file, "..", path + ending));
}
