import { findUser, type Signal, type Sys, type Task, type User } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { readHostName } from "../system/hostname.js";
import { checkPassword, noPasswordAdvice, storedHash } from "./authentication.js";
import { runLoginShell } from "./login-shell.js";
import { ask, askSecret, say, type Dialogue } from "./prompt.js";

const CONSOLE: Dialogue = { input: 0, output: 1 };
/** No key may end or stop login, and it takes the terminal back from the background. */
const IGNORED: Signal[] = ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGTTOU"];

export const login = command({
  name: "login",
  summary: "ask who you are, and start your shell",
  description: `'pennos --login' runs it, as root, in place of the first shell. It asks for a name \
and a password, and refuses an account that has none: boot without --login and run passwd first.

When the user logs out, whatever they left running is ended, and login asks again. Ctrl-D at its \
prompt shuts the system down. To change user from a shell, use su.`,
  arity: [0, 0],
  example: {
    script:
      "printf 'secret\\nsecret\\n' | passwd 2>/dev/null\necho 'Now restart with: pennos --login'",
    output: "Now restart with: pennos --login\n",
  },
  *run(context) {
    const { sys, env } = context;
    const { uid, pid, session } = yield* sys.processInfo();
    if (uid !== 0 || pid !== session) {
      throw new CommandError("only 'pennos --login' can run this; to change user, try 'su - USER'");
    }
    for (const signal of IGNORED) yield* sys.sigaction(signal, "ignore");
    for (;;) {
      try {
        const name = yield* ask(sys, CONSOLE, `${yield* readHostName(sys)} login: `);
        if (name === undefined) return yield* say(sys, CONSOLE, "\n");
        const user = name.trim() ? yield* identify(sys, name.trim()) : undefined;
        if (user) yield* runLoginShell(sys, user, env, IGNORED);
      } catch (error) {
        // Whatever is typed at the prompt, the system must stay up for the next person.
        if (!(error instanceof CommandError)) throw error;
        yield* context.warn(error.message);
      }
    }
  },
});

/** The user called `name`, if the right password is given. Otherwise it says why not. */
function* identify(sys: Sys, name: string): Task<User | undefined> {
  const user = yield* findUser(sys, name);
  const hash = user && (yield* storedHash(sys, user));
  if (user && !hash) {
    yield* say(sys, CONSOLE, `${noPasswordAdvice(user)}, after a boot without --login\n\n`);
    return undefined;
  }
  const password = yield* askSecret(sys, CONSOLE, "Password: ");
  if (yield* checkPassword(sys, password ?? "", hash ?? "")) return user;
  yield* say(sys, CONSOLE, "Login incorrect\n\n");
  return undefined;
}
