import type { Command } from "../../command/command.js";
import { tee } from "./tee.js";

export const filterCommands: readonly Command[] = [tee];
