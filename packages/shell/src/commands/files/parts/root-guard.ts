import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { quote } from "../../../command/quote.js";
import { identityOf, type TreeNode } from "../../../command/walk.js";

/** Whether `node` is the root directory, by any name. If so, says why the walk leaves it alone. */
export function* refusesRoot(context: CommandContext, node: TreeNode): Task<boolean> {
  if (node.type !== "directory") return false;
  if (identityOf(yield* node.stat()) !== identityOf(yield* context.sys.stat("/"))) return false;
  const alias = node.path === "/" ? "" : " (same as '/')";
  yield* context.fail(`it is dangerous to operate recursively on ${quote(node.path)}${alias}`);
  yield* context.warn("use --no-preserve-root to override this failsafe");
  return true;
}
