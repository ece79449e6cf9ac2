/* Looks for files in the directories of PATH, and remembers where programs were found. */
import type { Task } from "@pennos/kernel";
import { succeeds, unlessError } from "../command/errors.js";
import type { Shell } from "../state/shell.js";

/** Where programs have been found since PATH was last assigned. */
export function hashedPrograms(shell: Shell): Shell["hashed"] {
  const path = shell.variables.find("PATH");
  if (path !== shell.hashedFor) shell.hashed.clear();
  shell.hashedFor = path;
  return shell.hashed;
}

/** A relative path is not remembered, since `cd` would change its meaning. */
export function rememberProgram(shell: Shell, name: string, path: string): void {
  if (path.startsWith("/") && path !== name) hashedPrograms(shell).set(name, path);
}

/** The paths that `name` may stand for, in order. `searchPath` stands in for PATH. */
export function pathsFor({ variables }: Shell, name: string, searchPath?: string): string[] {
  if (name.includes("/")) return [name];
  const directories = (searchPath ?? variables.get("PATH") ?? "").split(":");
  return directories.map((directory) =>
    directory === "" || directory.endsWith("/") ? directory + name : `${directory}/${name}`,
  );
}

export function* findExecutable(
  shell: Shell,
  name: string,
  searchPath?: string,
): Task<string | undefined> {
  const known = searchPath === undefined ? hashedPrograms(shell).get(name) : undefined;
  if (known) return known;
  const [path] = yield* findFiles(shell, name, "execute", searchPath);
  if (path && searchPath === undefined) rememberProgram(shell, name, path);
  return path;
}

/** Searches PATH for regular files that the user has `permission` for, until it has `most`. */
export function* findFiles(
  shell: Shell,
  name: string,
  permission: "read" | "execute",
  searchPath?: string,
  most = 1,
): Task<string[]> {
  const found: string[] = [];
  for (const path of pathsFor(shell, name, searchPath)) {
    if (!(yield* isFile(shell, path))) continue;
    if ((yield* succeeds(shell.sys.access(path, permission))) && found.push(path) >= most) break;
  }
  return found;
}

export function* isFile({ sys }: Shell, path: string): Task<boolean> {
  return (yield* unlessError(sys.tryStat(path)))?.type === "file";
}
