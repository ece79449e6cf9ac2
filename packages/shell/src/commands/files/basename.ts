import { command } from "../../command/command.js";
import { UsageError } from "../../command/errors.js";
import { flag, value } from "../../command/options.js";
import { quoteInProse } from "../../command/quote.js";
import { baseName } from "../../text/path.js";

export const basename = command({
  name: "basename",
  summary: "print the last name in a path",
  operands: "PATH [SUFFIX]",
  description: "SUFFIX is taken off the end of the name, unless it is the whole name.",
  options: {
    multiple: flag("a", "take every operand as a PATH"),
    suffix: value("s", "SUFFIX", "take off SUFFIX; implies -a"),
    zero: flag("z", "end each name with NUL, not a newline"),
  },
  optionPlace: "first",
  arity: [1, Infinity],
  example: { script: "basename /usr/src/main.c .c", output: "main\n" },
  *run({ stdout }, options, operands) {
    const takesMany = options.multiple || options.suffix !== undefined;
    if (!takesMany && operands.length > 2) {
      throw new UsageError(`extra operand ${quoteInProse(operands[2]!)}`);
    }
    const suffix = (takesMany ? options.suffix : operands[1]) ?? "";
    for (const path of takesMany ? operands : operands.slice(0, 1)) {
      yield* stdout.write(withoutSuffix(baseName(path), suffix) + (options.zero ? "\0" : "\n"));
    }
  },
});

function withoutSuffix(name: string, suffix: string): string {
  return name !== suffix && name.endsWith(suffix)
    ? name.slice(0, name.length - suffix.length)
    : name;
}
