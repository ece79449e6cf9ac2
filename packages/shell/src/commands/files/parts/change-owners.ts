/* The work of chown and chgrp, which differ only in their first operand. */
import type { Stat, Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { lastChoice } from "../../../command/choice.js";
import type { CommandContext } from "../../../command/context.js";
import { CommandError, orQuit, UsageError } from "../../../command/errors.js";
import { flag, type OptionValues } from "../../../command/options.js";
import type { OwnerNames } from "../../../command/owner-names.js";
import { quote, quoteInProse } from "../../../command/quote.js";
import type { TreeNode } from "../../../command/walk.js";
import { changeOptions, changeTrees, type Outcome } from "./change-tree.js";
import { step } from "./failure.js";

export const ownerOptions = {
  ...changeOptions,
  noDereference: flag("h", "change a symbolic link itself"),
  dereference: flag("", "change what a link points to (the default, without -R)"),
  followOperands: flag("H", "with -R, follow the links that are operands"),
  followAll: flag("L", "with -R, follow every link"),
  followNone: flag("P", "with -R, follow no link (the default)"),
};

export interface Owners {
  readonly uid?: number;
  readonly gid?: number;
}

interface OwnerChange {
  readonly options: OptionValues<typeof ownerOptions>;
  readonly given: readonly GivenOption[];
  readonly names: OwnerNames;
  /** Reads the first operand. */
  parse(text: string): Owners;
  /** Picks what `--reference` copies. */
  copy(reference: Stat): Owners;
  /** Only files with these owners change. */
  readonly from?: Owners;
}

export function* changeOwners(
  context: CommandContext,
  operands: string[],
  change: OwnerChange,
): Task {
  const { sys } = context;
  const { options, given, names, from = {} } = change;
  const owners = yield* takeOwners(context, operands, change);
  const walkPolicy = lastChoice(given, {
    followOperands: "root",
    followAll: "always",
    followNone: "never",
  });
  const follow = (options.recursive && walkPolicy) || "never";
  const dereferences = lastChoice(given, { dereference: true, noDereference: false });
  if (options.recursive && follow === "never" && dereferences) {
    throw new CommandError("-R --dereference requires either -H or -L");
  }

  function* apply(node: TreeNode): Task<Outcome> {
    const { path, place, type } = node;
    const follows = dereferences !== false && (node.follow || !options.recursive);
    const old = yield* follows && type === "symlink"
      ? step("cannot dereference", path, sys.stat(place))
      : step("cannot access", path, node.stat());
    const isChosen = (from.uid ?? old.uid) === old.uid && (from.gid ?? old.gid) === old.gid;
    const noun = owners.uid === undefined ? "group" : "ownership";
    if (isChosen) {
      yield* step(`changing ${noun} of`, path, sys.chown(place, owners, { follow: follows }));
    }
    const before = describeOwners(names, owners, old);
    const after = isChosen ? describeOwners(names, owners, owners) : before;
    const describe = () =>
      before === after
        ? `${noun} of ${quote(path)} retained as ${after}`
        : `changed ${noun} of ${quote(path)} from ${before} to ${after}`;
    return { hasChanged: before !== after, describe };
  }
  yield* changeTrees(context, operands, { options, given, follow, order: "after", apply });
}

/** The new owners. If an operand names them, it is taken from the list. */
function* takeOwners(
  { sys }: CommandContext,
  operands: string[],
  change: OwnerChange,
): Task<Owners> {
  const { reference } = change.options;
  const text = reference === undefined ? operands.shift() : undefined;
  if (operands.length === 0) {
    throw new UsageError(
      `missing operand${text === undefined ? "" : ` after ${quoteInProse(text)}`}`,
    );
  }
  if (reference === undefined) return change.parse(text!);
  return change.copy(
    yield* orQuit(`failed to get attributes of ${quote(reference)}`, sys.stat(reference)),
  );
}

/** `user:group`, or as much of it as is being set. */
function describeOwners(names: OwnerNames, beingSet: Owners, { uid, gid }: Owners): string {
  const user = beingSet.uid === undefined ? [] : [names.user(uid!) ?? uid];
  const group = beingSet.gid === undefined ? [] : [names.group(gid!) ?? gid];
  return [...user, ...group].join(":");
}
