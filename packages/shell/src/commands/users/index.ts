import type { Command } from "../../command/command.js";

export const userCommands: readonly Command[] = [];
