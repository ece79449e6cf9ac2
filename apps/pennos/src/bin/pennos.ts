#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { main } from "../cli/main.js";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version } = JSON.parse(manifest) as { version: string };

// Not `exitCode`: a standard input that is still open would keep Node waiting.
process.exit(await main(process.argv.slice(2), version));
