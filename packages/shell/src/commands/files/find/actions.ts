/* The primaries that do something. */
import type { Task } from "@pennos/kernel";
import { isSystemError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { exec } from "./exec.js";
import { Quit, type Test } from "./expression.js";
import type { Primaries, Reading } from "./primary.js";
import { printLine, printWithNul, toFile, toStdout } from "./output.js";
import { listing, printf } from "./printf.js";

export const actions: Primaries = {
  "-print": toStdout(printLine),
  "-print0": toStdout(printWithNul),
  "-printf": toStdout(printf),
  "-ls": toStdout(listing),
  "-fprint": toFile(printLine),
  "-fprint0": toFile(printWithNul),
  "-fprintf": toFile(printf),
  "-fls": toFile(listing),
  "-delete": deletion,
  "-exec": exec,
  "-execdir": exec,
  "-ok": exec,
  "-okdir": exec,
  "-prune": prune,
  "-quit": () => quit,
};

function quit(): never {
  throw new Quit();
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
  return function* ({ path, place, type }): Task<boolean> {
    try {
      // What the search takes for a directory may be a link that it has followed.
      const isDirectory = type === "directory" && (yield* sys.lstat(place)).type === "directory";
      if (path !== ".") yield* isDirectory ? sys.rmdir(place) : sys.unlink(place);
      return true;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* context.fail(`cannot delete ${quoteInProse(path)}: ${error.message}`);
      return false;
    }
  };
}
