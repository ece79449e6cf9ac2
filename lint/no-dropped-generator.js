/**
 * Calling a generator function runs none of its body, so a system call without `yield*` silently
 * does nothing. This rule reports a generator that is created and then discarded, tested for
 * truth, or handed to a bare `yield`.
 */
export default {
  meta: {
    type: "problem",
    schema: [],
    messages: { dropped: "This generator never runs. Call it with `yield*`." },
  },
  create(context) {
    const services = context.sourceCode.parserServices;
    const isTest = context.filename.endsWith(".test.ts");
    const isGenerator = (type) =>
      type.isUnion() ? type.types.some(isGenerator) : type.getSymbol()?.name === "Generator";

    return {
      CallExpression(node) {
        // `pop()` on a stack of generators makes none.
        if (node.callee.property?.name === "pop") return;
        if (!isDiscarded(node) || (isTest && isVitestCall(node))) return;
        if (isGenerator(services.getTypeAtLocation(node))) {
          context.report({ node, messageId: "dropped" });
        }
      },
    };
  },
};

/** `expect(...).toBe(...)` and its like give no generator, and their types are slow to work out. */
function isVitestCall(node) {
  const start = node.callee ?? node.object;
  return start ? isVitestCall(start) : ["describe", "expect", "it", "test"].includes(node.name);
}

function isDiscarded(node) {
  const { parent } = node;
  switch (parent.type) {
    case "ExpressionStatement":
    case "UnaryExpression":
    case "AwaitExpression":
      return true;
    case "YieldExpression":
      return !parent.delegate;
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
      return true;
    case "ConditionalExpression":
      return parent.test === node || isDiscarded(parent);
    case "ChainExpression":
    case "LogicalExpression":
    case "SequenceExpression":
      return isDiscarded(parent);
    default:
      return false;
  }
}
