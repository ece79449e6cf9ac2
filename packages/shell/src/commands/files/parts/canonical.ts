/* Turns a path into the absolute one with no links or dots in it, even if the file is not there. */
import { SystemError, type Stat, type Sys, type Task } from "@pennos/kernel";
import { isSystemError } from "../../../command/errors.js";

const MOST_LINKS = 40;

export interface CanonicalOptions {
  /** Which of the path's names need not exist. */
  readonly mayLack: "none" | "last" | "any";
  /** Whether to leave links as they are, and work out the dots alone. */
  readonly keepsLinks?: boolean;
}

export function* canonicalPath(sys: Sys, path: string, options: CanonicalOptions): Task<string> {
  if (path === "") throw new SystemError("ENOENT");
  const { mayLack, keepsLinks } = options;
  /** The names still to come, last first. An empty one stands for a slash at the end. */
  const rest = path.split("/").reverse();
  let done = path.startsWith("/") ? "" : (yield* sys.getcwd()).replace(/^\/$/, "");
  let links = 0;
  for (let name; (name = rest.pop()) !== undefined;) {
    if (sys.isDue()) yield* sys.checkpoint();
    if (name === "..") done = done.slice(0, Math.max(done.lastIndexOf("/"), 0));
    if (name === "" || name === "." || name === "..") continue;
    const next = `${done}/${name}`;
    const stat = yield* examine(sys, next, rest, options);
    if (stat?.type === "symlink" && !keepsLinks && ++links <= MOST_LINKS) {
      const target = yield* sys.readlink(next);
      if (target.startsWith("/")) done = "";
      rest.push(...target.split("/").reverse());
      continue;
    }
    if (mayLack !== "any" && links > MOST_LINKS) throw new SystemError("ELOOP");
    if (mayLack !== "any" && stat && stat.type !== "directory" && rest.length > 0) {
      throw new SystemError("ENOTDIR");
    }
    done = next;
  }
  return done || "/";
}

function* examine(
  sys: Sys,
  path: string,
  rest: readonly string[],
  { mayLack, keepsLinks }: CanonicalOptions,
): Task<Stat | undefined> {
  try {
    return yield* keepsLinks ? sys.stat(path) : sys.lstat(path);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (mayLack === "any") return undefined;
    const isNeeded = keepsLinks ? rest.at(-1) === ".." : rest.some((name) => name !== "");
    if (mayLack === "last" && !isNeeded && error.code === "ENOENT") return undefined;
    throw error;
  }
}
