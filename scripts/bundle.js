// Makes a binary start quickly. Loading hundreds of modules and compiling them takes longer than
// most runs do, so a binary becomes a launcher, a few large scripts, and their bytecode. One script
// holds all that is imported statically. What is loaded later is in other parts, beside it.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

export const buildOptions = {
  tsconfig: join(import.meta.dirname, "../tsconfig.json"),
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
};

/**
 * Replaces the `dist/bin/NAME.js` that tsc made in `directory`. V8 compiles a function when it is
 * first called, so the bytecode is saved after `rehearsals`: runs, each with its arguments and input.
 * The parts are plain scripts, so the source cannot use top-level await.
 *
 * `standIns` maps a module's path to the source that takes its place until it is needed. That
 * source gets the real module's exports by calling `loadPart()`.
 */
export async function bundleBinary(
  esbuild,
  directory,
  name,
  rehearsals = [],
  standIns = new Map(),
) {
  const output = join(directory, "dist/bin");
  const [launcher, parts] = [".js", ".parts"].map((ending) => join(output, name + ending));
  fs.rmSync(parts, { recursive: true, force: true });
  fs.mkdirSync(parts, { recursive: true });

  await compile(esbuild, join(directory, "src/bin", `${name}.ts`), join(parts, "main"), standIns);

  fs.copyFileSync(join(import.meta.dirname, "launcher.cjs"), launcher);
  fs.chmodSync(launcher, 0o755);
  // Node starts CommonJS sooner, so every binary in this directory must be bundled.
  fs.writeFileSync(join(output, "package.json"), '{ "type": "commonjs" }\n');
  saveBytecode(launcher, rehearsals);
}

/** Writes `entry` and all that it imports to `target`.js, and the later parts beside that. */
async function compile(esbuild, entry, target, standIns = new Map()) {
  const late = [...standIns.keys()].map((path) => ({ in: `late:${path}`, out: partName(path) }));
  const { outputFiles } = await esbuild.build({
    ...buildOptions,
    entryPoints: [{ in: entry, out: basename(target) }, ...late],
    absWorkingDir: dirname(entry),
    outdir: dirname(target),
    write: false,
    splitting: true,
    minify: true,
    plugins: [dynamicImports(esbuild, dirname(target)), lateModules(entry, standIns)],
  });
  for (const { path, text } of outputFiles) fs.writeFileSync(path, await toScript(esbuild, text));
}

function partName(path) {
  return basename(dirname(path));
}

/** What is loaded with `import()` is a part that shares no module with the rest. */
function dynamicImports(esbuild, parts) {
  const setup = (build) =>
    build.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import" || path.startsWith("node:")) return undefined;
      const entry = await build.resolve(path, { kind: "import-statement", resolveDir });
      const name = path.replace(/^\W+|\.js$/g, "").replaceAll("/", "-");
      await compile(esbuild, entry.path, join(parts, name));
      return { path: `./${name}.js`, external: true };
    });
  return { name: "dynamic-imports", setup };
}

/**
 * A module with a stand-in is a part that shares modules with `entry`. It also imports `entry`, or
 * esbuild would cut what that needs into a piece for each set of parts that share it.
 */
function lateModules(entry, standIns) {
  const quoted = JSON.stringify;
  function setup(build) {
    build.onResolve({ filter: /^late:/ }, ({ path }) => ({
      path: path.slice(5),
      namespace: "late",
    }));
    build.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
      contents: `export * from ${quoted(entry)}; export * from ${quoted(path)};`,
    }));
    build.onResolve({ filter: /./, namespace: "late" }, ({ path }) => ({
      path,
      suffix: path === entry ? "" : "?real",
    }));
    build.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => {
      if (suffix || !standIns.has(path)) return undefined;
      const loadPart = `const loadPart = () => requirePart("./${partName(path)}.js");`;
      return { contents: loadPart + standIns.get(path) };
    });
  }
  return { name: "late-modules", setup };
}

/** A part as a function, in ASCII, since Node cannot save the bytecode of an ES module. */
async function toScript(esbuild, source) {
  // Left to esbuild, each use of a name from another part, or from `* as`, would call a getter.
  const code = source
    .replace(/^#!.*\n/, "")
    .replace(/import\*as ([\w$]+) from("node:\w+")/g, "const $1=require($2)")
    .replace(/import(\{[^}]*\})from("\.\/[\w-]+\.js")/g, (_, names, part) => {
      return `const${names.replaceAll(" as ", ":")}=require(${part})`;
    });
  const script = await esbuild.transform(code, {
    format: "cjs",
    platform: "node",
    target: "node20",
    minify: true,
    lineLimit: 200,
    define: { "import.meta.url": "moduleUrl", requirePart: "require" },
    supported: { "dynamic-import": false },
  });
  // What esbuild leaves that is not ASCII is in comments and regular expressions.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `(function (require, module, moduleUrl) {${script.code.replace(/[^\0-\x7f]/g, escape)}})`;
}

/** Each run starts from the bytecode of those before it, and adds its own. */
function saveBytecode(launcher, rehearsals) {
  const rehearse = `
    const parts = require(process.argv[1]);
    process.on("exit", () => {
      for (const [file, { script }] of parts) fs.writeFileSync(file + ".cache", script.createCachedData());
    });`;
  const cwd = fs.mkdtempSync(join(tmpdir(), "pennos-build-"));
  try {
    for (const { args, input } of rehearsals) {
      const command = ["--eval", rehearse, "--", launcher, ...args];
      execFileSync(process.execPath, command, { cwd, input, timeout: 120_000 });
    }
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}
