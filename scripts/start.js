import { existsSync } from "node:fs";
import { install, turbo } from "./workspace.js";

const binary = new URL("../apps/pennos/dist/bin/pennos.js", import.meta.url);

install();
if (!existsSync(binary)) console.error("Building...");
turbo(["build", "--filter=pennos"], { quiet: true });

// npm runs scripts from the root; paths in the arguments mean what they did where it was typed.
process.chdir(process.env.INIT_CWD ?? ".");
// Imported, not spawned, so that PennOS has the terminal and its signals to itself.
await import(binary);
