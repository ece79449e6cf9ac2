// Makes a binary start quickly. Loading hundreds of modules and compiling them takes longer than
// most runs do, so a binary becomes one script, its bytecode, and a launcher for the two.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/**
 * Replaces the `dist/bin/NAME.js` that tsc made in `directory`. V8 compiles a function when it is
 * first called, so the bytecode is saved after a run with the arguments and input in `rehearsal`.
 * The result is a plain script, so the source cannot use top-level await.
 */
export async function bundleBinary(esbuild, directory, name, rehearsal) {
  const output = join(directory, "dist/bin");
  const [launcher, bundle] = [".js", ".bundle"].map((ending) => join(output, name + ending));
  fs.mkdirSync(output, { recursive: true });
  fs.rmSync(`${bundle}.cache`, { force: true });

  const code = await compile(esbuild, join(directory, "src/bin", `${name}.ts`), output);
  fs.writeFileSync(bundle, `(function (require, moduleUrl) {${code}})`);
  fs.copyFileSync(join(import.meta.dirname, "launcher.cjs"), launcher);
  fs.chmodSync(launcher, 0o755);
  // Node starts CommonJS sooner, so every binary in this directory must be bundled.
  fs.writeFileSync(join(output, "package.json"), '{ "type": "commonjs" }\n');
  if (rehearsal) saveBytecode(launcher, `${bundle}.cache`, rehearsal);
}

/** `entry` and all that it imports, as CommonJS in ASCII. */
async function compile(esbuild, entry, output) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    absWorkingDir: dirname(entry),
    tsconfig: join(import.meta.dirname, "../tsconfig.json"),
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    format: "cjs",
    minify: true,
    lineLimit: 200,
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    plugins: [lazyParts(esbuild, output)],
    logLevel: "warning",
  });
  // What esbuild leaves that is not ASCII is in comments and regular expressions.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return outputFiles[0].text.replace(/^#!.*/, "").replace(/[^\0-\x7f]/g, escape);
}

/** What is loaded with `import()` goes in a file of its own, which shares no module with the rest. */
function lazyParts(esbuild, output) {
  const setup = (build) =>
    build.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import" || path.startsWith("node:")) return undefined;
      const entry = await build.resolve(path, { kind: "import-statement", resolveDir });
      const file = `${path.replace(/^\W+|\.js$/g, "").replaceAll("/", "-")}.part.js`;
      fs.writeFileSync(join(output, file), await compile(esbuild, entry.path, output));
      return { path: `./${file}`, external: true };
    });
  return { name: "lazy-parts", setup };
}

function saveBytecode(launcher, cache, { args, input }) {
  const rehearse = `
    const script = require(process.argv[1]);
    process.on("exit", () => fs.writeFileSync(${JSON.stringify(cache)}, script.createCachedData()));`;
  const cwd = fs.mkdtempSync(join(tmpdir(), "pennos-build-"));
  try {
    const command = ["--eval", rehearse, "--", launcher, ...args];
    execFileSync(process.execPath, command, { cwd, input, timeout: 120_000 });
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}
