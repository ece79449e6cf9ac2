// Bundles the binary, and the script of its workers. The library stays as tsc built it.
import { join } from "node:path";
import * as esbuild from "esbuild";
import { buildOptions, bundleBinary } from "../../scripts/bundle.js";
import { standIns } from "./stand-ins.js";

const here = import.meta.dirname;

/** A little of what most scripts do. */
const script = `
  greet() { echo "hello $1"; }
  mkdir work && cd work
  for word in one two; do greet "$word" > "$word.txt"; done
  count=0
  while read -r line; do
    case $line in *o) count=$((count + 1)) ;; esac
  done < two.txt
  if [ "$count" -gt 0 ]; then printf '%s\\n' "\${line%o}" "$(cat *.txt | wc -l)"; fi
  seq 2000 | grep 1 | sed s/1/x/ | tr x y | sort | head -n 1
  ls; mv one.txt three.txt; cd ..; cp -r work copy
  find copy -name '*.txt' | xargs grep -c o | cut -d: -f2 | sort -k1,1nr | uniq -c
  rm -r work copy; date; whoami; sleep 0`;

const rehearsals = [
  { args: ["mkfs", "disk.img", "--size", "1M"] },
  { args: ["disk.img", "-c", script] },
  { args: ["--memory", "-c", ":"] },
];
await bundleBinary(esbuild, here, "pennos", rehearsals, await standIns(esbuild));
await esbuild.build({
  ...buildOptions,
  entryPoints: [join(here, "../../packages/guest/src/node/worker.ts")],
  outfile: join(here, "dist/bin/js-worker.mjs"),
  // Bundled CommonJS dependencies still call `require` for Node's own modules.
  banner: {
    js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);',
  },
});
