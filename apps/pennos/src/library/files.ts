/* The library's file calls. They are system calls made as a user, so permissions and quotas hold. */
import { readFile, SystemError, type Sys, type Task } from "@pennos/kernel";

/** For every file call. */
export interface FileOptions {
  /** Whose permissions apply. By default the system's user. */
  readonly user?: string;
}

export function* read(sys: Sys, path: string): Task<Uint8Array> {
  return new Uint8Array(yield* readFile(sys, path));
}

export function* list(sys: Sys, path: string): Task<string[]> {
  return (yield* sys.readdir(path)).map(({ name }) => name).sort();
}

export function* makeDirectories(sys: Sys, path: string): Task {
  const names = path.split("/");
  for (let count = path.startsWith("/") ? 2 : 1; count <= names.length; count++) {
    const directory = names.slice(0, count).join("/");
    try {
      yield* sys.mkdir(directory);
    } catch (error) {
      const exists = error instanceof SystemError && error.code === "EEXIST";
      if (!exists || (yield* sys.stat(directory)).type !== "directory") throw error;
    }
  }
}

export function* remove(sys: Sys, path: string, recursive = false): Task {
  if ((yield* sys.lstat(path)).type !== "directory") return yield* sys.unlink(path);
  try {
    // Tried first, so that nothing is taken out of a directory that cannot itself be removed.
    return yield* sys.rmdir(path);
  } catch (error) {
    if (!recursive || !(error instanceof SystemError && error.code === "ENOTEMPTY")) throw error;
  }
  for (const { name } of yield* sys.readdir(path)) yield* remove(sys, `${path}/${name}`, true);
  yield* sys.rmdir(path);
}
