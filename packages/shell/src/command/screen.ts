import type { Task } from "@pennos/kernel";
import { chooseMeaning } from "./choice.js";
import type { CommandContext } from "./context.js";

const DEFAULT_WIDTH = 80;
const COLOR_WORDS = {
  always: true,
  yes: true,
  force: true,
  never: false,
  no: false,
  none: false,
  auto: undefined,
  tty: undefined,
  "if-tty": undefined,
};

/** How many columns a command's output may fill: the terminal's, or else what COLUMNS says. */
export function* outputWidth({ sys, env }: CommandContext): Task<number> {
  if (yield* sys.isatty(1)) return (yield* sys.terminalSize(1)).columns;
  const columns = env.get("COLUMNS") ?? "";
  return /^[1-9]\d{0,3}$/.test(columns) ? Number(columns) : DEFAULT_WIDTH;
}

/** Whether to write in colour, given the value of `--color`. */
export function* wantsColor({ sys, env }: CommandContext, when: string): Task<boolean> {
  const isForced = chooseMeaning("--color", when, COLOR_WORDS);
  return isForced ?? (!env.get("NO_COLOR") && env.get("TERM") !== "dumb" && (yield* sys.isatty(1)));
}
