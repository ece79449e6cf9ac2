/* The built-ins that run other text or programs: `eval`, `.`, `exec` and `let`. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { quoteIfNeeded } from "../command/quote.js";
import { isTask } from "../interpreter/eventually.js";
import { setPositionals } from "../interpreter/functions.js";
import { findFiles } from "../interpreter/path-search.js";
import { execExternal } from "../interpreter/external.js";
import { report } from "../interpreter/report.js";
import { runInput, sourceFile } from "../interpreter/source.js";
import { runNested } from "../interpreter/stack.js";
import { ShellExit } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { usageError, withOptions, withoutDashes, type Builtin } from "./builtin.js";
import { EvalCache } from "./eval-cache.js";

export const evaluate: Builtin = {
  name: "eval",
  isSpecial: true,
  summary: "join the arguments with spaces, and run them as commands",
  operands: "[ARGUMENT]...",
  example: { script: 'name=colour; eval "$name=blue"; echo "$colour"', output: "blue\n" },
  run: (shell, args, { isLast }) =>
    runNested(shell, runText(shell, withoutDashes(args).join(" "), isLast)),
};

function* runText(shell: Shell, text: string, isLast: boolean): Task<number> {
  shell.memory.add(text.length);
  try {
    const step = yield* (shell.evalCache ??= new EvalCache(shell)).find(text);
    const pending = step ? step(shell) : runInput(shell, { text, firstLine: shell.line }, isLast);
    if (isTask(pending)) yield* pending;
    return shell.status;
  } catch (error) {
    throw yield* report(shell, error);
  } finally {
    shell.memory.add(-text.length);
  }
}

export const dot = withOptions({
  name: ".",
  isSpecial: true,
  summary: "run the commands of a file in this shell",
  operands: "FILE [ARGUMENT]...",
  description:
    "A FILE with no slash is looked for in PATH; 'source' then tries the current directory too. " +
    "Any ARGUMENTs are the positional parameters while it runs.",
  example: { script: "echo 'size=10' > settings\n. ./settings; echo $size", output: "10\n" },
  *run(shell, _, [name, ...rest], { argv }) {
    if (name === undefined) throw usageError("missing file name");
    const [found] = name.includes("/") ? [name] : yield* findFiles(shell, name, "read");
    if (!found && (argv[0] === "." || shell.options.posix)) {
      throw new CommandError(`${quoteIfNeeded(name)}: not found in PATH`);
    }
    const outer = shell.positionals;
    if (rest.length > 0) setPositionals(shell, rest);
    try {
      yield* runNested(shell, sourceFile(shell, found ?? name));
    } finally {
      if (rest.length > 0) setPositionals(shell, outer.all());
    }
    return shell.status;
  },
});

export const source: Builtin = { ...dot, name: "source", isSpecial: false };

export const exec = withOptions({
  name: "exec",
  isSpecial: true,
  summary: "replace the shell with a program, or redirect the shell itself",
  operands: "[COMMAND [ARGUMENT]...]",
  description: "Without COMMAND, the redirections stay in effect for the rest of the script.",
  example: { script: "exec 3> log; echo kept >&3\nexec cat log", output: "kept\n" },
  *run(shell, _, argv) {
    if (argv.length === 0) return;
    const ignored = shell.traps.ignoredForItself();
    yield* shell.traps.setOwn(ignored, undefined);
    try {
      yield* execExternal(shell, argv);
    } catch (error) {
      yield* shell.traps.setOwn(ignored, "ignore");
      const failure = yield* report(shell, error, "exec: ");
      throw shell.isInteractive ? failure : new ShellExit(failure.status);
    }
  },
});

export const letArithmetic: Builtin = {
  name: "let",
  summary: "evaluate arithmetic",
  operands: "EXPRESSION...",
  description: "Fails if the last EXPRESSION is 0.",
  example: { script: 'let "n = 6 * 7"; echo $n', output: "42\n" },
  run({ calculator }, args) {
    const values = withoutDashes(args).map((text) => calculator.evaluate(text));
    if (values.length === 0) throw new CommandError("missing expression");
    return Number(values.at(-1) === 0);
  },
};
