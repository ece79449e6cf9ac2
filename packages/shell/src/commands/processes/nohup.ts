import type { Sys, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { orQuit, unlessError } from "../../command/errors.js";
import { quote } from "../../command/quote.js";
import { execProgram } from "../../command/run-program.js";

const OUTPUT = "nohup.out";

export const nohup = command({
  name: "nohup",
  summary: "run a command that ignores hangups",
  operands: "COMMAND [ARGUMENT]...",
  description: `COMMAND ignores SIGHUP, and is kept off the terminal: it reads nothing from there, \
and what it would write there is added to ${OUTPUT}, in this directory or else in your home. It \
still ends when the session does.`,
  optionPlace: "first",
  arity: [1, Infinity],
  failureStatus: 125,
  example: { script: "nohup sh -c 'kill -HUP $$; echo alive' | cat", output: "alive\n" },
  *run(context, _, argv) {
    const { sys } = context;
    const notices = [];
    if (yield* sys.isatty(0)) {
      yield* moveTo(sys, yield* sys.open("/dev/null"), 0);
      notices.push("ignoring input");
    }
    const hasTerminalErrors = yield* sys.isatty(2);
    if (yield* sys.isatty(1)) notices.push(`appending output to ${quote(yield* divert(context))}`);
    else if (hasTerminalErrors) notices.push("redirecting stderr to stdout");
    if (notices.length > 0) yield* context.warn(notices.join(" and "));

    // The terminal is kept at hand, to say so there if the command cannot be run.
    const errors = hasTerminalErrors ? yield* sys.dup(2, { closeOnExec: true }) : undefined;
    if (hasTerminalErrors) yield* sys.dup2(1, 2);
    yield* sys.sigaction("SIGHUP", "ignore");
    try {
      return yield* execProgram(context, argv);
    } finally {
      if (errors !== undefined) yield* sys.dup2(errors, 2);
    }
  },
});

/** Sends standard output to a file, and returns its path. */
function* divert({ sys, env }: CommandContext): Task<string> {
  const open = (path: string) => sys.open(path, { append: true, create: true, mode: 0o600 });
  const here = yield* unlessError(open(OUTPUT));
  const path = here === undefined && env.has("HOME") ? `${env.get("HOME")}/${OUTPUT}` : OUTPUT;
  yield* moveTo(sys, here ?? (yield* orQuit(`failed to open ${quote(path)}`, open(path))), 1);
  return path;
}

function* moveTo(sys: Sys, fd: number, target: number): Task {
  yield* sys.dup2(fd, target);
  yield* sys.close(fd);
}
