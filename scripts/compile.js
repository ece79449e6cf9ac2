// Type-checks and compiles the package in the current directory. TypeScript 7 does that in a fifth
// of the time, but lacks the API that ESLint needs, so version 6 is installed as well.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const tsc = join(import.meta.dirname, "node_modules/typescript-7/bin/tsc");
const { status } = spawnSync(process.execPath, [tsc], { stdio: "inherit" });
if (status !== 0) process.exit(1);
