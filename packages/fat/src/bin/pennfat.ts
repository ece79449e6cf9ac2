#!/usr/bin/env node
import { pennfatMain } from "../node/toolbox/pennfat.js";
import { version } from "./version.js";

void pennfatMain(process.argv.slice(2), "pennfat", version).then((status) => {
  process.exitCode = status;
});
