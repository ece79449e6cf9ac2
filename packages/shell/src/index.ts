export { command, type CommandContext } from "./added-command.js";
export type { Command } from "./command/command.js";
export { CommandError } from "./command/errors.js";
export { flag, value, values } from "./command/options.js";
export { commands } from "./commands/index.js";
export { manualFor } from "./commands/system/manual/contents.js";
