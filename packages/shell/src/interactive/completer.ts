/* What Tab completes: commands, paths and variables. */
import type { Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { sortInSteps } from "../command/sort-in-steps.js";
import type { Completion } from "../editor/completion.js";
import { settle } from "../interpreter/eventually.js";
import { expandTilde } from "../expansion/tilde.js";
import type { Shell } from "../state/shell.js";
import { compareBytewise } from "../text/collate.js";
import { commandNames, isProgram } from "./command-names.js";
import { partialWord, requote, type PartialWord } from "./partial-word.js";

const VARIABLE_AT_END = /(?<!\\)\$(\{?)(\w*)$/;
/** A `~user` or a `$NAME` that a path starts with. */
const PATH_ROOT = /^(?:~([\w.+-]*)|"?\$(\w+)"?|"?\$\{(\w+)\}"?)\//;
const DIRECTORY_COMMANDS = ["cd", "pushd", "rmdir"];

/** Names that start with `prefix`. A directory's ends with a slash. */
interface Matches {
  readonly prefix: string;
  readonly names: string[];
}

export function* complete(shell: Shell, before: string): Task<Completion> {
  const word = partialWord(before);
  const [, brace, variable] = (word.quote !== "'" && VARIABLE_AT_END.exec(word.typed)) || [];
  const { prefix, names } =
    variable === undefined ? yield* matchWord(shell, word) : matchVariables(shell, variable);
  const choices = yield* sortInSteps(shell.sys, names, compareBytewise);
  if (choices.length === 0) return { insertion: "", choices };

  const shared = sharedStart(choices[0]!, choices.at(-1)!);
  const isWhole = choices.length === 1 && !shared.endsWith("/");
  const closer = variable === undefined ? `${word.quote} ` : brace ? "}" : "";
  const ending = isWhole ? closer : "";
  return { insertion: requote(shared.slice(prefix.length), word.quote) + ending, choices };
}

function matchVariables({ variables }: Shell, prefix: string): Matches {
  return { prefix, names: variables.names().filter((name) => name.startsWith(prefix)) };
}

function* matchWord(shell: Shell, word: PartialWord): Task<Matches> {
  const { text: prefix, command } = word;
  if (command === undefined && !prefix.includes("/")) {
    const names = yield* commandNames(shell, (name) => name.startsWith(prefix));
    if (names.length > 0) return { prefix, names };
  }
  return yield* matchPaths(shell, word);
}

function* matchPaths(shell: Shell, word: PartialWord): Task<Matches> {
  const { sys } = shell;
  const path = yield* expandRoot(shell, word);
  const directory = path.slice(0, path.lastIndexOf("/") + 1) || "./";
  const prefix = path.slice(path.lastIndexOf("/") + 1);
  const names = prefix === ".." ? ["../"] : [];
  for (const { name, type } of (yield* unlessError(sys.readdir(directory))) ?? []) {
    if (sys.isDue()) yield* sys.checkpoint();
    if (!name.startsWith(prefix) || (prefix === "" && name.startsWith("."))) continue;
    const target = type === "symlink" ? yield* unlessError(sys.stat(directory + name)) : { type };
    if (target?.type === "directory") names.push(`${name}/`);
    else if (yield* acceptsFile(shell, word, directory + name)) names.push(name);
  }
  return { prefix, names };
}

function* acceptsFile(shell: Shell, { command, text }: PartialWord, path: string): Task<boolean> {
  if (command !== undefined) return !DIRECTORY_COMMANDS.includes(command);
  return text.includes("/") && (yield* isProgram(shell, path));
}

function* expandRoot(shell: Shell, { text, typed }: PartialWord): Task<string> {
  const [root, user, name, bracedName] = PATH_ROOT.exec(typed) ?? [];
  if (root === undefined) return text;
  const start =
    user === undefined
      ? shell.variables.get((name ?? bracedName)!)
      : yield* settle(expandTilde(shell, user));
  return (start ?? "") + text.slice(text.indexOf("/"));
}

/** In a sorted list, what the first and the last share is shared by all. */
function sharedStart(first: string, last: string): string {
  const [a, b] = [[...first], [...last]];
  const end = a.findIndex((character, index) => character !== b[index]);
  return end < 0 ? first : a.slice(0, end).join("");
}
