/* What chmod, chown and chgrp share: which files they visit, and how much they say. */
import type { Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { lastChoice } from "../../../command/choice.js";
import type { CommandContext } from "../../../command/context.js";
import { alsoNamed, flag, value, type OptionValues } from "../../../command/options.js";
import { walkTree, type LinkPolicy, type TreeNode, type Visitor } from "../../../command/walk.js";
import { describeTrouble, FileError } from "./failure.js";
import { refusesRoot } from "./root-guard.js";

export const changeOptions = {
  recursive: flag("R", "change all that is in each directory too"),
  reference: value("", "FILE", "copy from FILE, in place of the first operand"),
  preserveRoot: flag("", "refuse to recurse from /"),
  noPreserveRoot: flag("", "treat / like any directory (the default)"),
  changes: flag("c", "name each file that changes"),
  verbose: flag("v", "name every file"),
  silent: alsoNamed("quiet", flag("f", "do not explain failures")),
};

/** What happened to one file. */
export interface Outcome {
  readonly hasChanged: boolean;
  describe(): string;
}

export interface TreeChange {
  readonly options: OptionValues<typeof changeOptions>;
  readonly given: readonly GivenOption[];
  readonly follow: LinkPolicy;
  /** Whether a directory is changed before its contents, or after. */
  readonly order: "before" | "after";
  apply(node: TreeNode): Task<Outcome>;
}

export function* changeTrees(
  context: CommandContext,
  paths: readonly string[],
  change: TreeChange,
): Task {
  const { options, given, follow, order } = change;
  const tells = lastChoice(given, { changes: "changes", verbose: "all" });
  const guardsRoot = lastChoice(given, { preserveRoot: true, noPreserveRoot: false });

  function* fail(message: string): Task {
    if (options.silent) context.hasFailed = true;
    else yield* context.fail(message);
  }
  function* apply(node: TreeNode): Task {
    try {
      const outcome = yield* change.apply(node);
      if (tells === "all" || (tells && outcome.hasChanged))
        yield* context.stdout.write(`${outcome.describe()}\n`);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      yield* fail(error.message);
    }
  }
  const visitor: Visitor = {
    follow,
    *enter(node) {
      const descends = options.recursive && node.type === "directory";
      if (descends && guardsRoot && (yield* refusesRoot(context, node))) return "skip";
      if (!descends || order === "before") yield* apply(node);
      return descends ? undefined : "skip";
    },
    leave: order === "after" ? apply : undefined,
    report: (trouble) => fail(describeTrouble(trouble)),
  };
  for (const path of paths) yield* walkTree(context.sys, path, visitor);
}
