import { statusOf, type Signal, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { parseDuration } from "../../command/duration.js";
import { unlessError, UsageError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { spawnProgram } from "../../command/run-program.js";
import { parseSignal, shortName } from "../../text/signal-names.js";

const TIMED_OUT = 124;
const KILLED = statusOf({ kind: "signaled", signal: "SIGKILL" });
const PASSED_ON: Signal[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];

export const timeout = command({
  name: "timeout",
  summary: "run a command with a time limit",
  operands: "DURATION COMMAND [ARGUMENT]...",
  description: `If COMMAND still runs after DURATION, it and all that it started get SIGTERM, and \
the status is 124 (137 after SIGKILL). DURATION is as for sleep, and 0 means no limit.`,
  options: {
    signal: value("s", "SIGNAL", "send SIGNAL instead of TERM"),
    killAfter: value("k", "DURATION", "send KILL too, if COMMAND lasts this much longer"),
    preserveStatus: flag("p", "exit with COMMAND's status, even when time ran out"),
    foreground: flag("f", "let COMMAND read the terminal, and do not signal its children"),
    verbose: flag("v", "say which signals are sent"),
  },
  optionPlace: "first",
  arity: [2, Infinity],
  failureStatus: 125,
  example: { script: "timeout 0.1 busy\necho $?", output: "124\n" },
  *run(context, options, [duration, ...argv]) {
    const { sys } = context;
    const limit = parseDuration(duration!);
    let grace = parseDuration(options.killAfter ?? "0");
    let due = signalNamed(options.signal ?? "TERM");
    let hasExpired = false;

    function* send(signal: Signal): Task {
      if (options.verbose) {
        yield* context.warn(`sending signal ${shortName(signal)} to command ${quote(argv[0]!)}`);
      }
      // The command may have left the group, so it is also signalled by itself.
      const hasLeft = (yield* unlessError(sys.processInfo(child)))?.group !== sys.pid;
      if (options.foreground || hasLeft) yield* unlessError(sys.kill(child, signal));
      if (!options.foreground) yield* signalGroup(signal);
      if (grace > 0) {
        due = "SIGKILL";
        yield* sys.alarm(grace);
        grace = 0;
      }
    }
    function* signalGroup(signal: Signal): Task {
      yield* unlessError(sys.sigaction(signal, "ignore"));
      yield* sys.kill(0, signal);
      yield* sys.kill(0, "SIGCONT");
    }
    function* expire(): Task {
      hasExpired = true;
      yield* send(due);
    }

    if (!options.foreground) yield* sys.setGroup(sys.pid, sys.pid);
    // The child's reading the terminal from the background must not stop the clock with it.
    const stops = ["SIGTTIN", "SIGTTOU"] as const;
    for (const signal of stops) yield* sys.sigaction(signal, "ignore");
    const signals = [...stops, ...PASSED_ON].map((signal) => [signal, "default"] as const);
    const child = yield* spawnProgram(context, argv, { signals });
    for (const signal of PASSED_ON) yield* sys.sigaction(signal, { handle: send, restart: true });
    yield* sys.sigaction("SIGALRM", { handle: expire, restart: true });
    yield* sys.alarm(limit);

    const status = statusOf(yield* sys.wait({ pid: child }));
    return hasExpired && !options.preserveStatus && status !== KILLED ? TIMED_OUT : status;
  },
});

function signalNamed(text: string): Signal {
  const signal = parseSignal(text);
  if (!signal) throw new UsageError(`${quote(text)}: invalid signal`);
  return signal;
}
