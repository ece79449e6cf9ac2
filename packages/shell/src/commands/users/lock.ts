/*
 * The lock on the tables in /etc. A process announces itself with an empty file, `.lock.PID.NAME`, and
 * holds the lock if it then finds nobody else's. Each file has one owner, so one that a crash left
 * behind can be removed with no risk of removing a newer one.
 */
import { SystemError, writeFile, type ProcessInfo, type Sys, type Task } from "@pennos/kernel";
import { unlessError } from "../../command/errors.js";

const LOCK_NAME = /^\.lock\.(\d+)\./;
const ATTEMPTS = 120;

/** Waits for the lock, for about 15 seconds at most. Removing the returned path gives it up. */
export function* lockSystemFiles(sys: Sys): Task<string> {
  const path = `/etc/${lockName(yield* sys.processInfo())}`;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    yield* writeFile(sys, path, "", { mode: 0o600 });
    if (!(yield* hasRival(sys))) return path;
    yield* sys.unlink(path);
    const [pause] = yield* sys.random(1);
    yield* sys.sleep(pause!);
  }
  throw new SystemError("EBUSY", "try again later");
}

/** After a restart a pid belongs to another program, so the name is part of it too. */
function lockName({ pid, name }: ProcessInfo): string {
  return `.lock.${pid}.${name.replace(/\W/g, "").slice(0, 32)}`;
}

function* hasRival(sys: Sys): Task<boolean> {
  for (const { name } of yield* sys.readdir("/etc")) {
    const pid = Number(LOCK_NAME.exec(name)?.[1]);
    if (!pid) continue;
    const owner = yield* unlessError(sys.processInfo(pid), "ESRCH");
    const isLive = owner?.uid === 0 && owner.state !== "zombie" && lockName(owner) === name;
    if (!isLive) yield* unlessError(sys.unlink(`/etc/${name}`), "ENOENT");
    else if (pid !== sys.pid) return true;
  }
  return false;
}
