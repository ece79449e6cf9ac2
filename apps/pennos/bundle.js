// Replaces tsc's dist/bin/pennos.js with a bundle: loading some hundreds of modules one by one
// would take longer than most scripts run. The library stays as tsc built it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
rmSync(join(here, "dist/bin"), { recursive: true, force: true });

const options = {
  absWorkingDir: here,
  outdir: "dist/bin",
  tsconfig: "../../tsconfig.json",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
  // Bundled CommonJS dependencies still call `require` for Node's own modules.
  banner: {
    js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);',
  },
};

await Promise.all([
  build({ ...options, entryPoints: ["src/bin/pennos.ts"], splitting: true }),
  build({ ...options, entryPoints: { "js-worker": "../../packages/guest/src/node/worker.ts" } }),
]);
