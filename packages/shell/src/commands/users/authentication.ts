/* Who has which password, and checking one. Any doubt counts as a wrong password. */
import type { Sys, Task, User } from "@pennos/kernel";
import { matchesHash } from "./password-hash.js";
import { readRows } from "./system-files.js";

/** What /etc/shadow holds for an account that has no password. */
export const NO_PASSWORD = "!";
const FAILURE_DELAY = 2000;

/** The hash of the user's password, or undefined if none is set. A bare disk has none. */
export function* storedHash(sys: Sys, { name }: User): Task<string | undefined> {
  if (!(yield* sys.systemInfo()).isSystemDisk) return undefined;
  const hash = (yield* readRows(sys, "shadow")).find(([first]) => first === name)?.[1];
  return hash && hash !== NO_PASSWORD ? hash : undefined;
}

/** Whether `password` is right. If not, it takes two seconds to say so. */
export function* checkPassword(sys: Sys, password: string, hash: string): Task<boolean> {
  if (yield* matchesHash(sys, password, hash)) return true;
  for (let left = FAILURE_DELAY; left > 0;) left = yield* sys.sleep(left);
  return false;
}

/** The line of /etc/shadow for an account. */
export function shadowRow(name: string, hash: string): string[] {
  return `${name}:${hash}:::::::`.split(":");
}

/** Why an account cannot be entered, and what to do about it. */
export function noPasswordAdvice({ name }: User): string {
  return `${name} has no password; an administrator can set one with 'sudo passwd ${name}'`;
}
