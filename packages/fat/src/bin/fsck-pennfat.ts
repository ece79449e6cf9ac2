#!/usr/bin/env node
import { fsckMain } from "../node/fsck.js";
import { version } from "./version.js";

process.exitCode = await fsckMain(process.argv.slice(2), "fsck.pennfat", version);
