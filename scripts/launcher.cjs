#!/usr/bin/env node
// Runs the bundle that lies beside this file, from the bytecode that was saved when it was built.
// Another version of Node rejects that bytecode, and compiles the bundle as usual.
const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { pathToFileURL } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

const filename = __filename.replace(/\.js$/, ".bundle");
const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;

module.exports = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
module.exports.runInThisContext()(require, pathToFileURL(__filename).href);
