import { command } from "../../command/command.js";
import { alsoNamed, flag } from "../../command/options.js";

export const tty = command({
  name: "tty",
  summary: "name the terminal that standard input is",
  description: "The status is 1 if it is not a terminal.",
  options: { silent: alsoNamed("quiet", flag("s", "print nothing; tell only by the status")) },
  arity: [0, 0],
  failureStatus: 2,
  example: { script: "echo | tty || echo 'a pipe'", output: "not a tty\na pipe\n" },
  *run({ sys, stdout }, { silent }) {
    const isTerminal = yield* sys.isatty(0);
    if (!silent) yield* stdout.write(isTerminal ? "/dev/tty\n" : "not a tty\n");
    return isTerminal ? 0 : 1;
  },
});
