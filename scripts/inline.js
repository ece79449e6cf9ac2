// Some dependencies install megabytes of source maps and other builds, of which we use one file.
// A package names those in `inlinedDependencies`, and ships just the code that it calls.
import { readFileSync } from "node:fs";
import { builtinModules } from "node:module";

/** Rewrites these modules of `dist/`, so that they hold all they import but `dependencies`. */
export async function inlineDependencies(esbuild, modules) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  await esbuild.build({
    entryPoints: modules,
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
