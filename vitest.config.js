import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

const sources = [
  { find: /^@pennos\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
  { find: /^@pennos\/(\w+)\/node$/, replacement: `${packages}/$1/src/node/index.ts` },
  { find: "@pennos/shell/internal", replacement: `${packages}/shell/src/internal.ts` },
  { find: /^@pennos\/(\w+)\/internal$/, replacement: `${packages}/$1/src/node/internal.ts` },
];

// A test run by hand takes the other packages from source, and so needs no build. Turbo has just
// built them, and Node loads a build far sooner than Vitest can transform its source.
const isBuilt = process.env.TURBO_HASH !== undefined;

export default defineConfig({
  resolve: { alias: isBuilt ? [] : sources },
  test: {
    include: ["**/test/**/*.test.ts"],
    server: { deps: { external: [/\/dist\//] } },
    // No module holds state, so test files can share a worker's loaded modules.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
