/* One run of find: the settings that its expression has made, and the walk that obeys them. */
import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { CommandError, isSystemError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { walkTree, type LinkPolicy, type TreeNode, type Trouble } from "../../../command/walk.js";
import type { Writer } from "../../../io/writer.js";
import { evaluate, Quit, type Expression } from "./expression.js";

export class Search {
  minDepth = 0;
  maxDepth = Infinity;
  /** Whether a directory comes after its contents. */
  isDepthFirst = false;
  staysOnMount = false;
  regexSyntax: "emacs" | "basic" | "extended" = "emacs";
  /** Whether the expression does something, so that `-print` is not implied. */
  hasAction = false;
  deletes = false;
  prunes = false;
  /** The operand that is being searched. */
  root = "";
  /** The last file that `-prune` was true of. */
  pruned: TreeNode | undefined;
  /** The files that `-fprint` and its kin write, by path. */
  readonly outputs = new Map<string, Writer>();
  /** What is left to do when the search ends, such as a last `-exec ... +`. */
  readonly endings: (() => Task)[] = [];

  constructor(
    readonly context: CommandContext,
    public follow: LinkPolicy,
    /** The time from which ages are counted. */
    public now: number,
  ) {}

  *run(roots: readonly string[], expression: Expression): Task {
    if (this.deletes && this.prunes && !this.isDepthFirst) {
      throw new CommandError(
        "-delete turns on -depth, and then -prune protects nothing; to go ahead anyway, say -depth",
      );
    }
    this.isDepthFirst ||= this.deletes;
    const visitor = {
      follow: this.follow,
      staysOnMount: this.staysOnMount,
      enter: (file: TreeNode) => this.#enter(file, expression),
      leave: this.isDepthFirst ? (file: TreeNode) => this.#visit(file, expression) : undefined,
      report: (trouble: Trouble) => this.context.fail(describe(trouble)),
    };
    try {
      for (const root of roots) {
        this.root = root;
        yield* walkTree(this.context.sys, root, visitor);
      }
    } catch (error) {
      if (!(error instanceof Quit)) throw error;
    }
    for (const ending of this.endings) yield* ending();
  }

  *#enter(file: TreeNode, expression: Expression): Task<"skip" | void> {
    const descends = file.type === "directory" && file.depth < this.maxDepth;
    if (descends && this.isDepthFirst) return;
    yield* this.#visit(file, expression);
    if (!descends || this.pruned === file) return "skip";
  }

  *#visit(file: TreeNode, expression: Expression): Task {
    try {
      if (file.depth >= this.minDepth) yield* evaluate(expression, file);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* this.context.fail(`${quoteInProse(file.path)}: ${error.message}`);
    }
  }
}

function describe(trouble: Trouble): string {
  const path = quoteInProse(trouble.path);
  if (trouble.kind !== "loop") return `${path}: ${trouble.error.message}`;
  const ancestor = quoteInProse(trouble.ancestor);
  return `File system loop detected; ${path} is part of the same file system loop as ${ancestor}.`;
}
