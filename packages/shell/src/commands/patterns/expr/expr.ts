import type { Task } from "@pennos/kernel";
import { command } from "../../../command/command.js";
import { UsageError } from "../../../command/errors.js";
import { helpText } from "../../../command/help.js";
import { localeOf } from "../../../text/locale.js";
import { Evaluator } from "./evaluator.js";
import { isNull } from "./operators.js";

export const expr = command({
  name: "expr",
  summary: "evaluate an expression",
  operands: "EXPRESSION",
  description: `Each operator and operand is an argument of its own. From the loosest to the \
tightest, the operators are |, &, the comparisons < <= = != >= >, + and -, * / and %, and \
STRING : REGEX. Parentheses group. Integers may have up to 100,000 digits.

STRING : REGEX matches a basic regular expression at the start of STRING, and gives its first \
group, or if it has none the number of characters. The functions are match STRING REGEX, \
substr STRING POSITION LENGTH, index STRING CHARACTERS and length STRING. + WORD takes WORD as a string.

The status is 0, or 1 if the result is empty or 0, or 2 if the expression is invalid.`,
  example: { script: "expr 6 \\* 7\nexpr notes.txt : '\\(.*\\)\\.'", output: "42\nnotes\n" },
  optionPlace: "none",
  failureStatus: 2,
  *run({ sys, env, stdout }, _options, operands): Task<number | void> {
    if (operands.length === 1 && operands[0] === "--help") {
      return yield* stdout.write(helpText(expr.documentation));
    }
    const words = operands[0] === "--" ? operands.slice(1) : operands;
    if (words.length === 0) throw new UsageError("missing operand");
    const result = yield* new Evaluator(sys, words, localeOf(env)).evaluate();
    yield* stdout.write(`${result}\n`);
    return isNull(result) ? 1 : 0;
  },
});
