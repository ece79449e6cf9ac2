#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { mkfsMain } from "../node/mkfs.js";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version } = JSON.parse(manifest) as { version: string };

void mkfsMain(process.argv.slice(2), "pennos-mkfs", version).then((status) => {
  process.exitCode = status;
});
