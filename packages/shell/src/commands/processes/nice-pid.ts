import { command } from "../../command/command.js";
import { quote } from "../../command/quote.js";
import { parsePriority, PRIORITIES_EXPLAINED } from "./priority.js";

export const nicePid = command({
  name: "nice_pid",
  summary: "change the priority of a live process",
  operands: "PRIORITY PID...",
  description: `${PRIORITIES_EXPLAINED}

Only root may change another user's process, and nobody may change a session's top shell.`,
  dashNumber: "operand",
  arity: [2, Infinity],
  example: { script: "sleep 5 &\nnice_pid 1 $!\nps -o pri= -p $!\nkill $!", output: "  1\n" },
  *run(context, _, [level, ...pids]) {
    const priority = parsePriority(level!);
    for (const pid of pids) {
      if (!/^\d+$/.test(pid)) yield* context.fail(`invalid process ID ${quote(pid)}`);
      else yield* context.attempt(pid, context.sys.setPriority(Number(pid), priority));
    }
  },
});
