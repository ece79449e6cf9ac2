import { quote } from "../command/quote.js";
import { warn } from "../interpreter/report.js";
import { Positionals } from "../state/positionals.js";
import type { Shell } from "../state/shell.js";
import { widthAt } from "../text/characters.js";
import { checkName, usageError, withoutDashes, type Builtin } from "./builtin.js";

export const getopts: Builtin = {
  name: "getopts",
  summary: "read a script's options, one for each call",
  operands: "LETTERS NAME [ARGUMENT]...",
  description:
    "Puts the next option of the ARGUMENTs, or of the positional parameters, in NAME, and fails " +
    "when there are no more. A letter followed by a colon takes a value, which goes in OPTARG. " +
    "OPTIND is the number of the next argument. A bad option sets NAME to '?' and is reported, " +
    "unless LETTERS starts with a colon.",
  example: {
    script: 'while getopts vo: option -v -o out; do echo "$option$OPTARG"; done',
    output: "v\noout\n",
  },
  run(shell, args) {
    const [letters, name, ...given] = withoutDashes(args);
    if (letters === undefined || name === undefined) throw usageError("missing operand");
    const words = given.length > 0 ? new Positionals(given) : shell.positionals;
    const found = nextOption(shell, letters, words);
    checkName(name);
    if (!found?.fault) {
      setResult(shell, name, found?.letter ?? "?", found?.value);
      return found ? 0 : 1;
    }
    const { letter, fault } = found;
    if (letters.startsWith(":")) {
      return setResult(shell, name, fault === "invalid option" ? "?" : ":", letter);
    }
    setResult(shell, name, "?", undefined);
    if (shell.variables.get("OPTERR") !== "0") return warn(shell, `${fault} -- ${quote(letter)}`);
  },
};

interface Found {
  readonly letter: string;
  readonly value?: string;
  readonly fault?: "invalid option" | "option requires an argument";
}

function nextOption(shell: Shell, letters: string, words: Positionals): Found | undefined {
  const { variables } = shell;
  const optind = parseInt(variables.get("OPTIND") ?? "") || 1;
  const index = Math.min(Math.max(optind, 1) - 1, words.length);
  const word = words.at(index) ?? "";
  if (word.length < 2 || word[0] !== "-" || word === "--") {
    return void moveTo(shell, word === "--" ? index + 1 : index);
  }
  const offset = shell.getoptsOffsets?.get(variables.find("OPTIND")!) ?? 1;
  const start = offset < word.length ? offset : 1;
  const end = start + widthAt(word, start);
  const letter = word.slice(start, end);
  const place = letter === ":" ? -1 : letters.indexOf(letter);
  if (place < 0 || letters[place + letter.length] !== ":") {
    if (end < word.length) moveTo(shell, index, end);
    else moveTo(shell, index + 1);
    return place < 0 ? { letter, fault: "invalid option" } : { letter };
  }
  const value = word.slice(end) || words.at(index + 1);
  moveTo(shell, end === word.length && value !== undefined ? index + 2 : index + 1);
  return value === undefined ? { letter, fault: "option requires an argument" } : { letter, value };
}

/**
 * The place within a word such as `-abc` goes with this very assignment to OPTIND. So another one
 * starts afresh, and a function with a local OPTIND leaves its caller's place alone.
 */
function moveTo(shell: Shell, index: number, offset?: number): void {
  store(shell, "OPTIND", String(index + 1));
  if (offset) (shell.getoptsOffsets ??= new WeakMap()).set(shell.variables.find("OPTIND")!, offset);
}

function setResult(shell: Shell, name: string, result: string, value: string | undefined): void {
  store(shell, "OPTARG", value);
  store(shell, name, result);
}

/** A failure must not have status 1, which says that the options have ended. */
function store({ variables }: Shell, name: string, text: string | undefined): void {
  const old = variables.find(name);
  if (old?.attributes.isReadonly) throw usageError(`${name}: is read only`);
  if (text !== undefined) variables.set(name, text);
  else if (old) variables.unset(name);
}
