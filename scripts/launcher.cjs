#!/usr/bin/env node
// Runs the parts of a bundle that lie beside this file, each from the bytecode that was saved when
// it was built. Another version of Node rejects that bytecode, and compiles the part as usual.
const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

const directory = __filename.replace(/\.js$/, ".parts");
const url = pathToFileURL(__filename).href;
const parts = new Map();

/** The parts' `require`. */
function load(name) {
  if (!name.startsWith("./")) return process.getBuiltinModule(name);
  const filename = join(directory, name);
  if (!parts.has(filename)) {
    const cache = `${filename}.cache`;
    const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
    const part = { script, exports: {} };
    script.runInThisContext()(load, part, url);
    parts.set(filename, part);
  }
  return parts.get(filename).exports;
}

module.exports = parts;
load("./main.js");
