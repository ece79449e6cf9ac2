// Bundles the binaries. `pennfat` is run once for each command of a script, so it gets bytecode too.
import * as esbuild from "esbuild";
import { bundleBinary } from "../../scripts/bundle.js";

const commands = [
  "mkfs disk 1 0",
  "mount disk",
  "mkdir tree",
  "cat -w tree/file\ntext",
  "cp -r tree -h copy",
  "cp -r -h copy back",
  "mv back moved",
  "rm -r moved",
  "touch empty",
  "ls",
];

const rehearsal = { args: [], input: commands.join("\n") };
await bundleBinary(esbuild, import.meta.dirname, "pennfat", [rehearsal]);
await bundleBinary(esbuild, import.meta.dirname, "fsck-pennfat");
await bundleBinary(esbuild, import.meta.dirname, "mkfs-pennfat");
