/* One user's time at the console, from the start of their shell to the last of their processes. */
import type { Environment, ProgramContext, Signal, Sys, Task, User } from "@pennos/kernel";
import { orQuit, unlessError } from "../../command/errors.js";
import { scriptingCommands } from "../scripting/index.js";
import { becomeUser, environmentFor, goHome } from "./privilege.js";

/** Returns when the user has logged out. `ignored` are the signals that the caller ignores. */
export function* runLoginShell(sys: Sys, user: User, old: Environment, ignored: Signal[]): Task {
  const mode = yield* unlessError(sys.terminalMode(0), "ENOTTY");
  const name = user.shell.replace(/^(\/usr)?\/bin\//, "");
  const options = {
    name,
    argv: [name, "-l"],
    env: environmentFor(user, old),
    group: 0,
    topShell: true,
  };

  function* start(context: ProgramContext): Task<number | void> {
    const { sys } = context;
    if (mode) yield* sys.setForeground(0, sys.pid);
    for (const signal of ignored) yield* sys.sigaction(signal, "default");
    yield* becomeUser(sys, user);
    yield* goHome(sys, user);
    // After an exec it would no longer be the top shell, so our own is called where it stands.
    const shell = scriptingCommands.find((command) => command.name === name);
    return yield* shell ? shell.main(context) : sys.exec(user.shell, context.argv);
  }

  yield* sys.wait({ pid: yield* orQuit("cannot start a shell", sys.fork(start, options)) });
  yield* endLeftovers(sys);
  if (!mode) return;
  yield* sys.setForeground(0, (yield* sys.processInfo()).group);
  yield* sys.setTerminalMode(0, mode);
}

/** A process that stayed on this terminal could read the next user's password. */
function* endLeftovers(sys: Sys): Task {
  for (;;) {
    const leftovers = (yield* sys.processes()).filter(
      ({ pid, session, state }) => session === sys.pid && pid !== sys.pid && state !== "zombie",
    );
    if (leftovers.length === 0) return;
    for (const { pid } of leftovers) yield* unlessError(sys.kill(pid, "SIGKILL"), "ESRCH");
  }
}
