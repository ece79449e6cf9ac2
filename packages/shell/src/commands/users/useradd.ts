import { readGroups, readUsers, type Group, type Sys, type Task, type User } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError, isSystemError, unlessError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { NO_PASSWORD, shadowRow } from "./authentication.js";
import { editSystemFiles, without, type PendingFiles, type Row } from "./system-files.js";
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
      const [users, groups] = [yield* readUsers(sys), yield* readGroups(sys)];
      const primary = options.gid === undefined ? undefined : findGroup(groups, options.gid);
      const joined = options.groups ? options.groups.split(",") : [];
      checkUnused(name, users, primary ? [] : groups);
      const uid = options.uid === undefined ? nextId(users, groups) : givenUid(options.uid, users);
      const isGidTaken = groups.some(({ gid }) => gid === uid);
      const gid = primary?.gid ?? (isGidTaken ? nextId(users, groups) : uid);
      const user = { name, uid, gid, home, shell };
      yield* record(
        files,
        user,
        comment,
        !primary,
        joined.map((key) => findGroup(groups, key)),
      );
      if (!options.noCreateHome && !(yield* makeHome(sys, user))) {
        yield* context.warn(`warning: ${quote(home)} exists already, and is left as it is`);
      }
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

function checkUnused(name: string, users: User[], groups: Group[]): void {
  const kind = [users, groups].findIndex((list) => list.some((other) => other.name === name));
  if (kind < 0) return;
  const message = `${kind === 0 ? "user" : "group"} ${quote(name)} already exists`;
  throw new CommandError(message, Status.nameTaken);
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

/** The shadow line goes first, so that the account never exists with a namesake's old password. */
function* record(
  files: PendingFiles,
  { name, uid, gid, home, shell }: User,
  comment: string,
  hasOwnGroup: boolean,
  joined: Group[],
): Task {
  const join = ([group = "", password = "", number = "", list = ""]: Row) => {
    const members = list.split(",").filter((member) => member && member !== name);
    if (joined.some((wanted) => wanted.name === group)) members.push(name);
    return [group, password, number, members.join(",")];
  };
  const ownGroup = hasOwnGroup ? [[name, "x", `${gid}`, ""]] : [];
  const account = [name, "x", `${uid}`, `${gid}`, comment, home, shell];
  yield* files.change("shadow", (rows) => [...without(rows, name), shadowRow(name, NO_PASSWORD)]);
  yield* files.change("passwd", (rows) => [...rows, account]);
  yield* files.change("group", (rows) => [
    ...rows.map((row) => (row.length === 4 ? join(row) : row)),
    ...ownGroup,
  ]);
}

/** Returns false if something has the home's name already. */
function* makeHome(sys: Sys, { home, uid, gid }: User): Task<boolean> {
  if (yield* unlessError(sys.lstat(home))) return false;
  try {
    yield* sys.mkdir(home, 0o700);
    yield* sys.chown(home, { uid, gid });
    yield* sys.chmod(home, 0o755);
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    yield* unlessError(sys.rmdir(home));
    throw new CommandError(`cannot make ${quote(home)}: ${error.message}`, Status.noHome);
  }
}
