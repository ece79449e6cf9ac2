import type { Command } from "../../command/command.js";

export const systemCommands: readonly Command[] = [];
