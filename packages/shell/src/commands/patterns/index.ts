import type { Command } from "../../command/command.js";
import { expr } from "./expr/expr.js";
import { egrep, fgrep, grep } from "./grep/grep.js";
import { sed } from "./sed/sed.js";

export const patternCommands: readonly Command[] = [egrep, expr, fgrep, grep, sed];
