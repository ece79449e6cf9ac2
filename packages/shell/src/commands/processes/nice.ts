import { command } from "../../command/command.js";
import { UsageError } from "../../command/errors.js";
import { value } from "../../command/options.js";
import { execProgram } from "../../command/run-program.js";
import { parsePriority, PRIORITIES_EXPLAINED } from "./priority.js";

const LOW = "1";

export const nice = command({
  name: "nice",
  summary: "run a command at a priority",
  operands: "[[PRIORITY] COMMAND [ARGUMENT]...]",
  description: `${PRIORITIES_EXPLAINED} What COMMAND starts keeps its priority.

With no PRIORITY, COMMAND runs at 1. With no COMMAND either, nice prints its own priority.`,
  options: { adjustment: value("n", "PRIORITY", "another way to give PRIORITY") },
  optionPlace: "first",
  dashNumber: "operand",
  failureStatus: 125,
  example: { script: "nice\nnice -1 nice\nnice -n 1 nice", output: "0\n-1\n1\n" },
  *run(context, { adjustment }, operands) {
    const { sys, stdout } = context;
    const startsWithNumber = adjustment === undefined && /^[+-]?\d+$/.test(operands[0] ?? "");
    const given = startsWithNumber ? operands[0] : adjustment;
    const argv = operands.slice(startsWithNumber ? 1 : 0);
    const priority = parsePriority(given ?? LOW);
    if (argv.length === 0) {
      if (given !== undefined) throw new UsageError("a command must be given with a priority");
      return yield* stdout.write(`${(yield* sys.processInfo()).priority}\n`);
    }
    yield* sys.setPriority(sys.pid, priority);
    return yield* execProgram(context, argv);
  },
});
