// Node takes longer to find and link a hundred modules than to run them, so each entry of a package
// ships as one module, with shared chunks. It also takes in the packages in `inlinedDependencies`:
// those install megabytes of source maps and other builds, of which we use one file.
import { builtinModules } from "node:module";
import * as esbuild from "esbuild";

/** Rewrites a package's entries in `dist/`, or else its `inlinedModules`, to hold what they import. */
export async function inlineImports({ exports, dependencies, inlinedModules }) {
  await esbuild.build({
    entryPoints: inlinedModules ?? Object.values(exports).map((entry) => entry.default),
    outbase: "dist",
    outdir: "dist",
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2023",
    mainFields: ["module", "main"],
    external: [...Object.keys(dependencies), ...builtinModules, "node:*"],
    logLevel: "warning",
  });
}
