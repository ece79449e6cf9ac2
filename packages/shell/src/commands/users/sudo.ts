import { readGroups, type Sys, type Task, type User } from "@pennos/kernel";
import { splitAssignments } from "../../command/assignments.js";
import { command } from "../../command/command.js";
import { CommandError, unlessError, UsageError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { execProgram } from "../../command/run-program.js";
import { checkPassword, storedHash } from "./authentication.js";
import { becomeUser, distrustCaller, environmentFor, goHome } from "./privilege.js";
import { askSecret, say, STANDARD_STREAMS, type Dialogue } from "./prompt.js";
import { callingUser, requireUser } from "./user-lookup.js";

const TRIES = 3;

export const sudo = command({
  name: "sudo",
  summary: "run a command as root, or as another user",
  operands: "[NAME=VALUE]... COMMAND [ARGUMENT]...",
  description: `Only root and the members of the group sudo may use it. If you have a password, \
it asks for that one each time: on the terminal or, when there is none, on standard input.

COMMAND is looked for in /bin and /usr/bin, whatever your PATH is. It gets the other user's own \
environment, with each NAME=VALUE added, and no descriptor beyond the first three.`,
  options: {
    user: value("u", "USER", "run as USER instead of root"),
    login: flag("i", "run in the user's login shell and home; with no COMMAND, start that shell"),
    shell: flag("s", "run in the user's shell; with no COMMAND, start that shell"),
    stdin: flag("S", "read the password from standard input"),
    nonInteractive: flag("n", "fail instead of asking for a password"),
    prompt: value("p", "TEXT", "ask for the password with TEXT"),
    setHome: flag("H", "set HOME to the user's home, as by default"),
  },
  optionPlace: "first",
  setuid: true,
  example: { script: "sudo touch /etc/motd\nstat -c %U /etc/motd", output: "root\n" },
  *run({ sys, env: callerEnv }, options, operands) {
    yield* distrustCaller(sys);
    const { assignments, argv } = splitAssignments(operands);
    const usesShell = options.login || options.shell;
    if (argv.length === 0 && !usesShell) throw new UsageError("missing command");
    const caller = yield* callingUser(sys);
    const user = yield* requireUser(sys, options.user?.replace(/^#/, "") ?? "0");

    const hash = caller.uid === 0 ? undefined : yield* authorize(sys, caller);
    if (hash && options.nonInteractive) throw new CommandError("a password is required");
    const question = options.prompt ?? `[sudo] password for ${caller.name}: `;
    if (hash) yield* authenticate(sys, yield* dialogueFor(sys, options.stdin), question, hash);

    yield* becomeUser(sys, user);
    const env = environmentFor(user, callerEnv);
    env
      .set("SUDO_USER", caller.name)
      .set("SUDO_UID", `${caller.uid}`)
      .set("SUDO_GID", `${caller.gid}`);
    for (const [name, text] of assignments) env.set(name, text);
    if (options.login) yield* goHome(sys, user);
    const script = argv.length > 0 ? ["-c", '"$@"', "sh", ...argv] : [];
    const words = usesShell ? [user.shell, ...(options.login ? ["-l"] : []), ...script] : argv;
    return yield* execProgram({ sys, env }, words);
  },
});

/** Ends the command unless `caller` may use it. Returns the hash of the password to ask for. */
function* authorize(sys: Sys, caller: User): Task<string | undefined> {
  const group = (yield* readGroups(sys)).find(({ name }) => name === "sudo");
  if (!group?.members.includes(caller.name) && group?.gid !== caller.gid) {
    throw new CommandError(`${caller.name} is not in the group sudo`);
  }
  return yield* storedHash(sys, caller);
}

function* dialogueFor(sys: Sys, usesStdin: boolean): Task<Dialogue> {
  if (usesStdin) return STANDARD_STREAMS;
  const fd = yield* unlessError(
    sys.open("/dev/tty", { read: true, write: true, closeOnExec: true }),
  );
  return fd === undefined ? STANDARD_STREAMS : { input: fd, output: fd };
}

function* authenticate(sys: Sys, dialogue: Dialogue, question: string, hash: string): Task {
  let failures = 0;
  for (let password; (password = yield* askSecret(sys, dialogue, question)) !== undefined;) {
    if (yield* checkPassword(sys, password, hash)) return;
    if (++failures === TRIES) break;
    yield* say(sys, dialogue, "Sorry, try again.\n");
  }
  if (failures === 0) throw new CommandError("a password is required");
  throw new CommandError(`${failures} incorrect password attempt${failures > 1 ? "s" : ""}`);
}
