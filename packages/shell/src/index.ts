export { command, type Command } from "./command/command.js";
export type { CommandContext } from "./command/context.js";
export { CommandError } from "./command/errors.js";
export { flag, value, values } from "./command/options.js";
export { commands } from "./commands/index.js";
export { manualFor } from "./commands/system/manual/contents.js";

// For the other PennOS packages only: these may change in any release.
export { serveScripts, type ScriptRequest } from "./interpreter/serve.js";
export { ABANDON_SIGNAL } from "./state/traps.js";
