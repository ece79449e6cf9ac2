import { command } from "../../command/command.js";
import { parseDuration } from "../../command/duration.js";

export const sleep = command({
  name: "sleep",
  summary: "wait for a time",
  operands: "SECONDS...",
  description:
    "Blocks for the sum of the times, using no CPU. Each may have a fraction, and end in s, m, " +
    "h or d for seconds, minutes, hours or days. 'sleep infinity' waits for a signal.",
  arity: [1, Infinity],
  example: { script: "{ sleep 0.2; echo late; } &\necho early\nwait", output: "early\nlate\n" },
  *run({ sys }, _, times) {
    yield* sys.sleep(times.reduce((sum, time) => sum + parseDuration(time), 0));
  },
});
