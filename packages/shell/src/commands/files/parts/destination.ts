/* The operands of cp, mv and ln: `SOURCE TARGET`, or `SOURCE... DIRECTORY`. */
import { SystemError, type Stat, type Sys, type Task } from "@pennos/kernel";
import { CommandError, orQuit, unlessError, UsageError } from "../../../command/errors.js";
import { flag, value, type OptionValues } from "../../../command/options.js";
import { quote } from "../../../command/quote.js";
import { baseName, joinPath, withoutTrailingSlashes } from "../../../text/path.js";

export const destinationOptions = {
  targetDirectory: value("t", "DIRECTORY", "put every operand into DIRECTORY"),
  noTargetDirectory: flag("T", "take the last operand as the new name, even if it is a directory"),
};

interface Destination {
  readonly sources: readonly string[];
  readonly path: string;
  /** Whether the sources go into `path`, or the one source becomes it. */
  readonly isDirectory: boolean;
}

/** With `followsLink` false, a last operand that is a link to a directory is a name like any other. */
export function* findDestination(
  sys: Sys,
  { targetDirectory, noTargetDirectory }: OptionValues<typeof destinationOptions>,
  operands: readonly string[],
  followsLink = true,
): Task<Destination> {
  if (operands.length === 0) throw new UsageError("missing file operand");
  if (targetDirectory !== undefined) {
    if (noTargetDirectory) {
      throw new CommandError(
        "cannot combine --target-directory (-t) and --no-target-directory (-T)",
      );
    }
    yield* orQuit(
      `target directory ${quote(targetDirectory)}`,
      requireDirectory(sys.stat(targetDirectory)),
    );
    return { sources: operands, path: targetDirectory, isDirectory: true };
  }
  const path = operands.at(-1)!;
  const sources = operands.slice(0, -1);
  if (sources.length === 0) {
    throw new UsageError(`missing destination file operand after ${quote(path)}`);
  }
  if (noTargetDirectory) {
    if (sources.length > 1) throw new UsageError(`extra operand ${quote(operands[2]!)}`);
    return { sources, path, isDirectory: false };
  }
  const looking = followsLink ? sys.stat(path) : sys.lstat(path);
  const stat = yield* sources.length > 1
    ? orQuit(`target ${quote(path)}`, requireDirectory(looking))
    : unlessError(looking);
  return { sources, path, isDirectory: stat?.type === "directory" };
}

/** The path that `source` is to have. */
export function targetOf({ path, isDirectory }: Destination, source: string): string {
  if (!isDirectory) return path;
  const name = baseName(source);
  // Neither `..` nor `/` may lead out of the directory.
  return joinPath(withoutTrailingSlashes(path), name === ".." || name === "/" ? "." : name);
}

function* requireDirectory(looking: Task<Stat>): Task<Stat> {
  const stat = yield* looking;
  if (stat.type !== "directory") throw new SystemError("ENOTDIR");
  return stat;
}
