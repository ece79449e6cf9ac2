// Builds the package in the current directory into an empty dist/, and says what of it is packed.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { notices } from "./notices.js";
import { packingList } from "./packing-list.js";

rmSync("dist", { recursive: true, force: true });
await import("./compile.js");

if (existsSync("bundle.js")) {
  rmSync("dist/bin", { recursive: true, force: true });
  await import(pathToFileURL(resolve("bundle.js")));
  writeFileSync("dist/THIRD-PARTY-NOTICES", notices("."));
}

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync("dist/.npmignore", packingList(exports));
