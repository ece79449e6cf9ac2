export { command, type Command, type Declaration } from "./command/command.js";
export type { CommandContext } from "./command/context.js";
export { CommandError } from "./command/errors.js";
export { flag, value, values } from "./command/options.js";
export { commands } from "./commands/index.js";
export { manualFor } from "./commands/system/manual/contents.js";
export { serveScripts, type ScriptRequest } from "./interpreter/serve.js";
export { ABANDON_SIGNAL } from "./state/traps.js";
