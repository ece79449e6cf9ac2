import type { Sys, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { orQuit, UsageError } from "../../command/errors.js";
import { values } from "../../command/options.js";
import { quote, quoteIfNeeded, quoteInProse } from "../../command/quote.js";
import type { TreeNode } from "../../command/walk.js";
import { parseMode, permissionLetters, type ModeChange } from "../../text/mode.js";
import { changeOptions, changeTrees, type Outcome } from "./parts/change-tree.js";
import { FileError, step } from "./parts/failure.js";

interface Request {
  readonly change: ModeChange;
  readonly umask: number;
  /** Whether the mode was written like an option, as `-w` is. */
  readonly isDashed: boolean;
}

export const chmod = command({
  name: "chmod",
  summary: "change the permissions of files",
  operands: "MODE FILE...",
  description:
    "MODE is an octal number such as 644, or clauses such as u+x,go-w. A clause says whose " +
    "(u owner, g group, o others, a all), then adds (+), takes away (-) or sets (=) any of " +
    "r read, w write, x execute or search, X search for directories only, s set-ID and t sticky. " +
    "One that does not say whose is for all, less the umask.\n\n" +
    "With -R, symbolic links inside the directories are neither changed nor followed.",
  options: {
    ...changeOptions,
    mode: values("", "MODE", "the mode, in place of the first operand"),
  },
  rewrite: markDashedModes,
  example: { script: "touch tool\nchmod u+x,go-r tool\nstat -c %A tool", output: "-rwx------\n" },
  *run(context, options, operands, given) {
    const { sys } = context;
    const isDashed = options.mode.length > 0;
    const takesOperand = !isDashed && options.reference === undefined;
    const text = takesOperand ? operands.shift() : options.mode.join(",");
    if (operands.length === 0) {
      throw new UsageError(
        `missing operand${takesOperand && text ? ` after ${quoteInProse(text)}` : ""}`,
      );
    }
    const change = yield* chosenChange(sys, text!, options.reference);
    const request = { change, umask: yield* sys.umask(), isDashed };
    const apply = (node: TreeNode) => changeMode(context, request, node);
    yield* changeTrees(context, operands, {
      options,
      given,
      follow: "root",
      order: "before",
      apply,
    });
  },
});

function* changeMode(context: CommandContext, request: Request, node: TreeNode): Task<Outcome> {
  const { change, umask, isDashed } = request;
  const { path, place, follow, type } = node;
  if (type === "symlink") return linkOutcome(node);
  const isDirectory = type === "directory";
  const old = (yield* step("cannot access", path, node.stat())).mode;
  const mode = change(old, { umask, isDirectory });
  yield* step("changing permissions of", path, context.sys.chmod(place, mode, { follow }));
  // `chmod -w` reads as "for everyone", so say if the umask has left a permission in place.
  const expected = isDashed ? change(old, { isDirectory }) : mode;
  if (mode & ~expected) {
    const letters = `${permissionLetters(mode)}, not ${permissionLetters(expected)}`;
    yield* context.fail(`${quoteIfNeeded(path)}: new permissions are ${letters}`);
  }
  return { hasChanged: mode !== old, describe: () => describeChange(path, old, mode) };
}

/** A mode such as `-x` only looks like an option. */
function markDashedModes(argv: readonly string[]): string[] {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  return argv.map((word, index) =>
    index < end && /^-[rwxXstugoa,+=0-7]/.test(word) ? `--mode=${word}` : word,
  );
}

function* chosenChange(sys: Sys, text: string, reference: string | undefined): Task<ModeChange> {
  if (reference === undefined) {
    const change = parseMode(text);
    if (!change) throw new UsageError(`invalid mode: ${quoteInProse(text)}`);
    return change;
  }
  if (text) throw new UsageError("cannot combine mode and --reference options");
  const { mode } = yield* orQuit(
    `failed to get attributes of ${quote(reference)}`,
    sys.stat(reference),
  );
  return () => mode;
}

function linkOutcome({ path, parent }: TreeNode): Outcome {
  if (!parent) throw new FileError(`cannot operate on dangling symlink ${quote(path)}`);
  const describe = () => `neither symbolic link ${quote(path)} nor referent has been changed`;
  return { hasChanged: false, describe };
}

function describeChange(path: string, old: number, mode: number): string {
  const show = (bits: number) =>
    `${bits.toString(8).padStart(4, "0")} (${permissionLetters(bits)})`;
  const change = mode === old ? "retained as" : `changed from ${show(old)} to`;
  return `mode of ${quote(path)} ${change} ${show(mode)}`;
}
