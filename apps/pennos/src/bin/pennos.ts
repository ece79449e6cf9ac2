#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { main } from "../cli/main.js";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version } = JSON.parse(manifest) as { version: string };

// No top-level await, as this file is bundled into a plain script. And `exit` rather than
// `exitCode`, as a standard input that is still open would keep Node waiting.
void main(process.argv.slice(2), version).then((status) => process.exit(status));
