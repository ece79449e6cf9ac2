/* `-exec` and its kin. `-ok` asks first; the `dir` forms run in each file's own directory. */
import { signalNumbers, type HeldDirectory, type Task, type WaitResult } from "@pennos/kernel";
import { CommandContext } from "../../../command/context.js";
import { CommandError, orQuit } from "../../../command/errors.js";
import { hideUnprintable, quoteInProse } from "../../../command/quote.js";
import { execProgram, runProgram } from "../../../command/run-program.js";
import type { TreeNode } from "../../../command/walk.js";
import { directoryName, joinPath } from "../../../text/path.js";
import { confirm } from "../parts/confirm.js";
import { USUAL_LINE_BYTES } from "../xargs/batch.js";
import type { Test } from "./expression.js";
import { invalidArgument, type Reading } from "./primary.js";
import type { Search } from "./search.js";

const PLACEHOLDER = "{}";

type Directory = string | HeldDirectory;

/** How a command is to be told of a file. With no directory, it runs where find does. */
type Locate = (file: TreeNode) => { readonly directory?: Directory; readonly path: string };

export function exec({ search, name, next }: Reading): Test {
  const asks = name.startsWith("-ok");
  const locate: Locate = name.endsWith("dir") ? fromOwnDirectory : ({ path }) => ({ path });
  search.hasAction = true;
  const words: string[] = [];
  for (let word; (word = next()) !== ";"; words.push(word)) {
    if (word === "+" && !asks && words.at(-1)?.includes(PLACEHOLDER)) {
      return batched(search, words, locate);
    }
  }
  if (words.length === 0) throw invalidArgument(name, ";");
  const { context } = search;
  return function* (file): Task<boolean> {
    const { directory, path } = locate(file);
    if (
      asks &&
      !(yield* confirm(context, hideUnprintable(`< ${words[0]} ... ${file.path} > ? `)))
    ) {
      return false;
    }
    return yield* run(
      context,
      words.map((word) => word.split(PLACEHOLDER).join(path)),
      directory,
    );
  };
}

function fromOwnDirectory({ place, name }: TreeNode): ReturnType<Locate> {
  const directory = typeof place === "string" ? directoryName(place) : place.from;
  return { directory, path: name === "/" ? name : joinPath(".", name) };
}

/** `{} +`: the command runs once for many files. */
function batched({ context, endings }: Search, words: readonly string[], locate: Locate): Test {
  const fixed = words.slice(0, -1);
  if (
    fixed.length === 0 ||
    words.at(-1) !== PLACEHOLDER ||
    fixed.some((word) => word.includes(PLACEHOLDER))
  ) {
    throw new CommandError(
      "with -exec ... +, {} must come just once, by itself, after the command",
    );
  }
  let batch: { directory?: Directory; paths: string[]; bytes: number } = { paths: [], bytes: 0 };
  function* flush(): Task {
    const { directory, paths } = batch;
    if (paths.length > 0 && !(yield* run(context, fixed.concat(paths), directory))) {
      context.hasFailed = true;
    }
  }
  endings.push(flush);
  return function* (file): Task<boolean> {
    const { directory, path } = locate(file);
    if (directory !== batch.directory || batch.bytes >= USUAL_LINE_BYTES) {
      yield* flush();
      batch = { directory, paths: [], bytes: 0 };
    }
    batch.paths.push(path);
    batch.bytes += path.length + 1;
    return true;
  };
}

/** Whether the command ran and succeeded. */
function* run(
  context: CommandContext,
  argv: readonly string[],
  directory: Directory | undefined,
): Task<boolean> {
  yield* context.stdout.flush();
  const ending = yield* directory === undefined
    ? runHere(context, argv)
    : runIn(context, argv, directory);
  if (ending?.kind === "signaled") {
    yield* context.warn(
      `${quoteInProse(argv[0]!)} terminated by signal ${signalNumbers[ending.signal]}`,
    );
  }
  return ending?.kind === "exited" && ending.status === 0;
}

function* runHere(context: CommandContext, argv: readonly string[]): Task<WaitResult | void> {
  try {
    return yield* runProgram(context, argv);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    yield* context.warn(error.message);
  }
}

/** The child changes directory, so that find itself stays where it is. */
function* runIn(
  context: CommandContext,
  argv: readonly string[],
  directory: Directory,
): Task<WaitResult> {
  const pid = yield* context.sys.fork(function* (start) {
    const child = new CommandContext(context.name, start);
    try {
      yield* orQuit("Failed to change directory", child.sys.chdir(directory));
      yield* execProgram(child, argv);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      yield* child.warn(error.message);
    }
    return 1;
  });
  return yield* context.sys.wait({ pid });
}
