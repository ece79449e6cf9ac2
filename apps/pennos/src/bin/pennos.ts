#!/usr/bin/env node
import { main } from "../cli/main.js";

// No top-level await, as this file is bundled into a plain script. And `exit` rather than
// `exitCode`, as a standard input that is still open would keep Node waiting.
void main(process.argv.slice(2)).then((status) => process.exit(status));
