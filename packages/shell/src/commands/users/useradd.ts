/*
 * Invariant: an account is whole or does not exist, even after SIGKILL, because its line in
 * /etc/passwd is the last thing to be put in place. Its shadow line is the first, so a shadow line
 * with no account marks a run that was cut short, whose remains the next one replaces.
 */
import { readGroups, readUsers, type Group, type Task, type User } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, isSystemError, unlessError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { NO_PASSWORD, shadowRow } from "./authentication.js";
import { editSystemFiles, readRows, without, type PendingFiles, type Row } from "./system-files.js";
import { requireRoot, requireSystemDisk } from "./user-lookup.js";

/** Nothing in such a name can add a field to /etc/passwd, lead out of /home, or pass for a uid. */
const USER_NAME = /^[A-Za-z_][A-Za-z0-9_.-]{0,31}$/;
const FIRST_UID = 1000;
const LAST_UID = 60000;
/** The exit statuses that Linux's useradd has. */
const Status = { invalid: 3, uidTaken: 4, noSuchGroup: 6, nameTaken: 9, noHome: 12 };

export const useradd = command({
  name: "useradd",
  summary: "add a user",
  operands: "NAME",
  description: `Only root may. The user gets a group of the same name, a home in /home, and no \
password until one is set with passwd.

NAME starts with a letter or _, and has at most 32 letters, digits, _, . and -.`,
  options: {
    groups: value("G", "GROUP,...", "also join these groups; sudo makes an administrator"),
    gid: value("g", "GROUP", "use GROUP as the primary group, instead of making one"),
    uid: value("u", "NUMBER", "use this uid, instead of the next one"),
    homeDir: value("d", "DIRECTORY", "use this home, instead of /home/NAME"),
    createHome: flag("m", "make the home, as by default"),
    noCreateHome: flag("M", "do not make the home"),
    shell: value("s", "PATH", "use this shell, instead of /bin/sh"),
    comment: value("c", "TEXT", "record the user's full name"),
  },
  arity: [1, 1],
  example: {
    script: "sudo useradd -G sudo ada\nid ada",
    output: "uid=1001(ada) gid=1001(ada) groups=1001(ada),27(sudo)\n",
  },
  *run(context, options, [name = ""]) {
    const { sys } = context;
    if (!USER_NAME.test(name)) throw invalid("user name", name);
    const { homeDir: home = `/home/${name}`, shell = "/bin/sh", comment = name } = options;
    if (!home.startsWith("/") || !fitsField(home)) throw invalid("home directory", home);
    if (!shell.startsWith("/") || !fitsField(shell)) throw invalid("shell", shell);
    if (!fitsField(comment)) throw invalid("comment", comment);
    yield* requireRoot(sys, "add a user");
    yield* requireSystemDisk(sys);

    yield* editSystemFiles(sys, function* (files) {
      const users = yield* readUsers(sys);
      if (users.some((user) => user.name === name)) throw nameTaken("user", name);
      const isRetry = (yield* readRows(sys, "shadow")).some(([first]) => first === name);
      const isRemnant = (group: Group) => isRetry && group.name === name && isUnused(group, users);
      const groups = (yield* readGroups(sys)).filter((group) => !isRemnant(group));
      const primary = options.gid === undefined ? undefined : findGroup(groups, options.gid);
      if (!primary && groups.some((group) => group.name === name)) throw nameTaken("group", name);
      const uid = options.uid === undefined ? nextId(users, groups) : givenUid(options.uid, users);
      const isGidTaken = groups.some(({ gid }) => gid === uid);
      const gid = primary?.gid ?? (isGidTaken ? nextId(users, groups) : uid);
      const user = { name, uid, gid, home, shell };
      const joined = (options.groups ? options.groups.split(",") : []).map((key) =>
        findGroup(groups, key),
      );

      yield* files.change("shadow", (rows) => [
        ...without(rows, name),
        shadowRow(name, NO_PASSWORD),
      ]);
      yield* files.change("group", (rows) => {
        const updated = rows.map((row) => withMembership(row, name, joined));
        return primary ? updated : [...without(updated, name), [name, "x", `${gid}`, ""]];
      });
      if (!options.noCreateHome) {
        if (isRetry) yield* unlessError(sys.rmdir(home));
        yield* makeHome(context, files, user);
      }
      const account = [name, "x", `${uid}`, `${gid}`, comment, home, shell];
      yield* files.change("passwd", (rows) => [...rows, account]);
    });
  },
});

function invalid(what: string, text: string): CommandError {
  return new CommandError(`invalid ${what} ${quote(text)}`, Status.invalid);
}

function fitsField(text: string): boolean {
  return !/[:\p{Cc}]/u.test(text);
}

function findGroup(groups: Group[], key: string): Group {
  const group = groups.find(({ name, gid }) => name === key || `${gid}` === key);
  if (!group) throw new CommandError(`group ${quote(key)} does not exist`, Status.noSuchGroup);
  return group;
}

function nameTaken(kind: "user" | "group", name: string): CommandError {
  return new CommandError(`${kind} ${quote(name)} already exists`, Status.nameTaken);
}

function isUnused({ gid, members }: Group, users: User[]): boolean {
  return members.length === 0 && users.every((user) => user.gid !== gid);
}

/** One past the highest number that an ordinary user or group has; failing that, any free one. */
function nextId(users: User[], groups: Group[]): number {
  const taken = new Set([...users.map(({ uid }) => uid), ...groups.map(({ gid }) => gid)]);
  let id = LAST_UID;
  while (id >= FIRST_UID && !taken.has(id)) id--;
  if (id < LAST_UID) return id + 1;
  while (taken.has(id)) id--;
  if (id < FIRST_UID) throw new CommandError("no uid is free", Status.uidTaken);
  return id;
}

function givenUid(text: string, users: User[]): number {
  const uid = Number(text);
  if (!/^\d+$/.test(text) || uid > LAST_UID) throw invalid(`uid (the most is ${LAST_UID})`, text);
  if (users.every((user) => user.uid !== uid)) return uid;
  throw new CommandError(`uid ${uid} is not unique`, Status.uidTaken);
}

/** A line of /etc/group, which lists `name` just if it is one of the `joined`. */
function withMembership(row: Row, name: string, joined: Group[]): Row {
  if (row.length !== 4) return row;
  const members = row[3]!.split(",").filter((member) => member && member !== name);
  if (joined.some((group) => group.name === row[0])) members.push(name);
  return row.with(3, members.join(","));
}

function* makeHome(context: CommandContext, files: PendingFiles, user: User): Task {
  const home = quote(user.home);
  if (yield* unlessError(context.sys.lstat(user.home))) {
    return yield* context.warn(`warning: ${home} exists already, and is left as it is`);
  }
  try {
    yield* files.addHome(user);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new CommandError(`cannot make ${home}: ${error.message}`, Status.noHome);
  }
}
