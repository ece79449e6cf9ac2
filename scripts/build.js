// Builds the package in the current directory into an empty dist/, and says what of it is packed.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { notices } from "./notices.js";
import { packingList } from "./packing-list.js";

rmSync("dist", { recursive: true, force: true });
try {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc], { stdio: "inherit" });
} catch {
  process.exit(1);
}

if (existsSync("bundle.js")) {
  rmSync("dist/bin", { recursive: true, force: true });
  await import(pathToFileURL(resolve("bundle.js")));
  writeFileSync("dist/THIRD-PARTY-NOTICES", notices("."));
}

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync("dist/.npmignore", packingList(exports));
