// The commands are nearly half of the binary, and most runs use few of them. So the bundle starts
// with only their names, and loads a family when one of its commands is run or looked up in `man`.
import { join } from "node:path";
import { buildOptions } from "../../scripts/bundle.js";

const commands = join(import.meta.dirname, "../../packages/shell/src/commands");
const families = ["files", "filters", "patterns", "processes", "system", "users"];
const manual = join(commands, "system/manual/contents.ts");

/** Runs in the bundle. `load` gives the real commands, in the order of `known`. */
function standIn(known, load) {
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

/** For each module that is to be loaded late, the source that stands in for it. */
export async function lazyCommands(esbuild) {
  const paths = families.map((family) => join(commands, family, "index.ts"));
  const [{ manualFor }, ...modules] = await evaluate(esbuild, [manual, ...paths]);
  const declare = (list, real) =>
    `(${standIn})(${JSON.stringify(list, ["name", "setuid"])}, () => loadPart().${real})`;

  const standIns = paths.map((path, index) => {
    const [[key, list]] = Object.entries(modules[index]);
    return [path, `export const ${key} = ${declare(list, key)};`];
  });
  const readers = declare(manualFor([]), "manualFor(programs)");
  return new Map([...standIns, [manual, `export const manualFor = (programs) => ${readers};`]]);
}

/** The exports of each of these TypeScript modules. */
async function evaluate(esbuild, paths) {
  const imports = paths.map((path) => `await import(${JSON.stringify(path)})`);
  const stdin = { contents: `export default [${imports.join()}];`, resolveDir: commands };
  const { outputFiles } = await esbuild.build({ ...buildOptions, stdin, write: false });
  const source = Buffer.from(outputFiles[0].contents).toString("base64");
  return (await import(`data:text/javascript;base64,${source}`)).default;
}
