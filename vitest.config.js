import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@pennos\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@pennos\/(\w+)\/node$/, replacement: `${packages}/$1/src/node/index.ts` },
      { find: "@pennos/shell/internal", replacement: `${packages}/shell/src/internal.ts` },
      { find: /^@pennos\/(\w+)\/internal$/, replacement: `${packages}/$1/src/node/internal.ts` },
    ],
  },
  test: {
    include: ["**/test/**/*.test.ts"],
    // No module holds state, so test files can share a worker's loaded modules.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
