import * as esbuild from "esbuild";
import { inlineDependencies } from "../../scripts/inline.js";

await inlineDependencies(esbuild, ["dist/index.js", "dist/internal.js"]);
