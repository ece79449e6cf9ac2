/* Options and positional parameters: `set`, `shopt` and `shift`. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quote } from "../command/quote.js";
import { setPositionals } from "../interpreter/functions.js";
import { updateJobControl } from "../jobs/control.js";
import { SET_OPTIONS, setOptionNames, SHOPT_OPTIONS, type SetOption } from "../state/options.js";
import type { Shell } from "../state/shell.js";
import { compact } from "../text/compact.js";
import { onlyOperand, parseCount, printLines, usageError, withOptions } from "./builtin.js";
import type { Builtin } from "./builtin.js";
import { listValues } from "./listing.js";

interface OptionChanges {
  readonly changes: Map<SetOption, boolean>;
  /** Those of the caller's own letters that were given. */
  readonly letters: Set<string>;
  /** Where `-o` or `+o` had no name after it. */
  readonly listing: "-" | "+" | undefined;
  /** Undefined if there were none, and no `--` either. */
  readonly operands: string[] | undefined;
}

/** Ours always behaves as bash does with these on. */
const ALWAYS_ON: readonly string[] = ["expand_aliases", "inherit_errexit"];

export const set: Builtin = {
  name: "set",
  isSpecial: true,
  summary: "change the shell's options or positional parameters",
  operands: "[-abBCeEfhmnuvx] [-o NAME]... [--] [ARGUMENT]...",
  description:
    "A minus turns an option on and a plus turns it off. 'set -o' lists the options, and 'set' " +
    "alone lists the variables.\n\n" +
    "-a (allexport) exports every variable that is assigned. -C (noclobber) keeps > from " +
    "overwriting a file. -e (errexit) ends the shell when a command fails and nothing tests it. " +
    "-E (errtrace) lets the ERR trap into functions. -f (noglob) turns off pathname expansion, " +
    "and +B brace expansion. -m (monitor) turns on job control. -n (noexec) only checks syntax. " +
    "-u (nounset) makes an unset variable an error. -v (verbose) shows input as it is read, and " +
    "-x (xtrace) commands as they run. With -o pipefail a pipeline fails if any part of it does.\n\n" +
    "At a prompt, -b (notify) reports a job as soon as it ends or stops, -o ignoreeof keeps " +
    "Ctrl-D from logging out, -o nolog keeps function definitions out of the history, and " +
    "+o emacs turns off the line editor. -o vi is refused there.\n\n" +
    "With -o posix, fg and bg need job control, source searches only PATH, unset needs -f to " +
    "remove a function, and trap -p shows defaults too. -h (hashall) has no effect, as POSIX " +
    "allows: a program's place is always remembered when it is first run.",
  example: { script: 'set -eu -- one two; echo "$2 $-"', output: "two euc\n" },
  run(shell, args) {
    if (args.length === 0) return printLines(shell, listValues(shell));
    if (args[0] !== "--") return setOptions(shell, args);
    setPositionals(shell, args.slice(1).map(compact));
  },
};

function* setOptions(shell: Shell, args: readonly string[]): Task {
  const { changes, listing, operands } = readOptionChanges(args);
  yield* changeOptions(shell, changes);
  if (shell.isOnlyParsing) shell.jump = { kind: "return" };
  if (operands) setPositionals(shell, operands.map(compact));
  if (!listing) return;
  const lines = setOptionNames().map((name) => {
    const isOn = shell.options[name];
    if (listing === "+") return `set ${isOn ? "-" : "+"}o ${name}`;
    return `${name.padEnd(16)}${isOn ? "on" : "off"}`;
  });
  yield* printLines(shell, lines);
}

export const shopt = withOptions({
  name: "shopt",
  summary: "change or show how pathnames are expanded",
  operands: "[NAME]...",
  description:
    "With dotglob, wildcards match names that start with a dot. With globstar, ** matches any " +
    "number of directories. A pattern that matches nothing is removed with nullglob, and is an " +
    "error with failglob. expand_aliases and inherit_errexit are always on.",
  options: {
    set: flag("s", "turn each NAME on"),
    unset: flag("u", "turn each NAME off"),
    quiet: flag("q", "only succeed if they are all on"),
    print: flag("p", "show them as commands"),
  },
  example: { script: "shopt -s nullglob; echo none: *.absent", output: "none:\n" },
  *run(shell, { set, unset, quiet, print }, operands) {
    if (set && unset) throw usageError("-s and -u cannot be used together");
    const { options } = shell;
    const names = operands.map((operand) => {
      const name = SHOPT_OPTIONS.find((known) => known === operand);
      if (name && !(unset && ALWAYS_ON.includes(name))) return name;
      throw new CommandError(`${quote(operand)} ${name ? "is always on" : "is not supported"}`);
    });
    if ((set || unset) && names.length > 0) return names.forEach((name) => (options[name] = set));
    const all = SHOPT_OPTIONS.filter((name) => (!set && !unset) || options[name] === set);
    const lines = (names.length > 0 ? names : all).map((name) => {
      if (print) return `shopt ${options[name] ? "-s" : "-u"} ${name}`;
      return `${name.padEnd(15)}\t${options[name] ? "on" : "off"}`;
    });
    if (!quiet) yield* printLines(shell, lines);
    return Number(!names.every((name) => options[name]));
  },
});

export const shift: Builtin = {
  name: "shift",
  isSpecial: true,
  summary: "drop the first positional parameter, or the first N",
  operands: "[N]",
  example: { script: 'set -- a b c; shift; echo "$@"', output: "b c\n" },
  run(shell, args) {
    const text = onlyOperand(args);
    const count = text === undefined ? 1 : parseCount(text);
    if (count > shell.positionals.length) throw new CommandError("cannot shift that many");
    shell.positionals = shell.positionals.shifted(count);
  },
};

/** Reads the arguments of `set`, or of `sh`, which has `ownLetters` too. */
export function readOptionChanges(args: readonly string[], ownLetters = ""): OptionChanges {
  const changes = new Map<SetOption, boolean>();
  const letters = new Set<string>();
  let listing: OptionChanges["listing"];
  let index = 0;
  for (let word; /^[-+](?!-$)./.test((word = args[index] ?? ""));) {
    index++;
    if (word.startsWith("--")) throw usageError(`unrecognized option ${quote(word)}`);
    const sign = word[0] as "-" | "+";
    for (const letter of word.slice(1)) {
      if (ownLetters.includes(letter)) letters[sign === "-" ? "add" : "delete"](letter);
      else if (letter === "o" && index === args.length) listing = sign;
      else changes.set(letter === "o" ? named(args[index++]!) : lettered(letter), sign === "-");
    }
  }
  const end = args[index];
  if (end === "-" && ownLetters === "") changes.set("verbose", false).set("xtrace", false);
  const rest = args.slice(end === "--" || end === "-" || end === "+" ? index + 1 : index);
  return {
    changes,
    letters,
    listing,
    operands: rest.length > 0 || end === "--" ? rest : undefined,
  };
}

export function* changeOptions(shell: Shell, changes: OptionChanges["changes"]): Task {
  if (changes.get("vi") && shell.isInteractive) {
    throw usageError("option 'vi' is not supported by the line editor");
  }
  for (const [name, isOn] of changes) shell.options[name] = isOn;
  if (changes.has("monitor")) yield* updateJobControl(shell);
}

function named(text: string): SetOption {
  const name = setOptionNames().find((known) => known === text);
  if (name) return name;
  throw usageError(`option ${quote(text)} is not supported`);
}

function lettered(letter: string): SetOption {
  const name = setOptionNames().find((known) => SET_OPTIONS[known] === letter);
  if (name) return name;
  throw usageError(`invalid option -- ${quote(letter)}`);
}
