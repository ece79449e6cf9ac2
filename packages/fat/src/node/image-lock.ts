/*
 * One writer to an image. Node has no flock(), so a lock is a directory, and a process claims it
 * with a file named for itself. It holds the lock if it then finds no other living claim. A claim
 * is only ever removed by its maker or after its maker's death, so taking over has no race.
 *
 * An image has two locks. The one beside it is seen by every user, whatever their TMPDIR. The one
 * in TMPDIR goes by inode, so it covers hard links, renames, and directories we cannot write.
 */

import { existsSync, mkdirSync, readFileSync, readdirSync, realpathSync } from "node:fs";
import { rmdirSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "./host-error.js";

/** Two processes that claim at the same moment both step back, and try again. */
const ATTEMPTS = 5;
const LONGEST_PAUSE_MS = 10;

/** Takes the locks of an existing image, and returns the function that drops them. */
export function lockImage(path: string): () => void {
  // Not imported, as a system with its disk in memory starts sooner without it.
  const os = process.getBuiltinModule("node:os");
  const { dev, ino } = statSync(path, { bigint: true });
  const locks = [`${realpathSync(path)}.lock`, join(os.tmpdir(), `pennfat-${dev}-${ino}.lock`)];
  // A claim names the inode too, so one that was copied along with the image does not hold the copy.
  const own = `${process.pid}-${describeProcess(process.pid)?.started ?? 0}-${ino}`;
  for (let attempt = 1; ; attempt++) {
    if (locks.some((lock) => existsSync(join(lock, own)))) throw inUse(process.pid);
    const claimed = locks.filter((lock) => makeClaim(lock, own));
    const release = (): void => claimed.splice(0).forEach((lock) => dropClaim(lock, own));
    const [holder] = locks.flatMap((lock) => otherHolders(lock, own));
    if (holder === undefined && claimed.length > 0) return release;
    release();
    if (holder === undefined) throw new Error(`cannot make its lock, ${locks[0]}`);
    if (attempt === ATTEMPTS) throw inUse(holder);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * LONGEST_PAUSE_MS);
  }
}

/** False if the lock is not ours to write. */
function makeClaim(lock: string, claim: string): boolean {
  for (let attempt = 1; ; attempt++) {
    try {
      if (!existsSync(lock)) mkdirSync(lock);
      writeFileSync(join(lock, claim), "", { flag: "wx" });
      return true;
    } catch (error) {
      // Another process may have made or removed the directory just now.
      if (!["EEXIST", "ENOENT"].includes(errorCode(error)) || attempt === ATTEMPTS) return false;
    }
  }
}

function dropClaim(lock: string, claim: string): void {
  try {
    unlinkSync(join(lock, claim));
    rmdirSync(lock);
  } catch {
    // Another claim is there. Or this one stays behind, and counts for nothing after its maker.
  }
}

/** Clears away the claims of dead processes, and returns the pids of the living. */
function otherHolders(lock: string, own: string): number[] {
  const holders: number[] = [];
  for (const claim of listClaims(lock)) {
    const [, pid, started, inode] = /^([1-9]\d*)-(\d+)-(\d+)$/.exec(claim) ?? [];
    if (claim === own || pid === undefined) continue;
    if (!isAlive(Number(pid), started)) dropClaim(lock, claim);
    else if (own.endsWith(`-${inode}`)) holders.push(Number(pid));
  }
  return holders;
}

function listClaims(lock: string): string[] {
  try {
    return readdirSync(lock);
  } catch {
    return [];
  }
}

function isAlive(pid: number, started: string | undefined): boolean {
  const found = describeProcess(pid);
  if (found) return !found.isZombie && found.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Where the host has a /proc, it tells a zombie, or a new owner of the pid, from the holder. */
function describeProcess(pid: number): { isZombie: boolean; started?: string } | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    // These follow the command's name, which may hold spaces: the state, and 19 on, the start time.
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return { isZombie: fields[0] === "Z", started: fields[19] };
  } catch {
    return undefined;
  }
}

function inUse(pid: number): Error {
  return Object.assign(new Error(`in use by process ${pid}`), { code: "EBUSY" });
}
