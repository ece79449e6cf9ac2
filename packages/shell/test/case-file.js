/*
 * A file in cases/ holds small scripts, each under a `#### name` line. Its first line, `#!/bin/dash`
 * or `#!/bin/bash`, names the real shell whose answers record.js saves in recorded/.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const cases = join(import.meta.dirname, "cases");

export function caseFiles() {
  return readdirSync(cases).map((file) => file.replace(/\.sh$/, ""));
}

export function readCases(file) {
  const [header, ...parts] = readFileSync(join(cases, `${file}.sh`), "utf8").split(/^#### (.*)\n/m);
  const scripts = new Map();
  for (let i = 0; i < parts.length; i += 2) {
    if (scripts.has(parts[i])) throw new Error(`${file}: two cases are named "${parts[i]}"`);
    scripts.set(parts[i], parts[i + 1]);
  }
  return { shell: /^#!(\S+)/.exec(header)[1], scripts };
}

export function recordingOf(file) {
  return join(import.meta.dirname, "recorded", `${file}.json`);
}
