#!/usr/bin/env node
import { fsckMain } from "../node/fsck.js";
import { version } from "./version.js";

void fsckMain(process.argv.slice(2), "fsck.pennfat", version).then((status) => {
  process.exitCode = status;
});
