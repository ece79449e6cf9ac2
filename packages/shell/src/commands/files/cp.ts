import type { Task } from "@pennos/kernel";
import type { GivenOption } from "../../command/arguments.js";
import { choose, lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, unlessError, UsageError } from "../../command/errors.js";
import { flag, optionalValue, value } from "../../command/options.js";
import { ancestorsOf, joinPath, withoutTrailingSlashes } from "../../text/path.js";
import { backupOptions, Backups } from "./parts/backup.js";
import { Copier } from "./parts/copier.js";
import { creationMode, type Preserved } from "./parts/copy-file.js";
import { destinationOptions, findDestination, targetOf } from "./parts/destination.js";
import { step, succeeds } from "./parts/failure.js";
import { NO_HARD_LINKS } from "./parts/file-types.js";
import { overwriteOptions } from "./parts/overwrite.js";

const ATTRIBUTES = ["mode", "timestamps", "ownership", "links", "all"] as const;
const LINK_POLICIES = {
  archive: "never",
  noDereference: "never",
  dereferenceOperands: "root",
  dereference: "always",
} as const;

export const cp = command({
  name: "cp",
  summary: "copy files and directories",
  operands: "SOURCE... TARGET",
  description:
    "If TARGET is a directory, each SOURCE is copied into it. A file is never copied onto itself. " +
    "Symbolic links are followed, except with -r, which copies them as links.",
  options: {
    recursive: flag("rR", "copy directories and all that is in them"),
    archive: flag("a", "copy everything just as it is: -rpP"),
    keepAttributes: flag("p", "keep the mode, the owners and the time"),
    preserve: optionalValue("", "LIST", "keep some of mode, ownership and timestamps, or all"),
    noPreserve: value("", "LIST", "do not keep these"),
    noDereference: flag("Pd", "never follow symbolic links"),
    dereferenceOperands: flag("H", "follow only the links that are operands"),
    dereference: flag("L", "follow every link"),
    force: flag("f", "remove a target that cannot be opened, and try again"),
    removeDestination: flag("", "remove each target first"),
    ...overwriteOptions,
    ...backupOptions,
    ...destinationOptions,
    parents: flag("", "give each copy its source's whole path, under TARGET"),
    symbolicLink: flag("s", "make symbolic links instead of copies"),
    link: flag("l", "refused: PennFAT has no hard links"),
    reflink: optionalValue("", "WHEN", "auto or never: PennFAT cannot share blocks between files"),
    sparse: value("", "WHEN", "auto or never: PennFAT has no holes in files"),
    oneFileSystem: flag("x", "stay out of directories on other mounts"),
    verbose: flag("v", "name each file that is copied"),
  },
  example: {
    script: "mkdir src\necho hello > src/a\ncp -r src backup\ncat backup/a",
    output: "hello\n",
  },
  *run(context, options, operands, given) {
    if (options.link) throw new CommandError(NO_HARD_LINKS);
    // These two are only checked: what they may ask for is what a copy does anyway.
    if (options.reflink !== undefined) {
      choose("--reflink", options.reflink || "always", ["auto", "never"]);
    }
    if (options.sparse !== undefined) choose("--sparse", options.sparse, ["auto", "never"]);
    const recursive = options.recursive || options.archive;
    const forced = options.force ? "ifUnwritable" : undefined;
    const copier = new Copier(context, {
      recursive,
      follow: lastChoice(given, LINK_POLICIES) ?? (recursive ? "never" : "always"),
      preserved: given.reduce(preservedAfter, {}),
      overwrite: {
        when: lastChoice(given, { interactive: "ask", noClobber: "never" }),
        onlyIfOlder: options.update,
        backups: Backups.from(context, options),
      },
      removesTarget: options.removeDestination ? "always" : forced,
      makesLinks: options.symbolicLink,
      oneFileSystem: options.oneFileSystem,
      announcement: options.verbose ? "" : undefined,
    });
    const destination = yield* findDestination(context.sys, options, operands);
    if (options.parents && !destination.isDirectory) {
      throw new UsageError("with --parents, the destination must be a directory");
    }
    for (const source of destination.sources) {
      if (options.parents) {
        yield* succeeds(context, copyWithParents(context, copier, source, destination.path));
      } else yield* copier.copy(source, targetOf(destination, source));
    }
  },
});

function preservedAfter(before: Preserved, { key, value }: GivenOption): Preserved {
  if (!["archive", "keepAttributes", "preserve", "noPreserve"].includes(key)) return before;
  const names = (value || "all").split(",").map((name) => choose("--preserve", name, ATTRIBUTES));
  const isKept = (name: keyof Preserved) =>
    names.includes(name) || names.includes("all") ? key !== "noPreserve" : before[name];
  return { mode: isKept("mode"), ownership: isKept("ownership"), timestamps: isKept("timestamps") };
}

function* copyWithParents(
  { sys }: CommandContext,
  copier: Copier,
  source: string,
  directory: string,
): Task {
  const inDirectory = (path: string) => joinPath(directory, path.replace(/^\/+/, ""));
  for (const parent of ancestorsOf(source)) {
    const stat = yield* step("failed to get attributes of", parent, sys.stat(parent));
    const making = sys.mkdir(inDirectory(parent), creationMode(stat, {}) | 0o700);
    yield* step("cannot make directory", inDirectory(parent), unlessError(making, "EEXIST"));
  }
  yield* copier.copy(source, inDirectory(withoutTrailingSlashes(source)));
}
