/* What chmod, chown and chgrp share: which files they visit, and how much they say. */
import type { Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { lastChoice } from "../../../command/choice.js";
import type { CommandContext } from "../../../command/context.js";
import { alsoNamed, flag, value, type OptionValues } from "../../../command/options.js";
import { walkTree } from "../../../command/walk.js";
import type { LinkPolicy, TreeNode, Trouble, Visitor } from "../../../command/walk.js";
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

interface TreeChange {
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
  const changer = new Changer(context, change);
  for (const path of paths) yield* walkTree(context.sys, path, changer);
}

class Changer implements Visitor {
  readonly follow: LinkPolicy;
  readonly #tells: "changes" | "all" | undefined;
  readonly #guardsRoot: boolean | undefined;

  constructor(
    readonly context: CommandContext,
    readonly change: TreeChange,
  ) {
    this.follow = change.follow;
    this.#tells = lastChoice(change.given, { changes: "changes", verbose: "all" });
    this.#guardsRoot = lastChoice(change.given, { preserveRoot: true, noPreserveRoot: false });
  }

  *enter(node: TreeNode): Task<"skip" | void> {
    const { options, order } = this.change;
    const descends = options.recursive && node.type === "directory";
    if (descends && this.#guardsRoot && (yield* refusesRoot(this.context, node))) return "skip";
    if (!descends || order === "before") yield* this.#apply(node);
    if (!descends) return "skip";
  }

  *leave(node: TreeNode): Task {
    if (this.change.order === "after") yield* this.#apply(node);
  }

  report(trouble: Trouble): Task {
    return this.#fail(describeTrouble(trouble));
  }

  *#apply(node: TreeNode): Task {
    try {
      const outcome = yield* this.change.apply(node);
      const isTold = this.#tells === "all" || (this.#tells && outcome.hasChanged);
      if (isTold) yield* this.context.stdout.write(`${outcome.describe()}\n`);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      yield* this.#fail(error.message);
    }
  }

  *#fail(message: string): Task {
    if (this.change.options.silent) this.context.hasFailed = true;
    else yield* this.context.fail(message);
  }
}
