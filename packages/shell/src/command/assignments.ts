/** Splits operands into the leading `NAME=VALUE` words, and the command line that follows. */
export function splitAssignments(operands: readonly string[]): {
  assignments: [name: string, value: string][];
  argv: string[];
} {
  const end = operands.findIndex((word) => !word.includes("="));
  const words = end < 0 ? operands : operands.slice(0, end);
  return {
    assignments: words.map((word) => {
      const equals = word.indexOf("=");
      return [word.slice(0, equals), word.slice(equals + 1)];
    }),
    argv: operands.slice(words.length),
  };
}
