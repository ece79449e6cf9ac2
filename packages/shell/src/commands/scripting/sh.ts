import type { ProgramContext, Task } from "@pennos/kernel";
import { print, usageError } from "../../builtins/builtin.js";
import { changeOptions, readOptionChanges } from "../../builtins/set.js";
import type { Command } from "../../command/command.js";
import { CommandError, succeeds } from "../../command/errors.js";
import { helpText, type Documentation } from "../../command/help.js";
import { becomeInteractive, interact } from "../../interactive/interact.js";
import { createShell } from "../../interpreter/create-shell.js";
import { setPositionals } from "../../interpreter/functions.js";
import { readScript, runInput, sourceFile } from "../../interpreter/source.js";
import { runGuarded, runPastErrors, runToExit } from "../../interpreter/top-level.js";
import { expandPrompt } from "../../interpreter/trace.js";
import { ShellExit } from "../../state/errors.js";
import type { Shell } from "../../state/shell.js";
import { lineReader, withoutMark } from "../../syntax/script-text.js";
import type { Input } from "../../syntax/source.js";

const documentation: Documentation = {
  name: "sh",
  summary: "run commands in the shell language",
  operands: "[OPTION]... [FILE | -c COMMANDS [NAME] | -s] [ARGUMENT]...",
  description:
    "Runs FILE, or COMMANDS, or with -s or neither, standard input. The ARGUMENTs become $1 and " +
    "so on, and FILE or NAME becomes $0. The language is POSIX's, with the common parts of bash.\n\n" +
    "An OPTION is any of those of set, such as -e, -x, or -n to check syntax and run nothing. " +
    "-i makes the shell interactive, as it is when it reads a terminal; it then starts with the " +
    "file that $ENV names. -l makes it a login shell, which first runs /etc/profile and ~/.profile.",
  example: { script: "sh -c 'echo \"$1, $2\"' greeting hello world", output: "hello, world\n" },
};

/** Long options that bash users type. */
const LONG_OPTIONS: ReadonlyMap<string, string[]> = new Map([
  ["--login", ["-l"]],
  ["--posix", ["-o", "posix"]],
  ["--norc", []],
  ["--noprofile", []],
]);

export const sh: Command = { name: "sh", documentation, main };

export const bash: Command = {
  name: "bash",
  documentation: { ...documentation, name: "bash", summary: "the same shell as sh" },
  main,
};

function* main(context: ProgramContext): Task<number> {
  const shell = yield* createShell(context);
  const [name = "sh", ...args] = context.argv;
  shell.name = name;
  return yield* runToExit(shell, run(shell, args));
}

function* run(shell: Shell, written: string[]): Task {
  const { sys } = shell;
  if (written[0] === "--help") return yield* print(shell, helpText(documentation));
  if (written[0] === "--version") return yield* print(shell, "sh (PennOS)\n");
  const args = [...written];
  const long = new Set<string>();
  for (let at = 0, short; (short = LONG_OPTIONS.get(args[at] ?? "")); at += short.length) {
    long.add(args.splice(at, 1, ...short)[0]!);
  }
  const { changes, letters, listing, operands = [] } = readOptionChanges(args, "cils");
  if (listing) throw usageError(`${listing}o needs the name of an option`);
  const readsInput = !letters.has("c") && (letters.has("s") || operands.length === 0);
  const isTerminal = readsInput && (yield* sys.isatty(0)) && (yield* sys.isatty(2));
  shell.isInteractive = letters.has("i") || isTerminal;
  shell.isLogin = letters.has("l") || shell.name.startsWith("-");
  shell.invocationLetters =
    (shell.isInteractive ? "i" : "") + (readsInput ? "s" : letters.has("c") ? "c" : "");

  const input = readsInput
    ? { read: lineReader(sys, 0) }
    : yield* takeScript(shell, operands, letters.has("c"));
  setPositionals(shell, operands);
  if (shell.isInteractive) {
    yield* becomeInteractive(shell);
    if (!changes.has("monitor")) changes.set("monitor", true);
  }
  yield* changeOptions(shell, changes);
  if (shell.isLogin && !long.has("--noprofile")) yield* runProfiles(shell);
  if (shell.isInteractive) {
    if (!long.has("--norc")) yield* runEnvFile(shell);
    return yield* readsInput
      ? interact(shell)
      : runPastErrors(shell, { ...input, allowsCrlf: true });
  }
  // A top shell's priority is for the shell itself, and would be lost with it.
  const isReplaceable = letters.has("c") && (yield* sys.processInfo()).priority !== -1;
  yield* runInput(shell, { ...input, allowsCrlf: true }, isReplaceable);
}

/** Takes the commands or the file, and the script's name, off the front of `operands`. */
function* takeScript(shell: Shell, operands: string[], isText: boolean): Task<Input> {
  const first = operands.shift();
  if (first === undefined) throw usageError("-c needs the commands to run");
  if (isText) {
    shell.name = operands.shift() ?? shell.name;
    return { text: withoutMark(first) };
  }
  try {
    const text = yield* readScript(shell, first);
    shell.memory.add(text.length);
    shell.name = shell.file = first;
    return { text };
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    throw new CommandError(error.message, (yield* succeeds(shell.sys.stat(first))) ? 126 : 127);
  }
}

function* runProfiles(shell: Shell): Task {
  yield* runStartupFile(shell, "/etc/profile");
  yield* runStartupFile(shell, `${shell.variables.get("HOME") ?? ""}/.profile`);
}

/** A shell with borrowed rights must not run a file that its caller chose. */
function* runEnvFile(shell: Shell): Task {
  const name = shell.variables.get("ENV");
  if (!name) return;
  const { uid, euid } = yield* shell.sys.credentials();
  if (uid === euid) yield* runStartupFile(shell, yield* expandPrompt(shell, name));
}

function* runStartupFile(shell: Shell, path: string): Task {
  if (!(yield* succeeds(shell.sys.access(path, "read")))) return;
  const outcome = yield* runGuarded(shell, sourceFile(shell, path));
  if (outcome === "exited") throw new ShellExit(shell.status);
}
