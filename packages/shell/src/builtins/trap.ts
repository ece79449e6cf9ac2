import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quote } from "../command/quote.js";
import type { Shell } from "../state/shell.js";
import type { TrapCondition } from "../state/traps.js";
import { allSignals, parseSignal, shortName } from "../text/signal-names.js";
import { eachOperand, printLines, singleQuoted, withOptions } from "./builtin.js";

export const trap = withOptions({
  name: "trap",
  isSpecial: true,
  summary: "run a command when a signal comes or the shell ends",
  operands: "[ACTION CONDITION...]",
  description:
    "A CONDITION is a signal, EXIT, or ERR for a command that fails as set -e would notice. An " +
    "empty ACTION ignores the signal, and '-' restores the default. The action runs when the " +
    "current command has finished. A subshell keeps only what is ignored.",
  options: { print: flag("p", "show the traps"), list: flag("l", "list the signals") },
  example: { script: "trap 'echo last' EXIT; echo first", output: "first\nlast\n" },
  *run(shell, { print, list }, operands) {
    if (list) return yield* printLines(shell, allSignals().map(shortName));
    const showsDefaults = print && shell.options.posix;
    const show = (condition: TrapCondition) => listing(shell, condition, showsDefaults);
    if (operands.length === 0) {
      const conditions: TrapCondition[] = ["EXIT", ...allSignals(), "ERR"];
      return yield* printLines(shell, conditions.flatMap(show));
    }
    if (print) {
      return yield* eachOperand(shell, "trap", operands, (text) =>
        printLines(shell, show(parseCondition(text))),
      );
    }
    const hasAction = operands.length > 1 && !/^\d+$/.test(operands[0]!);
    const action = hasAction && operands[0] !== "-" ? operands[0] : undefined;
    // An unknown signal is not an error that ends the script, though trap is special.
    return yield* eachOperand(shell, "trap", operands.slice(hasAction ? 1 : 0), (text) =>
      shell.traps.set(parseCondition(text), action),
    );
  },
});

function parseCondition(text: string): TrapCondition {
  const name = /^0+$/.test(text) ? "EXIT" : text.toUpperCase();
  const condition = name === "EXIT" || name === "ERR" ? name : parseSignal(text);
  if (condition) return condition;
  const isBashOnly = name === "DEBUG" || name === "RETURN";
  throw new CommandError(`${quote(text)} is not ${isBashOnly ? "supported" : "a signal"}`);
}

/** The command that would set the trap again, if there is one to show. */
function listing({ traps }: Shell, condition: TrapCondition, showsDefault: boolean): string[] {
  const action = traps.listed.get(condition);
  if (action === undefined && !showsDefault) return [];
  return [`trap -- ${action === undefined ? "-" : singleQuoted(action)} ${shortName(condition)}`];
}
