import type { Stat, Task } from "@pennos/kernel";
import { lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { UsageError } from "../../command/errors.js";
import { parseCount, parseSize } from "../../command/numbers.js";
import { flag, value, values } from "../../command/options.js";
import { hideUnprintable, quote } from "../../command/quote.js";
import {
  identityOf,
  walkTree,
  type LinkPolicy,
  type TreeNode,
  type Trouble,
  type Visitor,
} from "../../command/walk.js";
import { compilePattern, type Pattern } from "../../text/pattern.js";
import { describeTrouble } from "./parts/failure.js";
import { BYTES, chosenUnit, formatSize, KIBIBYTES } from "./parts/sizes.js";

const LINK_POLICIES = {
  dereference: "always",
  dereferenceArgs: "root",
  noDereference: "never",
} as const;

interface Survey {
  readonly follow: LinkPolicy;
  readonly oneFileSystem: boolean;
  readonly separateDirs: boolean;
  readonly excluded: readonly Pattern[];
  /** Whether one file can be met twice, through links or through operands that overlap. */
  readonly mayRepeat: boolean;
  measure(stat: Stat): number;
  show(node: TreeNode, size: number): Task;
}

export const du = command({
  name: "du",
  summary: "show how much disk space files take",
  operands: "[FILE]...",
  description:
    "Prints a size in KiB for each directory, with all that is in it. No file is counted twice.",
  options: {
    all: flag("a", "show files as well as directories"),
    summarize: flag("s", "show only each operand"),
    maxDepth: value("d", "N", "show only what is at most N levels down"),
    total: flag("c", "end with the sum"),
    separateDirs: flag("S", "leave subdirectories out of a directory's size"),
    threshold: value("t", "SIZE", "show only what is at least SIZE, or if negative, at most"),
    exclude: values("", "PATTERN", "leave out files that match PATTERN"),
    apparentSize: flag("", "count the files' lengths, not their blocks"),
    bytes: flag("b", "count lengths, in bytes"),
    inodes: flag("", "count files instead"),
    humanReadable: flag("h", "write sizes such as 4.0K and 12M"),
    si: flag("", "like -h, in powers of 1000"),
    kilobytes: flag("k", "count in KiB (the default)"),
    megabytes: flag("m", "count in MiB"),
    blockSize: value("B", "SIZE", "count in units of SIZE"),
    dereference: flag("L", "follow every symbolic link"),
    dereferenceArgs: flag("HD", "follow the links that are operands"),
    noDereference: flag("P", "follow no link (the default)"),
    countLinks: flag("l", "count a file each time that it is met"),
    oneFileSystem: flag("x", "leave out directories on other mounts"),
    null: flag("0", "end each line with NUL"),
  },
  example: {
    script: "mkdir notes\necho hello > notes/a\ndu -ab notes",
    output: "6\tnotes/a\n6\tnotes\n",
  },
  *run(context, options, operands, given) {
    if (options.all && options.summarize) {
      throw new UsageError("cannot both summarize and show all entries");
    }
    const deepest = deepestShown(options.maxDepth, options.summarize);
    const passes = thresholdTest(options.threshold ?? "0");
    const chosen = chosenUnit(given) ?? KIBIBYTES;
    const unit = options.inodes && chosen.kind === "fixed" ? BYTES : chosen;
    const show = (yield* context.sys.isatty(1)) ? hideUnprintable : String;
    const print = (size: number, label: string) =>
      context.stdout.write(
        `${formatSize(size, unit)}\t${show(label)}${options.null ? "\0" : "\n"}`,
      );
    const follow = lastChoice(given, LINK_POLICIES) ?? "never";
    const sizeOf = options.apparentSize || options.bytes ? lengthOf : spaceOf;
    const surveyor = new Surveyor(context, {
      oneFileSystem: options.oneFileSystem,
      separateDirs: options.separateDirs,
      follow,
      excluded: options.exclude.map((pattern) => compilePattern(pattern)),
      mayRepeat: !options.countLinks && (follow === "always" || operands.length > 1),
      measure: options.inodes ? () => 1 : sizeOf,
      *show({ path, type, depth }, size) {
        const isListed = type === "directory" || options.all || depth === 0;
        if (isListed && depth <= deepest && passes(size)) yield* print(size, path);
      },
    });
    for (const path of operands.length > 0 ? operands : ["."]) {
      yield* walkTree(context.sys, path, surveyor);
    }
    if (options.total) yield* print(surveyor.total, "total");
  },
});

class Surveyor implements Visitor {
  readonly follow: LinkPolicy;
  total = 0;
  /** The sums so far of the open directories, outermost first. */
  readonly #sums: number[] = [];
  readonly #counted = new Set<string>();

  constructor(
    readonly context: CommandContext,
    readonly survey: Survey,
  ) {
    this.follow = survey.follow;
  }

  *enter(node: TreeNode): Task<"skip" | void> {
    const { context, survey } = this;
    if (survey.excluded.some((pattern) => matchesEnd(pattern, node.path))) return "skip";
    const stat = yield* context.attempt(() => `cannot access ${quote(node.path)}`, node.stat());
    if (!stat || (survey.mayRepeat && this.#isRepeat(stat))) return "skip";
    if (survey.oneFileSystem && node.parent && (yield* node.parent.stat()).device !== stat.device) {
      return "skip";
    }
    const size = survey.measure(stat);
    this.total += size;
    if (node.type === "directory") return void this.#sums.push(size);
    this.#addToParent(size);
    yield* survey.show(node, size);
  }

  leave(node: TreeNode): Task {
    const size = this.#sums.pop()!;
    if (!this.survey.separateDirs) this.#addToParent(size);
    return this.survey.show(node, size);
  }

  /** What a loop leads to is being counted already. */
  *report(trouble: Trouble): Task {
    if (trouble.kind !== "loop") yield* this.context.fail(describeTrouble(trouble));
  }

  #isRepeat(stat: Stat): boolean {
    const { size } = this.#counted;
    return this.#counted.add(identityOf(stat)).size === size;
  }

  #addToParent(size: number): void {
    if (this.#sums.length > 0) this.#sums.push(this.#sums.pop()! + size);
  }
}

function spaceOf({ allocated }: Stat): number {
  return allocated;
}

function lengthOf({ type, size }: Stat): number {
  return type === "directory" ? 0 : size;
}

/** Whether `pattern` matches all of `path`, or all that follows one of its slashes. */
function matchesEnd(pattern: Pattern, path: string): boolean {
  let start = 0;
  do {
    if (pattern.matches(path.slice(start))) return true;
  } while ((start = path.indexOf("/", start) + 1) > 0);
  return false;
}

function deepestShown(text: string | undefined, summarize: boolean): number {
  if (text === undefined) return summarize ? 0 : Infinity;
  const depth = parseCount(text, "invalid maximum depth");
  if (summarize && depth > 0) {
    throw new UsageError(`summarizing conflicts with --max-depth=${text}`);
  }
  return depth;
}

function thresholdTest(text: string): (size: number) => boolean {
  const bound = parseSize(text.replace(/^-/, ""), "invalid --threshold argument");
  return text.startsWith("-") ? (size) => size <= bound : (size) => size >= bound;
}
