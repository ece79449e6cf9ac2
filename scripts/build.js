// Builds the package in the current directory into an empty dist/, and says what of it is packed.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inlineImports } from "./inline.js";
import { notices } from "./notices.js";
import { packingList } from "./packing-list.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await import("./compile.js");
await inlineImports(manifest);
if (manifest.bin) {
  rmSync("dist/bin", { recursive: true, force: true });
  await import(pathToFileURL(resolve("bundle.js")));
}
if (manifest.bin || manifest.inlinedDependencies) {
  writeFileSync("dist/THIRD-PARTY-NOTICES", notices("."));
}
writeFileSync("dist/.npmignore", packingList(manifest.exports));
