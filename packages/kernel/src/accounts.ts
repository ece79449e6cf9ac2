/*
 * Users and groups by name. The kernel itself knows only numbers: like a C library, this runs
 * inside the calling process and reads /etc/passwd and /etc/group through system calls.
 */
import { decodeText, SystemError } from "@pennos/fat";
import type { Credentials } from "./process/credentials.js";
import type { Task } from "./program.js";
import type { Sys } from "./sys.js";
import { readFile } from "./whole-file.js";

/** The user that a boot starts as, and the owner of a bare disk's files. */
export const FIRST_UID = 1000;

const BARE_PASSWD = "root:x:0:0::/:/bin/sh\nuser1:x:1000:1000::/:/bin/sh\n";
const BARE_GROUP = "root:x:0:\nsudo:x:27:user1\nuser1:x:1000:\n";

/** A line of `/etc/passwd`. */
export interface User {
  readonly name: string;
  readonly uid: number;
  readonly gid: number;
  readonly home: string;
  readonly shell: string;
}

/** A line of `/etc/group`. */
export interface Group {
  readonly name: string;
  readonly gid: number;
  readonly members: readonly string[];
}

/** Every user. A bare disk has root and user1. */
export function* readUsers(sys: Sys): Task<User[]> {
  return (yield* readTable(sys, "/etc/passwd", BARE_PASSWD))
    .filter(([, , uid, gid]) => isId(uid) && isId(gid))
    .map(([name = "", , uid, gid, , home, shell]) => ({
      name,
      uid: Number(uid),
      gid: Number(gid),
      home: home || "/",
      shell: shell || "/bin/sh",
    }));
}

/** Every group. */
export function* readGroups(sys: Sys): Task<Group[]> {
  return (yield* readTable(sys, "/etc/group", BARE_GROUP))
    .filter(([, , gid]) => isId(gid))
    .map(([name = "", , gid, members]) => ({
      name,
      gid: Number(gid),
      members: members ? members.split(",") : [],
    }));
}

/** The user with this name or uid. */
export function* findUser(sys: Sys, key: string | number): Task<User | undefined> {
  return (yield* readUsers(sys)).find(({ name, uid }) => name === key || uid === key);
}

export function* defaultUser(sys: Sys): Task<User | undefined> {
  return (yield* findUser(sys, FIRST_UID)) ?? (yield* findUser(sys, 0));
}

/** What a process of `user` runs as, with every group that lists them. */
export function* credentialsOf(sys: Sys, { name, uid, gid }: User): Task<Credentials> {
  const groups = (yield* readGroups(sys)).filter(({ members }) => members.includes(name));
  return { uid, euid: uid, gid, groups: groups.map((group) => group.gid) };
}

/** The variables that `user` starts with. */
export function loginEnvironment({ name, home, shell }: User): Map<string, string> {
  const variables = { HOME: home, LOGNAME: name, PATH: "/bin:/usr/bin", SHELL: shell, USER: name };
  return new Map(Object.entries(variables));
}

function* readTable(sys: Sys, path: string, onBareDisk: string): Task<string[][]> {
  const { isSystemDisk } = yield* sys.systemInfo();
  const text = isSystemDisk ? decodeText(yield* readOrEmpty(sys, path)) : onBareDisk;
  return text
    .replace(/^\ufeff/, "")
    .split(/\r?\n/)
    .map((line) => line.split(":"));
}

function* readOrEmpty(sys: Sys, path: string): Task<Uint8Array> {
  try {
    return yield* readFile(sys, path);
  } catch (error) {
    if (error instanceof SystemError && error.code === "ENOENT") return new Uint8Array();
    throw error;
  }
}

function isId(field: string | undefined): boolean {
  return /^\d+$/.test(field ?? "");
}
