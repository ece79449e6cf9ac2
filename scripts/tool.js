// Runs one of the tools in scripts/package.json, even in a clone where nothing is installed yet.
import { tool } from "./workspace.js";

const [name, ...args] = process.argv.slice(2);
tool(name, args);
