import type { Sys, Task } from "@pennos/kernel";
import { lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, unlessError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote, quoteIfNeeded } from "../../command/quote.js";
import { randomLetters } from "../../command/random-name.js";
import { identityOf } from "../../command/walk.js";
import { directoryName, joinPath, relativePath } from "../../text/path.js";
import { backupOptions, Backups, orRestore } from "./parts/backup.js";
import { canonicalPath } from "./parts/canonical.js";
import { confirm } from "./parts/confirm.js";
import { destinationOptions, findDestination, targetOf } from "./parts/destination.js";
import { FileError, step, succeeds } from "./parts/failure.js";
import { NO_HARD_LINKS } from "./parts/file-types.js";
import { sameFileError } from "./parts/overwrite.js";

interface LinkRules {
  readonly replaces: boolean;
  readonly asks: boolean | undefined;
  readonly backups: Backups | undefined;
  readonly relative: boolean;
  readonly verbose: boolean;
}

export const ln = command({
  name: "ln",
  summary: "make symbolic links",
  operands: "-s TARGET... [NAME]",
  description:
    "If NAME is a directory, the links are made in it; with no NAME, in the current one. " +
    "A relative TARGET is found from the link's own directory.\n\n" +
    "On PennFAT a file is its directory entry, so it cannot have two: there are no hard links.",
  options: {
    symbolic: flag("s", "make symbolic links; nothing else is possible"),
    force: flag("f", "replace a file that is in the way"),
    interactive: flag("i", "ask before replacing a file"),
    noDereference: flag("n", "replace a NAME that is a link to a directory, instead of going in"),
    relative: flag("r", "write TARGET as the way there from the link"),
    logical: flag("L", "for hard links only, so without effect"),
    physical: flag("P", "for hard links only, so without effect"),
    ...backupOptions,
    ...destinationOptions,
    verbose: flag("v", "name each link that is made"),
  },
  example: { script: "echo hello > a\nln -s a b\ncat b", output: "hello\n" },
  *run(context, options, operands, given) {
    const backups = Backups.from(context, options);
    const asks = lastChoice(given, { force: false, interactive: true });
    const replaces = asks !== undefined || backups !== undefined;
    const rules = { replaces, asks, backups, relative: options.relative, verbose: options.verbose };
    const isHere =
      operands.length === 1 && options.targetDirectory === undefined && !options.noTargetDirectory;
    const destination = yield* findDestination(
      context.sys,
      options,
      isHere ? [...operands, "."] : operands,
      !options.noDereference,
    );
    if (!options.symbolic) throw new CommandError(NO_HARD_LINKS);
    for (const source of destination.sources) {
      yield* succeeds(context, makeLink(context, rules, source, targetOf(destination, source)));
    }
  },
});

function* makeLink(context: CommandContext, rules: LinkRules, source: string, path: string): Task {
  const { sys, stdout } = context;
  const { replaces, asks, backups, relative, verbose } = rules;
  const old = replaces ? yield* unlessError(sys.lstat(path)) : undefined;
  if (old?.type === "directory") {
    throw new FileError(`${quoteIfNeeded(path)}: cannot overwrite directory`);
  }
  if (old && !backups) {
    const referent = yield* unlessError(sys.stat(source));
    if (referent && identityOf(referent) === identityOf(old)) throw sameFileError(source, path);
  }
  if (old && asks && !(yield* confirm(context, `ln: replace ${quote(path)}? `))) return;
  const text = relative
    ? yield* step("failed to access", source, wayFrom(sys, path, source))
    : source;
  const backup = old && backups && (yield* backups.make(path, source));
  const making = old && !backup ? replaceWithLink(sys, text, path) : sys.symlink(text, path);
  yield* step("failed to create symbolic link", path, orRestore(sys, path, backup, making));
  if (!verbose) return;
  yield* stdout.write(`${backup ? `${quote(backup)} ~ ` : ""}${quote(path)} -> ${quote(text)}\n`);
}

function* wayFrom(sys: Sys, link: string, source: string): Task<string> {
  const directory = yield* canonicalPath(sys, directoryName(link), { mayLack: "any" });
  return relativePath(directory, yield* canonicalPath(sys, source, { mayLack: "any" }));
}

/** At no moment is there nothing at `path`, and a failure leaves what was there. */
function* replaceWithLink(sys: Sys, text: string, path: string): Task {
  const temporary = joinPath(directoryName(path), `.link-${yield* randomLetters(sys, 12)}`);
  yield* sys.symlink(text, temporary);
  try {
    yield* sys.rename(temporary, path);
  } catch (error) {
    yield* sys.unlink(temporary);
    throw error;
  }
}
