import type { Command } from "../../command/command.js";

export const fileCommands: readonly Command[] = [];
