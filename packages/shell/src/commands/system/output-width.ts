import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../command/context.js";

const DEFAULT_WIDTH = 80;

/** How many columns a command's output may fill: the terminal's, or else what COLUMNS says. */
export function* outputWidth({ sys, env }: CommandContext): Task<number> {
  if (yield* sys.isatty(1)) return (yield* sys.terminalSize(1)).columns;
  const columns = env.get("COLUMNS") ?? "";
  return /^[1-9]\d{0,3}$/.test(columns) ? Number(columns) : DEFAULT_WIDTH;
}
