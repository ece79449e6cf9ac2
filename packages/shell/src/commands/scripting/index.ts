import type { Command } from "../../command/command.js";

export const scriptingCommands: readonly Command[] = [];
