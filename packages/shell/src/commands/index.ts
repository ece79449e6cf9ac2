import type { Command } from "../command/command.js";
import { fileCommands } from "./files/index.js";
import { filterCommands } from "./filters/index.js";
import { patternCommands } from "./patterns/index.js";
import { processCommands } from "./processes/index.js";
import { scriptingCommands } from "./scripting/index.js";
import { systemCommands } from "./system/index.js";
import { manualFor } from "./system/manual/contents.js";
import { userCommands } from "./users/index.js";

const programs = [
  ...fileCommands,
  ...filterCommands,
  ...patternCommands,
  ...processCommands,
  ...scriptingCommands,
  ...systemCommands,
  ...userCommands,
];

/** Everything that belongs in `/bin`, the shell included. */
export const commands: readonly Command[] = [...programs, ...manualFor(programs)];
