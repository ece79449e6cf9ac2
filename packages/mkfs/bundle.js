import * as esbuild from "esbuild";
import { bundleBinary } from "../../scripts/bundle.js";

await bundleBinary(esbuild, import.meta.dirname, "pennos-mkfs");
