import { SystemError } from "@pennos/fat";

/** A user. Each has a group of the same name, whose gid is the uid. */
export interface Account {
  readonly name: string;
  readonly uid: number;
  readonly home: string;
}

const ROOT: Account = { name: "root", uid: 0, home: "/root" };
const FIRST_UID = 1000;
const SUDO_GID = 27;
/** Nothing in such a name can add a field to /etc/passwd, lead out of /home, or pass for a uid. */
const USER_NAME = /^[A-Za-z_][A-Za-z0-9_.-]{0,31}$/;

/** Numbers the users from 1000. Throws EINVAL for a name that cannot be a user's. */
export function numberUsers(names: readonly string[]): Account[] {
  if (names.length === 0) throw new SystemError("EINVAL", "a system disk needs at least one user");
  return names.map((name, index) => {
    const fault = faultInName(name, names.indexOf(name) < index);
    if (fault) throw new SystemError("EINVAL", `the user name ${JSON.stringify(name)} ${fault}`);
    return { name, uid: FIRST_UID + index, home: `/home/${name}` };
  });
}

function faultInName(name: string, repeated: boolean): string | undefined {
  if (repeated) return "is given twice";
  if (name === "root" || name === "sudo") return "is the system's own";
  if (USER_NAME.test(name)) return undefined;
  return "must start with a letter or _, and have at most 32 letters, digits, _, . and -";
}

/** The text of /etc/passwd. */
export function passwdText(users: readonly Account[]): string {
  return [ROOT, ...users]
    .map(({ name, uid, home }) => `${name}:x:${uid}:${uid}:${name}:${home}:/bin/sh\n`)
    .join("");
}

/** The text of /etc/group. The first user alone may use sudo. */
export function groupText(users: readonly Account[]): string {
  const ownGroups = users.map(({ name, uid }) => `${name}:x:${uid}:\n`).join("");
  return `root:x:0:\nsudo:x:${SUDO_GID}:${users[0]!.name}\n${ownGroups}`;
}

/** The text of /etc/shadow, where `!` means that no password is set. */
export function shadowText(users: readonly Account[]): string {
  return [ROOT, ...users].map(({ name }) => `${name}:!:::::::\n`).join("");
}
