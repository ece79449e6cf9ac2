/* Paths as text. Nothing here looks at a disk. */

/** `path` without the slashes at its end. The root keeps its own. */
export function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** The last name in `path`. */
export function baseName(path: string): string {
  const trimmed = withoutTrailingSlashes(path);
  return trimmed === "/" ? trimmed : trimmed.slice(trimmed.lastIndexOf("/") + 1);
}

/** All of `path` but its last name, or "." if that leaves nothing. */
export function directoryName(path: string): string {
  const end = withoutTrailingSlashes(path).lastIndexOf("/") + 1;
  return withoutTrailingSlashes(path.slice(0, end)) || ".";
}

/** `name` inside `directory`, which is kept as it was written. */
export function joinPath(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** The names in `path`, without the empty ones and `.`. */
export function namesOf(path: string): string[] {
  return path.split("/").filter((name) => name !== "" && name !== ".");
}

/** The way from `directory` to `path`. Both must be absolute, with no `..` in them. */
export function relativePath(directory: string, path: string): string {
  const from = namesOf(directory);
  const to = namesOf(path);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).fill(".."), ...to.slice(shared)].join("/") || ".";
}

/** The paths that lead to `path`, shortest first: `a` and `a/b` for `a/b/c`. */
export function ancestorsOf(path: string): string[] {
  return Array.from(path.matchAll(/[^/]\/+(?=[^/])/g), ({ index }) => path.slice(0, index + 1));
}

/** Whether `path` is `directory` or lies under it. Both must be canonical. */
export function isWithin(directory: string, path: string): boolean {
  return joinPath(path, "").startsWith(joinPath(directory, ""));
}
