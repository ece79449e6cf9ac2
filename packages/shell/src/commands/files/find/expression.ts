/* What find evaluates for each file. */
import type { Task } from "@pennos/kernel";
import type { TreeNode } from "../../../command/walk.js";

/** One that needs no system call answers at once. */
export type Test = (file: TreeNode) => boolean | Task<boolean>;

export type Expression =
  | { readonly kind: "test"; readonly test: Test }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "and" | "or" | "list"; readonly operands: readonly Expression[] };

/** Thrown by `-quit`, to end the search from the middle of an expression. */
export class Quit extends Error {}

export function* evaluate(expression: Expression, file: TreeNode): Task<boolean> {
  switch (expression.kind) {
    case "test": {
      const result = expression.test(file);
      return typeof result === "boolean" ? result : yield* result;
    }
    case "not":
      return !(yield* evaluate(expression.operand, file));
    case "and":
    case "or":
    case "list": {
      let result = true;
      for (const operand of expression.operands) {
        result = yield* evaluate(operand, file);
        if (expression.kind === (result ? "or" : "and")) break;
      }
      return result;
    }
  }
}
