/* How the host starts a program: as the leader of a new session, logged in as some user. */
import { SystemError } from "@pennos/fat";
import { credentialsOf, defaultUser, findUser, loginEnvironment } from "./accounts.js";
import { openHostStream, type HostInput, type HostOutput } from "./io/host-stream.js";
import { Terminal, type Keyboard, type Screen } from "./io/terminal.js";
import type { KernelParts } from "./kernel.js";
import { sendSignal } from "./process/delivery.js";
import { launch } from "./process/fork.js";
import type { Process } from "./process/process.js";
import { Session } from "./process/session.js";
import { isSignal, type Signal } from "./process/signals.js";
import type { Program, Task } from "./program.js";

/** How a session starts. */
export interface StartOptions {
  /** The first is also the process's name. */
  readonly argv?: readonly string[];
  /** By default the disk's first user. */
  readonly user?: string;
  /** By default the user's home, which a relative path starts from. */
  readonly cwd?: string;
  /** Added to the user's login environment. */
  readonly env?: Iterable<readonly [string, string]>;
  /** Gives the session a terminal. A stream that is left out below is then the terminal. */
  readonly screen?: Screen;
  readonly stdin?: HostInput;
  readonly stdout?: HostOutput;
  readonly stderr?: HostOutput;
  /** The program is a top shell: it runs at priority -1, and cannot be moved. */
  readonly topShell?: boolean;
}

/** The host's handle on a session. */
export interface Job {
  readonly pid: number;
  /** The program's exit status, or 128 plus the number of the signal that ended it. */
  readonly status: Promise<number>;
  /** The input side of the session's terminal, if it has one. */
  readonly keyboard: Keyboard | undefined;
  /** Signals the session's processes: all, or those with these pids. By default with SIGTERM. */
  kill(signal?: Signal, pids?: readonly number[]): void;
}

export function startSession(kernel: KernelParts, program: Program, options: StartOptions): Job {
  const { processes, scheduler, time } = kernel;
  const terminal = options.screen && new Terminal(options.screen, processes);
  const session = new Session(terminal);
  const leader = processes.create(kernel, session, processes.init);
  session.leader = leader;
  if (terminal) terminal.foreground = leader.group;

  leader.argv = options.argv ?? [program.name || "main"];
  leader.name = leader.argv[0] ?? "";
  leader.isTopShell = options.topShell ?? false;
  leader.priority = leader.isTopShell ? -1 : 0;
  const streams = [options.stdin, options.stdout, options.stderr];
  streams.forEach((stream, fd) => {
    const nothing = fd === 0 ? { read: () => null } : { write: () => {} };
    const file = (!stream && terminal) || openHostStream(stream ?? nothing, time.isVirtual);
    leader.descriptors.replace(fd, file);
  });

  launch(leader, function* ({ sys, argv }) {
    yield* logIn(leader, options);
    return yield* program({ sys, argv, env: leader.env });
  });

  function kill(signal: Signal = "SIGTERM", pids?: readonly number[]): void {
    if (!isSignal(signal)) throw new SystemError("EINVAL", `no signal is named ${String(signal)}`);
    // From a callback, the host may be calling in the middle of some process's turn.
    if (scheduler.running) return queueMicrotask(() => kill(signal, pids));
    for (const target of pids?.map((pid) => processes.find(pid)) ?? [...session.members]) {
      if (target?.session === session) sendSignal(target, signal);
    }
  }
  return { pid: leader.pid, status: session.status, keyboard: terminal, kill };
}

function* logIn(leader: Process, { user: name, cwd, env = [] }: StartOptions): Task {
  const { sys } = leader;
  const user = name === undefined ? yield* defaultUser(sys) : yield* findUser(sys, name);
  if (!user) throw new Error(`no user is named ${name}`);
  yield* sys.setCredentials(yield* credentialsOf(sys, user));
  leader.env = new Map([...loginEnvironment(user), ...env]);

  // As on Unix, a user whose home is missing starts in `/`.
  for (const directory of cwd === undefined ? [user.home] : [user.home, cwd]) {
    try {
      yield* sys.chdir(directory);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      if (directory === cwd) throw new Error(`${cwd}: ${error.message}`, { cause: error });
    }
  }
}
