import { findUser, type Sys, type Task, type User } from "@pennos/kernel";
import { CommandError } from "../../command/errors.js";
import { quote } from "../../command/quote.js";

/** The user with this name or, failing that, this number. */
export function* userNamed(sys: Sys, name: string): Task<User | undefined> {
  const user = yield* findUser(sys, name);
  return user ?? (/^\d+$/.test(name) ? yield* findUser(sys, Number(name)) : undefined);
}

/** Like `userNamed`, and ends the command if there is none. */
export function* requireUser(sys: Sys, name: string, status?: number): Task<User> {
  const user = yield* userNamed(sys, name);
  if (!user) throw new CommandError(`user ${quote(name)} does not exist`, status);
  return user;
}

/** Who started this process: its real user, which no variable or setuid program changes. */
export function* callingUser(sys: Sys): Task<User> {
  const { uid } = yield* sys.credentials();
  const user = yield* findUser(sys, uid);
  if (!user) throw new CommandError(`cannot find name for user ID ${uid}`);
  return user;
}

/** Ends the command unless the disk has accounts that can be changed. */
export function* requireSystemDisk(sys: Sys): Task {
  if ((yield* sys.systemInfo()).isSystemDisk) return;
  throw new CommandError(
    "this is a bare disk, with no /etc/passwd; 'pennos mkfs' makes one that has accounts",
  );
}

/** Ends the command unless root runs it. */
export function* requireRoot(sys: Sys, action: string): Task {
  if ((yield* sys.credentials()).uid === 0) return;
  throw new CommandError(`Permission denied: only root may ${action}`);
}
