/*
 * One writer to an image. Node has no flock(), so the lock is a directory beside the image, and a
 * process claims it with a file named for itself. It holds the lock if it then finds no other
 * living claim. A claim is only ever removed by its maker or after its maker's death, so taking
 * over from a killed process has no race.
 */

import { mkdirSync, readFileSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { rmdirSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Two processes that claim at the same moment both step back, and try again. */
const ATTEMPTS = 5;
const LONGEST_PAUSE_MS = 10;
const UNWRITABLE = ["EACCES", "EPERM", "EROFS", "ENAMETOOLONG", "ENOSPC", "EDQUOT"];

/** Takes the lock of an existing image, and returns the function that drops it. */
export function lockImage(path: string): () => void {
  const { dev, ino, nlink } = statSync(path, { bigint: true });
  const releases: (() => void)[] = [];
  const release = (): void => releases.splice(0).forEach((drop) => drop());
  try {
    releases.push(acquire(`${realpathSync(path)}.lock`));
  } catch (error) {
    if (!UNWRITABLE.includes(errorCode(error))) throw error;
  }
  try {
    // No one place is beside an image with several names, or in a directory we cannot write.
    if (nlink > 1 || releases.length === 0) {
      releases.push(acquire(join(tmpdir(), `pennfat-${dev}-${ino}.lock`)));
    }
  } catch (error) {
    release();
    throw error;
  }
  return release;
}

/** The `code` of an error from the host, or "". */
export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

function acquire(directory: string): () => void {
  const own = `${process.pid}-${describeProcess(process.pid)?.started ?? 0}`;
  for (let attempt = 1; ; attempt++) {
    if (!makeClaim(directory, own)) throw inUse(process.pid);
    const holder = findOtherHolder(directory, own);
    if (holder === undefined) return () => dropClaim(directory, own);
    dropClaim(directory, own);
    if (attempt === ATTEMPTS) throw inUse(holder);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * LONGEST_PAUSE_MS);
  }
}

/** False if this process has a claim there already. */
function makeClaim(directory: string, claim: string): boolean {
  for (let attempt = 1; ; attempt++) {
    try {
      mkdirSync(directory);
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    }
    try {
      writeFileSync(join(directory, claim), "", { flag: "wx" });
      return true;
    } catch (error) {
      if (errorCode(error) === "EEXIST") return false;
      if (errorCode(error) === "ENOTDIR") {
        throw new Error(`cannot be locked: ${directory} is in the way`, { cause: error });
      }
      // The last holder may have removed the directory just now.
      if (errorCode(error) !== "ENOENT" || attempt === ATTEMPTS) throw error;
    }
  }
}

function dropClaim(directory: string, claim: string): void {
  try {
    rmSync(join(directory, claim));
    rmdirSync(directory);
  } catch {
    // Another claim is there. Or ours stays behind, and counts for nothing once we are gone.
  }
}

/** Clears away the claims of dead processes, and returns the pid of a living one. */
function findOtherHolder(directory: string, own: string): number | undefined {
  for (const claim of readdirSync(directory)) {
    const [, pid, started] = /^([1-9]\d*)-(\d+)$/.exec(claim) ?? [];
    if (claim === own || pid === undefined) continue;
    if (isAlive(Number(pid), started)) return Number(pid);
    dropClaim(directory, claim);
  }
  return undefined;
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
