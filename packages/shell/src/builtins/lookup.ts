/* The built-ins that deal with what a command's name means: `command`, `builtin`, `type`, `hash`. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quoteIfNeeded } from "../command/quote.js";
import { DEFAULT_PATH } from "../command/run-program.js";
import type { Argv } from "../interpreter/arguments.js";
import { findExecutable, findFiles, hashedPrograms } from "../interpreter/path-search.js";
import { runExternal } from "../interpreter/external.js";
import { runNested } from "../interpreter/stack.js";
import { later } from "../interpreter/eventually.js";
import type { Invocation } from "../interpreter/simple-command.js";
import type { Shell } from "../state/shell.js";
import { RESERVED_WORDS } from "../syntax/tokens.js";
import { eachOperand, printLines, runBuiltin, singleQuoted, withOptions } from "./builtin.js";

interface Meaning {
  readonly kind: "alias" | "keyword" | "function" | "builtin" | "file";
  /** What `command -v` prints. */
  readonly brief: string;
  /** What follows "NAME is". */
  readonly full: string;
}

export const command = withOptions({
  name: "command",
  summary: "run a command that is not a function, or say what a name stands for",
  operands: "NAME [ARGUMENT]...",
  description: "An error in a special built-in does not end the script when it is run this way.",
  options: {
    defaultPath: flag("p", "search the standard directories instead of PATH"),
    brief: flag("v", "print the path or name that would be run"),
    verbose: flag("V", "describe each NAME, as type does"),
  },
  example: { script: "command -v ls cd", output: "/bin/ls\ncd\n" },
  *run(shell, { defaultPath, brief, verbose }, operands, invocation) {
    const searchPath = defaultPath ? DEFAULT_PATH : undefined;
    if (verbose) return yield* describe(shell, "command", operands, false, searchPath);
    if (brief) {
      const missing = yield* show(shell, operands, false, (meaning) => meaning.brief, searchPath);
      return Number(missing > 0 && missing === operands.length);
    }
    if (operands.length === 0) return 0;
    const inner = withArguments(invocation, operands);
    const builtin = shell.builtins.get(operands[0]!);
    if (!builtin) return yield* runExternal(shell, inner, searchPath);
    return yield* runNested(
      shell,
      later(() => runBuiltin(shell, builtin, inner, true)),
    );
  },
});

export const builtinOnly = withOptions({
  name: "builtin",
  summary: "run a built-in, even if a function has its name",
  operands: "NAME [ARGUMENT]...",
  example: { script: 'echo() { builtin echo "[$*]"; }; echo hi', output: "[hi]\n" },
  *run(shell, _, operands, invocation) {
    if (operands.length === 0) return 0;
    const builtin = shell.builtins.get(operands[0]!);
    if (!builtin) throw new CommandError(`${quoteIfNeeded(operands[0]!)}: not a shell built-in`);
    const inner = withArguments(invocation, operands);
    return yield* runNested(
      shell,
      later(() => runBuiltin(shell, builtin, inner)),
    );
  },
});

export const type = withOptions({
  name: "type",
  summary: "say what each name stands for as a command",
  operands: "NAME...",
  options: {
    all: flag("a", "show every meaning, not only the one that would be used"),
    kind: flag("t", "print only alias, keyword, function, builtin or file"),
    path: flag("p", "print only the path, and only for a program"),
    searchPath: flag("P", "print the path, even if the name also means something else"),
  },
  example: { script: "type cd ls", output: "cd is a shell builtin\nls is /bin/ls\n" },
  *run(shell, { all, kind, path, searchPath }, names) {
    if (kind) return Math.min(1, yield* show(shell, names, all, (meaning) => meaning.kind));
    if (!path && !searchPath) return yield* describe(shell, "type", names, all);
    let status = 0;
    for (const name of names) {
      const meanings = yield* meaningsOf(shell, name, all || searchPath);
      const paths = meanings.filter(({ kind }) => kind === "file").map(({ brief }) => brief);
      if ((searchPath ? paths : meanings).length === 0) status = 1;
      yield* printLines(shell, all ? paths : paths.slice(0, 1));
    }
    return status;
  },
});

export const hash = withOptions({
  name: "hash",
  summary: "remember where programs are, or list those that are remembered",
  operands: "[NAME]...",
  options: { reset: flag("r", "forget them all") },
  example: { script: "hash cat; hash", output: "/bin/cat\n" },
  *run(shell, { reset }, names) {
    const hashed = hashedPrograms(shell);
    if (reset) hashed.clear();
    const paths = hashed.entries().map(([, path]) => path);
    if (names.length === 0) return yield* printLines(shell, paths);
    return yield* eachOperand(shell, "hash", names, function* (name) {
      if (name.includes("/")) return;
      hashed.delete(name);
      if ((yield* meaningsOf(shell, name, false)).length === 0) throw notFound(name);
    });
  },
});

function withArguments({ argv, span, isLast }: Invocation, operands: Argv): Invocation {
  operands.arrays = argv.arrays;
  return { argv: operands, span, isLast };
}

/** Puts off `start` until the task runs, which may be on a fresh stack. */
function describe(shell: Shell, label: string, names: string[], all: boolean, searchPath?: string) {
  return eachOperand(shell, label, names, function* (name) {
    const meanings = yield* meaningsOf(shell, name, all, searchPath);
    if (meanings.length === 0) throw notFound(name);
    yield* printLines(
      shell,
      meanings.map(({ full }) => `${name} is ${full}`),
    );
  });
}

/** Returns how many of the names mean nothing. */
function* show(
  shell: Shell,
  names: string[],
  all: boolean,
  format: (meaning: Meaning) => string,
  searchPath?: string,
): Task<number> {
  let missing = 0;
  for (const name of names) {
    const meanings = yield* meaningsOf(shell, name, all, searchPath);
    if (meanings.length === 0) missing++;
    yield* printLines(shell, meanings.map(format));
  }
  return missing;
}

function* meaningsOf(shell: Shell, name: string, all: boolean, searchPath?: string) {
  const meanings: Meaning[] = [];
  const add = (kind: Meaning["kind"], full: string, brief = name) =>
    meanings.push({ kind, full, brief });
  const alias = shell.aliases.get(name);
  const builtin = shell.builtins.get(name);
  if (alias !== undefined) {
    add("alias", `an alias for ${alias}`, `alias ${name}=${singleQuoted(alias)}`);
  }
  if (RESERVED_WORDS.has(name)) add("keyword", "a shell keyword");
  if (builtin?.isSpecial) add("builtin", "a special shell builtin");
  if (shell.functions.get(name)) add("function", "a shell function");
  if (builtin && !builtin.isSpecial) add("builtin", "a shell builtin");
  if (!all && meanings.length > 0) return meanings.slice(0, 1);

  const paths = all
    ? yield* findFiles(shell, name, "execute", searchPath, Infinity)
    : [yield* findExecutable(shell, name, searchPath)];
  for (const path of paths) {
    if (path === undefined) continue;
    const isAbsolute = path.startsWith("/") || name.includes("/");
    const shown = isAbsolute ? path : `${shell.directory}/${path.replace(/^\.\//, "")}`;
    add("file", shown, shown);
  }
  return meanings;
}

function notFound(name: string): CommandError {
  return new CommandError(`${quoteIfNeeded(name)}: not found`);
}
