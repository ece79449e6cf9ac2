import { findUser, type Sys, type Task, type User } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { checkPassword, NO_PASSWORD, shadowRow, storedHash } from "./authentication.js";
import { hashPassword } from "./password-hash.js";
import { distrustCaller } from "./privilege.js";
import { askSecret, STANDARD_STREAMS } from "./prompt.js";
import { editSystemFiles } from "./system-files.js";
import { callingUser, requireRoot, requireSystemDisk, requireUser } from "./user-lookup.js";

export const passwd = command({
  name: "passwd",
  summary: "set a password",
  operands: "[USER]",
  description: `Asks for your present password, if you have one, and then twice for the new one. \
Root may name any USER, and is not asked for the old one. Answers come from standard input, and a \
terminal does not show them.

Only a salted scrypt hash is kept, in /etc/shadow, which root alone can read.`,
  options: {
    delete: flag("d", "remove the password, so that su and login refuse the account (root only)"),
    stdin: flag("s", "ask for the new password only once"),
  },
  arity: [0, 1],
  setuid: true,
  example: {
    script:
      "printf 'secret\\nsecret\\n' | passwd 2>/dev/null\necho secret | sudo -S whoami 2>/dev/null",
    output: "root\n",
  },
  *run(context, options, [name]) {
    const { sys } = context;
    yield* distrustCaller(sys);
    yield* requireSystemDisk(sys);
    const caller = yield* callingUser(sys);
    const user = name === undefined ? caller : yield* requireUser(sys, name);
    if (user.name !== caller.name) yield* requireRoot(sys, "set another user's password");
    if (options.delete) yield* requireRoot(sys, "remove a password");

    const oldHash = yield* storedHash(sys, user);
    if (oldHash && caller.uid !== 0) {
      const password = yield* askFor(sys, "Current password: ");
      if (!(yield* checkPassword(sys, password, oldHash))) throw refusal("Authentication failure");
    }
    const hash = options.delete
      ? NO_PASSWORD
      : yield* hashPassword(sys, yield* choosePassword(sys, !options.stdin));
    yield* replaceHash(sys, user, oldHash, hash);
    yield* context.warn(options.delete ? "password removed" : "password updated successfully");
  },
});

function refusal(reason: string): CommandError {
  return new CommandError(`${reason}; password unchanged`);
}

function* askFor(sys: Sys, question: string): Task<string> {
  const password = yield* askSecret(sys, STANDARD_STREAMS, question);
  if (!password) throw refusal("no password was given");
  return password;
}

function* choosePassword(sys: Sys, confirms: boolean): Task<string> {
  const password = yield* askFor(sys, "New password: ");
  if (confirms && (yield* askFor(sys, "Retype new password: ")) !== password) {
    throw refusal("the passwords do not match");
  }
  return password;
}

function replaceHash(sys: Sys, user: User, oldHash: string | undefined, hash: string): Task {
  const { name, uid } = user;
  return editSystemFiles(sys, function* (files) {
    // A passwd left waiting at its prompt must not undo what root has done to the account since.
    if ((yield* findUser(sys, name))?.uid !== uid || (yield* storedHash(sys, user)) !== oldHash) {
      throw refusal("the account was changed meanwhile");
    }
    yield* files.change("shadow", (rows) =>
      rows.some(([first]) => first === name)
        ? rows.map((row) => (row[0] === name ? [name, hash, ...row.slice(2)] : row))
        : [...rows, shadowRow(name, hash)],
    );
  });
}
