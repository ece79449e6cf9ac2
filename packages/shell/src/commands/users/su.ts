import type { Sys, Task, User } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { execProgram } from "../../command/run-program.js";
import { checkPassword, noPasswordAdvice, storedHash } from "./authentication.js";
import { becomeUser, distrustCaller, environmentFor, goHome } from "./privilege.js";
import { askSecret, STANDARD_STREAMS } from "./prompt.js";
import { requireUser } from "./user-lookup.js";

export const su = command({
  name: "su",
  summary: "start a shell as another user",
  operands: "[-] [USER [ARGUMENT]...]",
  description: `Asks for the password of USER, by default root, and runs their shell with the \
ARGUMENTs. Root needs no password. Nobody else can enter an account that has none: set one with \
'sudo passwd USER'. A - is the same as -l.

The shell gets that user's own environment, and keeps only the variables that describe your \
terminal, language and time zone.`,
  options: {
    command: value("c", "COMMAND", "have the shell run COMMAND"),
    login: flag("l", "start a login shell, in the user's home"),
  },
  setuid: true,
  example: {
    script:
      "sudo useradd ada\nprintf 'secret\\nsecret\\n' | sudo passwd ada 2>/dev/null\n" +
      "echo secret | su - ada -c 'whoami; pwd' 2>/dev/null",
    output: "ada\n/home/ada\n",
  },
  *run({ sys, env: callerEnv }, options, operands) {
    yield* distrustCaller(sys);
    const hasDash = operands[0] === "-";
    const [name = "root", ...rest] = operands.slice(hasDash ? 1 : 0);
    const user = yield* requireUser(sys, name);
    if ((yield* sys.credentials()).uid !== 0) yield* authenticate(sys, user);

    yield* becomeUser(sys, user);
    const env = environmentFor(user, callerEnv);
    const isLogin = hasDash || options.login;
    if (isLogin) yield* goHome(sys, user);
    const script = options.command === undefined ? [] : ["-c", options.command];
    return yield* execProgram({ sys, env }, [
      user.shell,
      ...(isLogin ? ["-l"] : []),
      ...script,
      ...rest,
    ]);
  },
});

function* authenticate(sys: Sys, user: User): Task {
  const hash = yield* storedHash(sys, user);
  if (!hash) throw new CommandError(noPasswordAdvice(user));
  const password = yield* askSecret(sys, STANDARD_STREAMS, "Password: ");
  if (password === undefined || !(yield* checkPassword(sys, password, hash))) {
    throw new CommandError("Authentication failure");
  }
}
