import { SystemError, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, isSystemError, unlessError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote, quoteInProse } from "../../command/quote.js";
import { parseMode } from "../../text/mode.js";
import { ancestorsOf } from "../../text/path.js";
import { setNewDirectoryMode } from "./parts/copy-file.js";
import { FileError, succeeds } from "./parts/failure.js";

/** The owner must be able to make the next directory down, whatever the umask. */
const OWNER_CAN_ADD = 0o300;

interface Request {
  /** The exact mode, if the umask is not to decide it. */
  readonly mode: number | undefined;
  readonly mayExist: boolean;
  readonly isParent?: boolean;
  readonly verbose: boolean;
}

export const mkdir = command({
  name: "mkdir",
  summary: "make directories",
  operands: "DIRECTORY...",
  options: {
    mode: value("m", "MODE", "give each DIRECTORY this mode, as chmod would"),
    parents: flag("p", "make missing parents too, and accept a directory that exists"),
    verbose: flag("v", "name each directory that is made"),
  },
  arity: [1, Infinity],
  example: { script: "mkdir -p src/lib\nls src", output: "lib\n" },
  *run(context, { mode, parents, verbose }, paths) {
    const umask = yield* context.sys.umask();
    const request = { mode: chosenMode(mode, umask), mayExist: parents, verbose };
    const parentMode = umask & OWNER_CAN_ADD ? (0o777 & ~umask) | OWNER_CAN_ADD : undefined;
    function* makeWithParents(path: string): Task {
      for (const parent of parents ? ancestorsOf(path) : []) {
        yield* makeDirectory(context, parent, { ...request, mode: parentMode, isParent: true });
      }
      yield* makeDirectory(context, path, request);
    }
    for (const path of paths) yield* succeeds(context, makeWithParents(path));
  },
});

function chosenMode(text: string | undefined, umask: number): number | undefined {
  if (text === undefined) return undefined;
  const change = parseMode(text);
  if (!change) throw new CommandError(`invalid mode ${quoteInProse(text)}`);
  return change(0o777, { umask, isDirectory: true });
}

function* makeDirectory({ sys, stdout }: CommandContext, path: string, request: Request): Task {
  try {
    yield* sys.mkdir(path, request.mode);
    if (request.mode !== undefined) yield* setNewDirectoryMode(sys, path, request.mode);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const existing = request.mayExist ? yield* unlessError(sys.stat(path)) : undefined;
    if (existing?.type === "directory") return;
    const { message } = existing && request.isParent ? new SystemError("ENOTDIR") : error;
    throw new FileError(`cannot create directory ${quoteInProse(path)}: ${message}`);
  }
  if (request.verbose) yield* stdout.write(`mkdir: created directory ${quote(path)}\n`);
}
