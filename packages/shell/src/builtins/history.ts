import { visible } from "../text/visible.js";
import { parseCount, printLines, usageError, withOptions } from "./builtin.js";

export const history = withOptions({
  name: "history",
  summary: "list the commands that were entered",
  operands: "[COUNT]",
  description:
    "Prints them oldest first: all that an interactive shell remembers, or the last COUNT.",
  example: {
    script: "printf 'cd /tmp\\nhistory\\n' | sh -i 2>/dev/null",
    output: "    1  cd /tmp\n    2  history\n",
  },
  run(shell, _, operands) {
    if (operands.length > 1) throw usageError("too many arguments");
    const count = operands[0] === undefined ? Infinity : parseCount(operands[0]);
    const lines = shell.history.map((entry, index) => {
      const text = entry.split("\n").map(visible).join("\n       ");
      return `${String(index + 1).padStart(5)}  ${text}`;
    });
    return printLines(shell, lines.slice(Math.max(0, lines.length - count)));
  },
});
