import type { Command } from "../../command/command.js";

export const processCommands: readonly Command[] = [];
