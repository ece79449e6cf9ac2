#!/usr/bin/env node
import { mkfsPennfatMain } from "../node/mkfs.js";
import { version } from "./version.js";

void mkfsPennfatMain(process.argv.slice(2), "mkfs.pennfat", version).then((status) => {
  process.exitCode = status;
});
