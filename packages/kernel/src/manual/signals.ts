/* The manual's calls for signals. They number signals as the `S_SIG*` constants do. */
import { SystemError } from "@pennos/fat";
import type { Signal, SignalAction } from "../process/signals.js";
import type { Task } from "../program.js";
import type { Sys } from "../sys.js";
import { SIG_BLOCK, SIG_DFL, SIG_IGN, SIG_SETMASK, SIG_UNBLOCK } from "./constants.js";
import { attempt } from "./errno.js";

/** The core signal behind each `S_SIG*` value. */
// prettier-ignore
const signalsByValue: readonly Signal[] = [
  "SIGSTOP", "SIGCONT", "SIGTERM", "SIGCHLD", "SIGALRM", "SIGINT", "SIGQUIT",
  "SIGKILL", "SIGHUP", "SIGPIPE", "SIGTSTP", "SIGTTIN", "SIGUSR1", "SIGUSR2",
];

/** Sends `signal` to a live process. Returns 0, or prints why not and returns -1. */
export function p_kill(sys: Sys, pid: number, signal: number): Task<number> {
  return attempt(sys, { failure: -1, label: "p_kill" }, function* () {
    const name = toSignal(signal);
    const { state } = yield* sys.processInfo(Number(pid));
    if (state === "zombie") throw new SystemError("ESRCH", "it is a zombie");
    if (state === "orphaned") throw new SystemError("ESRCH", "it is an orphan");
    yield* sys.kill(pid, name);
    return 0;
  });
}

/** Sets a function, `SIG_IGN` or `SIG_DFL` as the action for `signal`. Returns 0 or -1. */
export function p_signal(
  sys: Sys,
  signal: number,
  handler: ((signal: number) => Task | void) | typeof SIG_IGN | typeof SIG_DFL,
): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    let action: SignalAction;
    if (typeof handler === "function") action = { handle: () => handler(signal) };
    else if (handler === SIG_IGN) action = "ignore";
    else if (handler === SIG_DFL) action = "default";
    else throw new SystemError("EINVAL");
    yield* sys.sigaction(toSignal(signal), action);
    return 0;
  });
}

/** Blocks, unblocks or sets the masked signals, as `how` says. Returns 0 or -1. */
export function p_sigmask(sys: Sys, how: number, signals: readonly number[]): Task<number> {
  return attempt(sys, { failure: -1 }, function* () {
    const named = signals.map(toSignal);
    const others = (yield* sys.sigmask()).filter((signal) => !named.includes(signal));
    if (how === SIG_BLOCK) yield* sys.sigmask([...others, ...named]);
    else if (how === SIG_UNBLOCK) yield* sys.sigmask(others);
    else if (how === SIG_SETMASK) yield* sys.sigmask(named);
    else throw new SystemError("EINVAL");
    return 0;
  });
}

function toSignal(signal: number): Signal {
  const name = Number.isInteger(signal) ? signalsByValue[signal] : undefined;
  if (!name) throw new SystemError("EINVAL", `unrecognized signal ${signal}`);
  return name;
}
