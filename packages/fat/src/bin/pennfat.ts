#!/usr/bin/env node
import { pennfatMain } from "../node/toolbox/pennfat.js";
import { version } from "./version.js";

process.exitCode = await pennfatMain(process.argv.slice(2), "pennfat", version);
