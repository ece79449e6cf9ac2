import type { Task } from "@pennos/kernel";
import { command, type Command } from "../../../command/command.js";
import type { CommandContext } from "../../../command/context.js";
import { UsageError } from "../../../command/errors.js";
import type { Documentation } from "../../../command/help.js";
import { wantsColor } from "../../../command/screen.js";
import { localeOf, recode } from "../../../text/locale.js";
import { readList } from "../list-file.js";
import { Inputs } from "./inputs.js";
import { NameFilter } from "./name-filter.js";
import { options } from "./options.js";
import { Printer } from "./printer.js";
import { Selector } from "./selector.js";
import { readSettings, TROUBLE, type Syntax, type Values } from "./settings.js";

export const grep = variant(undefined, {
  name: "grep",
  summary: "print the lines that match a pattern",
  description: `PATTERNS are basic regular expressions, one on each line. With no FILE, grep reads \
standard input, or with -r the current directory. Its status is 0 if it selected a line, 1 if it \
did not, and 2 after an error.

In a pattern, . is any character, [a-z] one of a set, * repeats, and ^ and $ are the ends of the \
line. \\( \\) group, \\| separates choices, and \\+ \\? \\{m,n\\} count; with -E these take no \
backslash. \\1 repeats a group, \\w and \\s are word and space characters, and \\< \\> \\b are the \
edges of words.

A file with a null byte is binary, and so is a line that is not UTF-8. Without -a, grep says that \
they match instead of printing them.`,
  example: { script: "printf 'oak\\nelm\\nash\\n' | grep -n '^[ae]'", output: "2:elm\n3:ash\n" },
});

export const egrep = variant("extended", {
  name: "egrep",
  summary: "print the lines that match an extended pattern, as grep -E does",
  example: { script: "printf 'oak\\nelm\\nash\\n' | egrep 'oak|ash'", output: "oak\nash\n" },
});

export const fgrep = variant("fixed", {
  name: "fgrep",
  summary: "print the lines that contain a string, as grep -F does",
  example: { script: "printf '1.5\\n125\\n' | fgrep 1.5", output: "1.5\n" },
});

function variant(syntax: Syntax | undefined, documentation: Documentation): Command {
  return command({
    ...documentation,
    operands: "PATTERNS [FILE]...",
    options,
    dashNumber: { option: "context" },
    failureStatus: TROUBLE,
    *run(context, values, operands, given) {
      const { sys, env, stdout } = context;
      const locale = localeOf(env);
      const settings = readSettings(values, given, syntax, locale);
      const isColored = yield* wantsColor(context, (values.color ?? "never") || "auto");
      const patterns = yield* takePatterns(context, values, operands);
      const selectsNothing =
        settings.maxCount === 0 || !(patterns.length > 0 || values.invertMatch);
      if (selectsNothing && settings.report !== "filesWithoutMatch") return 1;

      const recoded = patterns.map((pattern) => recode(locale, pattern));
      const selector = yield* Selector.compile(sys, recoded, settings);
      const printer = new Printer(stdout, settings, selector.matcher, isColored);
      const filter = yield* NameFilter.read(context, given);
      return yield* new Inputs(context, selector, printer, filter).searchAll(operands);
    },
  });
}

/** From -e and -f, or else from the first operand, which is removed. */
function* takePatterns(
  context: CommandContext,
  { regexp, file }: Values,
  operands: string[],
): Task<string[]> {
  if (regexp.length + file.length === 0) {
    const operand = operands.shift();
    if (operand === undefined) throw new UsageError("missing pattern");
    return operand.split("\n");
  }
  let patterns = regexp.flatMap((text) => text.split("\n"));
  for (const path of file) patterns = patterns.concat(yield* readList(context, path));
  return patterns;
}
