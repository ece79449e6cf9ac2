import { SystemError, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, isSystemError, unlessError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quote, quoteInProse } from "../../command/quote.js";
import { parseMode, SET_GROUP_ID } from "../../text/mode.js";
import { ancestorsOf } from "../../text/path.js";

/** The owner must be able to make the next directory down, whatever the umask. */
const OWNER_CAN_ADD = 0o300;

interface Request {
  /** The exact modes of a DIRECTORY and of its missing parents, unless the umask is to decide. */
  readonly mode: number | undefined;
  readonly parentMode: number | undefined;
  readonly parents: boolean;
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
    const parentMode = umask & OWNER_CAN_ADD ? (0o777 & ~umask) | OWNER_CAN_ADD : undefined;
    const request = { mode: chosenMode(mode, umask), parentMode, parents, verbose };
    for (const path of paths) {
      const steps = parents ? [...ancestorsOf(path), path] : [path];
      for (const step of steps) {
        if (!(yield* makeDirectory(context, step, step !== path, request))) break;
      }
    }
  },
});

function chosenMode(text: string | undefined, umask: number): number | undefined {
  if (text === undefined) return undefined;
  const change = parseMode(text);
  if (!change) throw new CommandError(`invalid mode ${quoteInProse(text)}`);
  return change(0o777, { umask, isDirectory: true });
}

/** Returns whether the directory is there now. If not, that has been reported. */
function* makeDirectory(
  context: CommandContext,
  path: string,
  isParent: boolean,
  { mode, parentMode, parents, verbose }: Request,
): Task<boolean> {
  const { sys, stdout } = context;
  const exactMode = isParent ? parentMode : mode;
  try {
    yield* sys.mkdir(path, exactMode);
    if (exactMode !== undefined) {
      const inherited = (yield* sys.lstat(path)).mode & SET_GROUP_ID;
      yield* sys.chmod(path, exactMode | inherited, { follow: false });
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const existing = parents ? yield* unlessError(sys.stat(path)) : undefined;
    if (existing?.type === "directory") return true;
    const { message } = existing && isParent ? new SystemError("ENOTDIR") : error;
    yield* context.fail(`cannot create directory ${quoteInProse(path)}: ${message}`);
    return false;
  }
  if (verbose) yield* stdout.write(`mkdir: created directory ${quote(path)}\n`);
  return true;
}
