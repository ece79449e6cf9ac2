/*
 * What sudo, su and passwd do about the process that they inherit, and how they and login hand
 * one over to another user. Everything inherited was chosen by the caller, so none of it is trusted.
 */
import { credentialsOf, loginEnvironment } from "@pennos/kernel";
import type { Environment, Sys, Task, User } from "@pennos/kernel";
import { unlessError } from "../../command/errors.js";

const STANDARD_DESCRIPTORS = 3;
/** Variables that describe the user's screen and language. None can change what a program does. */
const KEPT_VARIABLES = ["TERM", "COLORTERM", "NO_COLOR", "COLUMNS", "LINES", "LANG", "TZ"];
const HARMLESS_VALUE = /^[\w.,:/<>+-]{0,100}$/;

/** Makes the process fit to hold privilege. It must come before any file is opened. */
export function* distrustCaller(sys: Sys): Task {
  // Under a low limit, an open or a write would fail at a point of the caller's choosing.
  const { descriptors } = sys.limits;
  yield* sys.setResourceLimit("descriptors", { soft: descriptors, hard: descriptors });
  yield* sys.setResourceLimit("fileSize", { soft: Infinity, hard: Infinity });
  const inherited = yield* sys.descriptors();
  for (const fd of inherited) if (fd >= STANDARD_DESCRIPTORS) yield* sys.close(fd);
  // A file that took the place of a closed stream would have messages written into it.
  for (let fd = 0; fd < STANDARD_DESCRIPTORS; fd++) {
    if (!inherited.includes(fd)) yield* sys.open("/dev/null", { read: true, write: true });
  }
  // What is made with privilege must not be writable by others, whatever the caller's umask.
  yield* sys.umask((yield* sys.umask()) | 0o022);
  // An alarm outlives exec, and would end the next program at a moment of the caller's choosing.
  yield* sys.alarm(0);
  yield* sys.sigmask([]);
}

/** Becomes `user`, with no way back. */
export function* becomeUser(sys: Sys, user: User): Task {
  yield* sys.setCredentials(yield* credentialsOf(sys, user));
}

/** The user's own environment, with what is safe of `old`. */
export function environmentFor(user: User, old: Environment): Map<string, string> {
  const env = loginEnvironment(user);
  for (const name of KEPT_VARIABLES) {
    const value = old.get(name);
    if (value !== undefined && HARMLESS_VALUE.test(value)) env.set(name, value);
  }
  return env;
}

/** Goes to the user's home or, as on Unix, to `/` if that cannot be entered. */
export function* goHome(sys: Sys, { home }: User): Task {
  yield* sys.chdir("/");
  yield* unlessError(sys.chdir(home));
}
