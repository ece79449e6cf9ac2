/* tail -f: looks at each file in turn, prints what has been added, and sleeps. */
import type { Task } from "@pennos/kernel";
import { choose } from "../../command/choice.js";
import type { CommandContext } from "../../command/context.js";
import { parseDuration } from "../../command/duration.js";
import { CommandError, isSystemError, unlessError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { quote, quoteIfNeeded } from "../../command/quote.js";
import { Reader } from "../../io/reader.js";
import { displayName, type Headers } from "./portion.js";

interface Following {
  readonly byName: boolean;
  readonly retries: boolean;
  readonly pid: number | undefined;
  /** Milliseconds between looks. */
  readonly interval: number;
}

interface FollowOptions {
  readonly followName: boolean;
  readonly follow: string | undefined;
  readonly retry: boolean;
  readonly pid: string | undefined;
  readonly sleepInterval: string | undefined;
}

/** How to follow, or undefined if no option asks for it. */
export function parseFollowing(options: FollowOptions): Following | undefined {
  const { followName, follow, sleepInterval = "0.1" } = options;
  const pid = options.pid === undefined ? undefined : parseCount(options.pid, "invalid PID");
  const interval = Math.max(1, parseDuration(sleepInterval));
  if (!followName && follow === undefined) return undefined;
  const how = choose("--follow", follow || "descriptor", ["descriptor", "name"]);
  return {
    byName: followName || how === "name",
    retries: followName || options.retry,
    pid,
    interval,
  };
}

interface FollowedFile {
  readonly path: string;
  /** Undefined while the file cannot be opened. */
  input?: Reader;
}

export class Follower {
  readonly #files: Set<FollowedFile>;
  /** The file whose header was printed last. */
  #current: FollowedFile | undefined;
  #sawPipe = false;

  constructor(
    readonly context: CommandContext,
    readonly headers: Headers,
    readonly how: Following,
    paths: readonly string[],
  ) {
    this.#files = new Set((paths.length > 0 ? paths : ["-"]).map((path) => ({ path })));
    if (how.byName && [...this.#files].some(({ path }) => path === "-")) {
      throw new CommandError("cannot follow '-' by name");
    }
  }

  /** Takes over a file once `copying` has printed its end. A pipe that has ended stays ended. */
  *adopt({ sys, fd }: Reader, path: string, copying: Task): Task {
    yield* copying;
    const file = [...this.#files].find((file) => file.path === path && !file.input)!;
    this.#current = file;
    if ((yield* sys.fstat(fd)).type === "pipe") {
      this.#files.delete(file);
      this.#sawPipe = true;
    } else {
      file.input = new Reader(sys, yield* sys.dup(fd), this.context.stdout);
    }
  }

  *run(): Task {
    const { context, how } = this;
    for (;;) {
      // Asked first, so that the last look sees all that the process wrote.
      const isLastLook = how.pid !== undefined && !(yield* this.#isAlive(how.pid));
      for (const file of this.#files) yield* this.#look(file);
      if (this.#files.size === 0 && !this.#sawPipe) throw new CommandError("no files remaining");
      if (this.#files.size === 0 || isLastLook) return;
      yield* context.stdout.flush();
      yield* context.sys.sleep(how.interval);
    }
  }

  *#look(file: FollowedFile): Task {
    const { byName, retries } = this.how;
    if (file.input) yield* this.#printAdded(file, file.input);
    if (file.input ? byName : retries) yield* this.#reopen(file);
    if (!file.input && !retries) this.#files.delete(file);
  }

  *#printAdded(file: FollowedFile, input: Reader): Task {
    const { sys, stdout } = this.context;
    const { type, size } = yield* sys.fstat(input.fd);
    if (type === "file" && size < (yield* sys.seek(input.fd, 0, "current"))) {
      yield* this.context.warn(`${quoteIfNeeded(displayName(file.path))}: file truncated`);
      yield* sys.seek(input.fd, 0, "start");
    }
    for (let chunk; (chunk = yield* input.read());) {
      if (this.#current !== file) this.headers.put(file.path);
      this.#current = file;
      stdout.put(chunk);
    }
  }

  /** Moves to the file that now has the name, if that is another one or none. */
  *#reopen(file: FollowedFile): Task {
    const { context } = this;
    const { sys } = context;
    const { path, input: old } = file;
    const named = yield* unlessError(sys.stat(path));
    const opened = old && (yield* sys.fstat(old.fd));
    if (named?.device === opened?.device && named?.inode === opened?.inode) return;

    if (old) yield* old.close();
    file.input = named?.type === "file" ? yield* unlessError(context.open(path)) : undefined;
    if (file.input) {
      const change = old ? "been replaced" : "appeared";
      yield* context.warn(`${quote(path)} has ${change};  following new file`);
      yield* this.#printAdded(file, file.input);
    } else if (old) {
      yield* context.warn(`${quote(path)} has become inaccessible`);
    }
  }

  *#isAlive(pid: number): Task<boolean> {
    try {
      yield* this.context.sys.kill(pid, null);
      return true;
    } catch (error) {
      if (isSystemError(error)) return error.code === "EPERM";
      throw error;
    }
  }
}
