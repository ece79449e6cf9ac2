#!/usr/bin/env node
import { mkfsPennfatMain } from "../node/mkfs.js";
import { version } from "./version.js";

process.exitCode = await mkfsPennfatMain(process.argv.slice(2), "mkfs.pennfat", version);
