// The commands, /bin/js and the editor are half of the binary, and most runs use little of them. So it
// starts with stand-ins that know only names, and loads a family of commands when one is first used.
import { join } from "node:path";
import { buildOptions } from "../../scripts/bundle.js";

const shell = join(import.meta.dirname, "../../packages/shell/src");
const families = ["files", "filters", "patterns", "processes", "system", "users"];
const manual = join(shell, "commands/system/manual/contents.ts");
const paths = [
  ...families.map((family) => join(shell, "commands", family, "index.ts")),
  join(shell, "interactive/interact.ts"),
  join(import.meta.dirname, "../../packages/guest/src/process/main.ts"),
  manual,
];

/** For each module that is to be loaded late, the source that stands in for it. */
export async function standIns(esbuild) {
  const modules = await evaluate(esbuild);
  const sourceOf = (exports) => Object.entries(exports).map(declaration).join("");
  return new Map(paths.map((path, index) => [path, sourceOf(modules[index])]));
}

/** Each export is a list of commands or a function. `manualFor` is called at every start. */
function declaration([name, value]) {
  const commands = (list, real) =>
    `(${lateCommands})(${JSON.stringify(list, ["name", "setuid"])}, () => loadPart().${real})`;
  if (Array.isArray(value)) return `export const ${name} = ${commands(value, name)};`;
  const call = `${name}(...args)`;
  const result = name === "manualFor" ? commands(value([]), call) : `loadPart().${call}`;
  return `export const ${name} = (...args) => ${result};`;
}

/** Runs in the bundle. `load` gives the real commands, in the order of `known`. */
function lateCommands(known, load) {
  let real;
  return known.map(({ name, setuid }, index) => ({
    name,
    setuid,
    main: (context) => (real ??= load())[index].main(context),
    get documentation() {
      return (real ??= load())[index].documentation;
    },
  }));
}

/** The real exports of each module. */
async function evaluate(esbuild) {
  const imports = paths.map((path) => `await import(${JSON.stringify(path)})`);
  const stdin = { contents: `export default [${imports.join()}];`, resolveDir: shell };
  const { outputFiles } = await esbuild.build({ ...buildOptions, stdin, write: false });
  const source = Buffer.from(outputFiles[0].contents).toString("base64");
  return (await import(`data:text/javascript;base64,${source}`)).default;
}
