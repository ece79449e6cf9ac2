// Makes a binary start quickly. Loading hundreds of modules and compiling them takes longer than
// most runs do, so a binary becomes one script, its bytecode, and a launcher for the two.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/**
 * Replaces the `dist/bin/NAME.js` that tsc made in `directory`. V8 compiles a function when it is
 * first called, so the bytecode is saved after a run with the arguments and input in `rehearsal`.
 * The result is a plain script, so the source cannot use top-level await.
 */
export async function bundleBinary(esbuild, directory, name, rehearsal) {
  const launcher = join(directory, "dist/bin", `${name}.js`);
  const bundle = launcher.replace(/\.js$/, ".bundle");
  mkdirSync(dirname(launcher), { recursive: true });
  rmSync(`${bundle}.cache`, { force: true });

  const { outputFiles } = await esbuild.build({
    entryPoints: [join(directory, "src/bin", `${name}.ts`)],
    absWorkingDir: directory,
    tsconfig: join(import.meta.dirname, "../tsconfig.json"),
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    format: "cjs",
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    logLevel: "warning",
  });
  // What is left that is not ASCII is in comments and regular expressions.
  const code = outputFiles[0].text.replace(/^#!.*/, "").replace(/[^\0-\x7f]/g, escape);
  writeFileSync(bundle, `(function (require, moduleUrl) {${code}})`);
  copyFileSync(join(import.meta.dirname, "launcher.cjs"), launcher);
  chmodSync(launcher, 0o755);
  // Node starts CommonJS sooner, so every binary in this directory must be bundled.
  writeFileSync(join(dirname(launcher), "package.json"), '{ "type": "commonjs" }\n');
  if (rehearsal) saveBytecode(launcher, `${bundle}.cache`, rehearsal);
}

function escape(character) {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function saveBytecode(launcher, cache, { args, input }) {
  const rehearse = `
    const script = require(process.argv[1]);
    process.on("exit", () => fs.writeFileSync(${JSON.stringify(cache)}, script.createCachedData()));`;
  const cwd = mkdtempSync(join(tmpdir(), "pennos-build-"));
  try {
    const command = ["--eval", rehearse, "--", launcher, ...args];
    execFileSync(process.execPath, command, { cwd, input, timeout: 120_000 });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
