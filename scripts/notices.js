// A bundle holds other people's code, whose licences ask that their notices go with it.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** The licence of each outside package that the one in `directory` depends on, at any depth. */
export function notices(directory) {
  const sections = [];
  const found = new Set([realpathSync(directory)]);
  for (const place of found) {
    const manifest = JSON.parse(readFileSync(join(place, "package.json"), "utf8"));
    const { dependencies = {}, inlinedDependencies = [] } = manifest;
    for (const name of [...Object.keys(dependencies), ...inlinedDependencies]) {
      found.add(locate(name, place));
    }
    if (/^(@pennos\/|pennos$)/.test(manifest.name)) continue;
    sections.push(`==== ${manifest.name} ${manifest.version}\n\n${licenceIn(place)}`);
  }
  return [
    "The bundled files here may contain code from these packages.\n",
    ...sections.sort(),
  ].join("\n");
}

function locate(name, from) {
  const places = createRequire(join(from, "package.json")).resolve.paths(name);
  return realpathSync(places.map((place) => join(place, name)).find(existsSync));
}

function licenceIn(place) {
  const file = ["LICENSE", "license"].map((name) => join(place, name)).find(existsSync);
  if (!file) throw new Error(`${place} has no licence file`);
  return readFileSync(file, "utf8");
}
