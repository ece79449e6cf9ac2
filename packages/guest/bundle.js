import * as esbuild from "esbuild";
import { inlineDependencies } from "../../scripts/inline.js";

await inlineDependencies(esbuild, ["dist/node/worker.js", "dist/web/worker.js"]);
