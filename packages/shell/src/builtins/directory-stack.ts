/* `pushd`, `popd` and `dirs`. The working directory counts as the top of the stack. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { weighFields } from "../state/memory.js";
import type { Shell } from "../state/shell.js";
import { printLines, usageError, withOptions } from "./builtin.js";
import { changeDirectory, withTilde } from "./directory.js";

export const pushd = withOptions({
  name: "pushd",
  summary: "change the working directory, and remember the old one",
  operands: "[DIRECTORY]",
  description: "With no DIRECTORY, it swaps the working directory with the last one remembered.",
  example: { script: "cd /etc; pushd /tmp", output: "/tmp /etc\n" },
  *run(shell, _, [operand, extra]) {
    if (extra !== undefined) throw usageError("too many arguments");
    if (/^\+\d+$/.test(operand ?? "")) throw usageError("rotating the stack is not supported");
    const kept = shell.directoryStack.slice(operand === undefined ? 1 : 0);
    yield* move(shell, operand ?? latest(shell), [shell.directory, ...kept]);
  },
});

export const popd = withOptions({
  name: "popd",
  summary: "go back to the directory that pushd last left",
  example: { script: "cd /etc; pushd /tmp >/dev/null; popd", output: "/etc\n" },
  *run(shell, _, operands) {
    if (operands.length > 0) throw usageError("too many arguments");
    yield* move(shell, latest(shell), shell.directoryStack.slice(1));
  },
});

export const dirs = withOptions({
  name: "dirs",
  summary: "list the working directory, and those that pushd remembers",
  options: { clear: flag("c", "forget them"), long: flag("l", "do not shorten $HOME to ~") },
  example: { script: "cd /etc; dirs", output: "/etc\n" },
  *run(shell, { clear, long }, operands) {
    if (operands.length > 0) throw usageError("too many arguments");
    if (clear) setStack(shell, []);
    else yield* list(shell, long);
  },
});

function latest({ directoryStack: [directory] }: Shell): string {
  if (directory === undefined) throw new CommandError("the directory stack is empty");
  return directory;
}

function* move(shell: Shell, target: string, stack: readonly string[]): Task {
  yield* changeDirectory(shell, target, false);
  setStack(shell, stack);
  yield* list(shell, false);
}

function setStack(shell: Shell, stack: readonly string[]): void {
  shell.memory.add(weighFields(stack) - weighFields(shell.directoryStack));
  shell.directoryStack = stack;
}

function list(shell: Shell, isLong: boolean): Task {
  const paths = [shell.directory, ...shell.directoryStack];
  const shown = isLong ? paths : paths.map((path) => withTilde(shell, path));
  return printLines(shell, [shown.join(" ")]);
}
