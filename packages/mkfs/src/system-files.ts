import { groupText, passwdText, shadowText, type Account } from "./accounts.js";
import { examples } from "./examples.js";

/** A file of a new system disk or, with no text, a directory. */
export interface SystemFile {
  readonly path: string;
  readonly mode: number;
  /** Both the uid and the gid. Root by default. */
  readonly owner?: number;
  readonly text?: string;
}

/** All that a new system disk holds. A directory comes before its contents. */
export function systemFiles(users: readonly Account[]): SystemFile[] {
  return [
    { path: "/etc", mode: 0o755 },
    { path: "/etc/passwd", mode: 0o644, text: passwdText(users) },
    { path: "/etc/group", mode: 0o644, text: groupText(users) },
    { path: "/etc/shadow", mode: 0o600, text: shadowText(users) },
    { path: "/etc/hostname", mode: 0o644, text: "pennos\n" },
    { path: "/home", mode: 0o755 },
    ...users.map(({ home, uid }) => ({ path: home, mode: 0o755, owner: uid })),
    { path: "/root", mode: 0o700 },
    { path: "/tmp", mode: 0o1777 },
    { path: "/usr", mode: 0o755 },
    { path: "/usr/share", mode: 0o755 },
    { path: "/usr/share/examples", mode: 0o755 },
    ...Object.entries(examples).map(([name, text]) => ({
      path: `/usr/share/examples/${name}`,
      mode: 0o755,
      text,
    })),
  ];
}
