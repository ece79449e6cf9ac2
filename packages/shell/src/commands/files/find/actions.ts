/* The primaries that do something. */
import type { Task } from "@pennos/kernel";
import { isSystemError } from "../../../command/errors.js";
import { hideUnprintable, quoteInProse } from "../../../command/quote.js";
import { exec } from "./exec.js";
import { Quit, type Test } from "./expression.js";
import type { Primaries, Reading } from "./primary.js";
import { listing, printf } from "./printf.js";
import type { Search } from "./search.js";

export const actions: Primaries = {
  "-print": ({ search }) => print(search, "\n"),
  "-print0": ({ search }) => print(search, "\0"),
  "-printf": ({ search, next }) => printf(search, next()),
  "-ls": ({ search }) => listing(search),
  "-delete": deletion,
  "-exec": exec,
  "-execdir": exec,
  "-ok": exec,
  "-okdir": exec,
  "-prune": prune,
  "-quit": () => () => {
    throw new Quit();
  },
};

export function* print(search: Search, ending: "\n" | "\0"): Task<Test> {
  const { sys, stdout } = search.context;
  const show = ending === "\n" && (yield* sys.isatty(1)) ? hideUnprintable : String;
  search.hasAction = true;
  return function* ({ path }): Task<boolean> {
    yield* stdout.write(show(path) + ending);
    return true;
  };
}

function prune({ search }: Reading): Test {
  search.prunes = true;
  return (file) => {
    search.pruned = file;
    return true;
  };
}

function deletion({ search }: Reading): Test {
  const { context } = search;
  const { sys } = context;
  search.hasAction = search.deletes = true;
  function* remove(path: string): Task {
    // What the search takes for a directory may be a link that it has followed.
    yield* (yield* sys.lstat(path)).type === "directory" ? sys.rmdir(path) : sys.unlink(path);
  }
  return function* (file): Task<boolean> {
    try {
      if (file.path !== ".")
        yield* file.reach(file.type === "directory" ? remove : (path) => sys.unlink(path));
      return true;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* context.fail(`cannot delete ${quoteInProse(file.path)}: ${error.message}`);
      return false;
    }
  };
}
