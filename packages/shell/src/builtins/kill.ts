import { signalNumbers, type Signal, type Task } from "@pennos/kernel";
import { CommandError, orQuit } from "../command/errors.js";
import { helpText } from "../command/help.js";
import { quote } from "../command/quote.js";
import { signalJob } from "../jobs/control.js";
import type { Shell } from "../state/shell.js";
import { allSignals, parseSignal, shortName } from "../text/signal-names.js";
import {
  eachOperand,
  print,
  printLines,
  usageError,
  withoutDashes,
  type Builtin,
} from "./builtin.js";

export const kill: Builtin = {
  name: "kill",
  summary: "send a signal to processes or jobs",
  operands: "[-s SIGNAL | -SIGNAL] PID|JOB... | -l [STATUS]...",
  description:
    "Sends SIGTERM unless another SIGNAL is given: as 9, KILL, kill, SIGKILL or S_SIGKILL. " +
    "Signal 0 only checks that the process exists. A negative PID is a process group, and a JOB " +
    "is written as for jobs, such as %1. Only root may signal another user's process.\n\n" +
    "-l lists the signals, or names the one that ended a command with STATUS.",
  example: { script: "sleep 5 & kill $!; wait $!; kill -l $?", output: "TERM\n" },
  *run(shell, args) {
    const [first = "", second] = args;
    if (first === "--help") return yield* print(shell, helpText(kill));
    if (first === "-l" || first === "-L") return yield* list(shell, withoutDashes(args.slice(1)));
    const isSeparate = first === "-s" || first === "-n";
    const isGiven = /^-(?!-$)./.test(first);
    const signal = isGiven ? signalFrom(isSeparate ? second : first.slice(1)) : "SIGTERM";
    const targets = withoutDashes(args.slice(Number(isGiven) + Number(isSeparate)));
    if (targets.length === 0) throw usageError("missing process id");
    // Or a job that has ended would still be there, as a zombie.
    yield* shell.jobs.poll();
    return yield* eachOperand(shell, "kill", targets, (target) =>
      orQuit(target, send(shell, target, signal)),
    );
  },
};

function signalFrom(text: string | undefined): Signal | null {
  if (text === undefined) throw usageError("missing signal");
  if (text === "0") return null;
  const signal = parseSignal(text) ?? parseSignal(text.replace(/^[sn]/, ""));
  if (signal) return signal;
  throw new CommandError(`${quote(text)} is not a signal`);
}

function* send(shell: Shell, target: string, signal: Signal | null): Task {
  if (/^-?\d+$/.test(target)) return yield* shell.sys.kill(Number(target), signal);
  if (!target.startsWith("%")) {
    throw new CommandError(`${quote(target)} is not a process id or a job`);
  }
  const job = shell.jobs.find(target);
  yield* signalJob(shell, job, signal);
  // A stopped job that catches the signal must run to act on it.
  const isEnding = signal === "SIGTERM" || signal === "SIGHUP";
  if (isEnding && job.state === "stopped") yield* signalJob(shell, job, "SIGCONT");
}

function* list(shell: Shell, operands: string[]): Task<number | void> {
  if (operands.length === 0) return yield* printLines(shell, allSignals().map(shortName));
  return yield* eachOperand(shell, "kill", operands, (text) => {
    const isNumber = /^\d+$/.test(text);
    const signal = signalFrom(isNumber && Number(text) > 128 ? String(Number(text) - 128) : text);
    const name = signal ? shortName(signal) : "EXIT";
    return printLines(shell, [isNumber || !signal ? name : String(signalNumbers[signal])]);
  });
}
