import type { Priority } from "@pennos/kernel";
import { UsageError } from "../../command/errors.js";
import { quote } from "../../command/quote.js";

export const PRIORITIES_EXPLAINED =
  "PRIORITY is -1 (high), 0 (the usual) or 1 (low). Levels that have work share the CPU 9:6:4, " +
  "and the processes of a level share its time equally.";

export function parsePriority(text: string): Priority {
  if (/^(-1|\+?[01])$/.test(text)) return Number(text) as Priority;
  throw new UsageError(`invalid priority ${quote(text)}: a priority is -1, 0 or 1`);
}
