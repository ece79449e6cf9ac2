import { statusOf, type KernelEvent, type Signal, type Sys, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { orQuit, UsageError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote, quoteIfNeeded } from "../../command/quote.js";
import { spawnProgram } from "../../command/run-program.js";
import { Writer } from "../../io/writer.js";

export const strace = command({
  name: "strace",
  summary: "run a command, and show its system calls and signals",
  operands: "COMMAND [ARGUMENT]...",
  description: `Prints a line on standard error as each call returns: its arguments, then its \
result or its error code. A call that never returns has the result '?'. Lines about the \
processes that COMMAND starts begin with their pids. The status is COMMAND's.

A program that raises privilege, such as sudo or passwd, runs as usual and is not traced.`,
  options: {
    output: value("o", "FILE", "write to FILE instead of standard error"),
    trace: value("e", "CALL,...", "show only these calls; 'trace=' may come first"),
    followForks: flag("f", "trace the processes that COMMAND starts too, as by default"),
  },
  optionPlace: "first",
  arity: [1, Infinity],
  example: {
    script: "strace -e open cat missing 2>&1 | grep ^open",
    output: 'open("missing") = -1 ENOENT (No such file or directory)\n',
  },
  *run(context, options, argv) {
    const { sys } = context;
    const chosen = options.trace === undefined ? undefined : parseCalls(sys, options.trace);
    const output = new Writer(sys, yield* openOutput(sys, options.output));
    const child = yield* spawnProgram(context, argv, { traced: true });
    // The keyboard's signals are for the command, whose end is still to be shown.
    for (const signal of ["SIGINT", "SIGQUIT"] satisfies Signal[]) {
      yield* sys.sigaction(signal, "ignore");
    }
    const transcript = new Transcript(child, chosen);
    for (let events; (events = yield* sys.readTrace());) {
      for (const event of events) output.put(transcript.linesFor(event));
      yield* output.flush();
    }
    return statusOf(yield* sys.wait({ pid: child }));
  },
});

function* openOutput(sys: Sys, path: string | undefined): Task<number> {
  if (path === undefined) return 2;
  const options = { write: true, create: true, truncate: true, closeOnExec: true };
  return yield* orQuit(quoteIfNeeded(path), sys.open(path, options));
}

function parseCalls(sys: Sys, list: string): string[] {
  const calls = list.replace(/^trace=/, "").split(",");
  const unknown = calls.find((call) => !(call in sys));
  if (unknown !== undefined) throw new UsageError(`invalid system call ${quote(unknown)}`);
  return calls;
}

type CallEvent = Extract<KernelEvent, { kind: "CALL" }>;

class Transcript {
  /** Each process's calls that have not returned. A signal handler's lie on top of another. */
  readonly #unfinished = new Map<number, CallEvent[]>();

  constructor(
    readonly firstPid: number,
    readonly chosen: readonly string[] | undefined,
  ) {}

  linesFor(event: KernelEvent): string {
    const prefix = event.pid === this.firstPid ? "" : `[pid ${event.pid}] `;
    const lines = this.#describe(event).map((line) => `${prefix}${line}\n`);
    return lines.join("");
  }

  #describe(event: KernelEvent): string[] {
    const { pid } = event;
    const calls = this.#unfinished.get(pid) ?? [];
    switch (event.kind) {
      case "CALL":
        this.#unfinished.set(pid, [...calls, event]);
        return [];
      case "RETURN":
        return this.#show(calls.splice(-1), event.result);
      case "EXEC":
        return this.#abandon(pid, "0");
      case "SIGNAL":
        return [`--- ${event.signal} ---`];
      case "EXITED":
        return [...this.#abandon(pid, "?"), `+++ exited with ${event.status} +++`];
      case "SIGNALED":
        return [...this.#abandon(pid, "?"), `+++ killed by ${event.signal} +++`];
      case "UNTRACED":
        return [...this.#abandon(pid, "0"), "+++ raises privilege, and is not traced +++"];
      default:
        return [];
    }
  }

  /** The program has gone, in the middle of whatever calls it was making. */
  #abandon(pid: number, result: string): string[] {
    const calls = this.#unfinished.get(pid) ?? [];
    this.#unfinished.delete(pid);
    return [...this.#show(calls.splice(-1), result), ...this.#show(calls, "?")];
  }

  #show(calls: readonly CallEvent[], result: string): string[] {
    return calls
      .filter(({ call }) => this.chosen?.includes(call) ?? true)
      .map(({ call, args }) => `${call}(${args.join(", ")}) = ${result}`);
  }
}
