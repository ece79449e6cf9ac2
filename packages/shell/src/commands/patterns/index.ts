import type { Command } from "../../command/command.js";

export const patternCommands: readonly Command[] = [];
