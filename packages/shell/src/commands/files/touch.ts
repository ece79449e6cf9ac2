import type { SystemError, Task } from "@pennos/kernel";
import { choose } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, isSystemError, orQuit, UsageError } from "../../command/errors.js";
import { flag, value, type OptionValues } from "../../command/options.js";
import { quote, quoteInProse } from "../../command/quote.js";
import { parseDate, parseTimestamp } from "../../text/date-input.js";
import { timeZoneOf } from "../../text/time-zone.js";

const options = {
  noCreate: flag("c", "do not make a file that is missing"),
  date: value("d", "DATE", "use this time, written as for date -d"),
  stamp: value("t", "STAMP", "use this time, written [[CC]YY]MMDDhhmm[.ss]"),
  reference: value("r", "FILE", "use the time of FILE"),
  noDereference: flag("h", "change a symbolic link itself; make nothing"),
  access: flag("a", "change only the time of access, which is not kept"),
  modification: flag("m", "change the time of modification (the default)"),
  time: value("", "WORD", "access or atime is -a; modify or mtime is -m"),
  force: flag("f", "has no effect, as on other systems"),
};

export const touch = command({
  name: "touch",
  summary: "make empty files, or set the time of files",
  operands: "FILE...",
  description: "PennFAT keeps one time for each file, to the second: when it was last modified.",
  options,
  example: {
    script: "touch -d 2012-11-01 old\nstat -c %y old",
    output: "2012-11-01 00:00:00.000000000 +0000\n",
  },
  *run(context, chosen, paths) {
    const time = yield* chosenTime(context, chosen);
    if (paths.length === 0) throw new UsageError("missing file operand");
    const word =
      chosen.time && choose("--time", chosen.time, ["atime", "access", "use", "mtime", "modify"]);
    const namesModification = word === "mtime" || word === "modify";
    const setsTime = chosen.modification || namesModification || !(chosen.access || word);
    const how = { noCreate: chosen.noCreate, noDereference: chosen.noDereference, setsTime };
    for (const path of paths) {
      yield* touchFile(context, path === "-" ? "/dev/stdout" : path, how, time);
    }
  },
});

/** Undefined means now, which anyone who may write a file can set. */
function* chosenTime(
  { sys, env }: CommandContext,
  chosen: OptionValues<typeof options>,
): Task<number | undefined> {
  const { date, stamp, reference } = chosen;
  if (stamp !== undefined && (date ?? reference) !== undefined) {
    throw new UsageError("cannot specify times from more than one source");
  }
  let base: number | undefined;
  if (reference !== undefined) {
    const looking = chosen.noDereference ? sys.lstat(reference) : sys.stat(reference);
    base = (yield* orQuit(`failed to get attributes of ${quote(reference)}`, looking)).mtime;
  }
  const text = stamp ?? date;
  if (text === undefined) return base;
  const parse = stamp === undefined ? parseDate : parseTimestamp;
  const time = parse(text, base ?? (yield* sys.now()), timeZoneOf(env));
  if (time === undefined) throw new CommandError(`invalid date format ${quoteInProse(text)}`);
  return time;
}

function* touchFile(
  context: CommandContext,
  path: string,
  { noCreate, noDereference, setsTime }: Record<"noCreate" | "noDereference" | "setsTime", boolean>,
  time: number | undefined,
): Task {
  const { sys } = context;
  let openError: SystemError | undefined;
  try {
    if (!noCreate && !noDereference) {
      yield* sys.close(yield* sys.open(path, { write: true, create: true }));
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    // No failure yet: a directory's time can be set, and so can that of one's own read-only file.
    if (error.code !== "EISDIR") openError = error;
  }
  try {
    yield* setsTime ? sys.utime(path, time, { follow: !noDereference }) : sys.lstat(path);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (openError) yield* context.fail(`cannot touch ${quote(path)}: ${openError.message}`);
    else if (!noCreate || error.code !== "ENOENT") {
      yield* context.fail(`setting times of ${quote(path)}: ${error.message}`);
    }
  }
}
