/* `alias` and `unalias`. */
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quote, quoteIfNeeded } from "../command/quote.js";
import type { Shell } from "../state/shell.js";
import { compareBytewise } from "../text/collate.js";
import { eachOperand, print, singleQuoted, usageError, withOptions } from "./builtin.js";

const ALIAS_NAME = /^[^\s/$`\\'"&|;()<>]+$/;
const BYTES_PER_ALIAS = 128;

export const alias = withOptions({
  name: "alias",
  summary: "define or show aliases",
  operands: "[NAME[=TEXT]]...",
  description:
    "From the next line on, a command that starts with NAME starts with TEXT instead. If TEXT " +
    "ends in a blank, the word after it may be an alias too.",
  example: { script: "alias greet='echo hello'\ngreet world", output: "hello world\n" },
  run(shell, _, operands) {
    const names = operands.length > 0 ? operands : shell.aliases.keys().sort(compareBytewise);
    return eachOperand(shell, "alias", names, (operand) => {
      const equals = operand.indexOf("=", 1);
      if (equals < 0) return print(shell, `${operand}=${singleQuoted(find(shell, operand))}\n`);
      const name = operand.slice(0, equals);
      if (!ALIAS_NAME.test(name)) throw new CommandError(`${quote(name)} is not a valid name`);
      setAlias(shell, name, operand.slice(equals + 1));
    });
  },
});

export const unalias = withOptions({
  name: "unalias",
  summary: "remove aliases",
  operands: "NAME...",
  options: { all: flag("a", "remove them all") },
  example: { script: "alias a=ls b=cat; unalias a; alias", output: "b='cat'\n" },
  run(shell, { all }, names) {
    if (!all && names.length === 0) throw usageError("missing name");
    return eachOperand(shell, "unalias", all ? shell.aliases.keys() : names, (name) => {
      find(shell, name);
      setAlias(shell, name, undefined);
    });
  },
});

function find({ aliases }: Shell, name: string): string {
  const text = aliases.get(name);
  if (text === undefined) throw new CommandError(`${quoteIfNeeded(name)}: not found`);
  return text;
}

function setAlias(shell: Shell, name: string, text: string | undefined): void {
  const { aliases, memory } = shell;
  shell.evalCache?.clear();
  const weigh = (value?: string) =>
    value === undefined ? 0 : BYTES_PER_ALIAS + name.length + value.length;
  memory.add(weigh(text) - weigh(aliases.get(name)));
  if (text === undefined) aliases.delete(name);
  else aliases.set(name, text);
}
