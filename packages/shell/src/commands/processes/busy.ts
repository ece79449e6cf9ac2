import type { ProgramContext, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";

/** Counted as this much work, a turn of the loop lets virtual time pass quickly. */
const STEPS = 64;

export const busy = command({
  name: "busy",
  summary: "use the CPU until a signal comes",
  description:
    "Does nothing, as fast as it can. Start a few at different priorities to watch the scheduler share the CPU.",
  arity: [0, 0],
  example: { script: "busy &\nsleep 0.1\nps -o stat=,comm= -p $!\nkill $!", output: "R    busy\n" },
  run: spin,
});

/** Never blocks, and never ends. */
export function* spin({ sys }: Pick<ProgramContext, "sys">): Task<never> {
  for (;;) if (sys.isDue(STEPS)) yield* sys.checkpoint();
}
