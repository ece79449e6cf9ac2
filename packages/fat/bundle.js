// Replaces the compiled `pennfat` with one file. It is run once for each command of a script, and
// loading its sixty modules one by one takes longer than most commands do.
import { build } from "esbuild";

await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["src/bin/pennfat.ts"],
  outfile: "dist/bin/pennfat.js",
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
  // An `import` of one of Node's modules loads all its lazy parts, and a `require` does not. So
  // the body is CommonJS, and the banner gives it what it needs to run as an ES module.
  format: "cjs",
  define: { "import.meta.url": "moduleUrl" },
  banner: {
    js: `import { createRequire } from "node:module";
const moduleUrl = import.meta.url;
const require = createRequire(moduleUrl);`,
  },
});
