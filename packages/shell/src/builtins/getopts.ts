import { quote } from "../command/quote.js";
import { warn } from "../interpreter/report.js";
import type { Shell } from "../state/shell.js";
import { widthAt } from "../text/pattern-segment.js";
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
  *run(shell, args) {
    const [letters, name, ...given] = withoutDashes(args);
    if (letters === undefined || name === undefined) throw usageError("missing operand");
    const found = nextOption(shell, letters, given.length > 0 ? given : shell.positionals);
    let { letter: result, value } = found ?? { letter: "?" };
    if (found?.fault && letters.startsWith(":")) {
      [result, value] = [found.fault === "invalid option" ? "?" : ":", found.letter];
    } else if (found?.fault) {
      result = "?";
      if (shell.variables.get("OPTERR") !== "0") {
        yield* warn(shell, `${found.fault} -- ${quote(found.letter)}`);
      }
    }
    if (value === undefined) shell.variables.unset("OPTARG");
    else shell.variables.set("OPTARG", value);
    shell.variables.set(checkName(name), result);
    return found ? 0 : 1;
  },
};

interface Found {
  readonly letter: string;
  readonly value?: string;
  readonly fault?: "invalid option" | "option requires an argument";
}

function nextOption(shell: Shell, letters: string, words: readonly string[]): Found | undefined {
  const { variables, getopts: state } = shell;
  const index = Math.min(
    Math.max(parseInt(variables.get("OPTIND") ?? "") || 1, 1) - 1,
    words.length,
  );
  const word = words[index] ?? "";
  const isResumed =
    state && state.optind === variables.find("OPTIND") && state.offset < word.length;
  const start = isResumed ? state.offset : 1;

  function moveOn(wordsPassed: number, offset = 1): void {
    variables.set("OPTIND", String(index + 1 + wordsPassed));
    shell.getopts = { optind: variables.find("OPTIND"), offset };
  }

  if (!/^-./s.test(word) || word === "--") return void moveOn(word === "--" ? 1 : 0);
  const end = start + widthAt(word, start);
  const letter = word.slice(start, end);
  const isKnown = letter !== ":" && letters.includes(letter);
  if (!isKnown || !letters.includes(`${letter}:`)) {
    if (end < word.length) moveOn(0, end);
    else moveOn(1);
    return isKnown ? { letter } : { letter, fault: "invalid option" };
  }
  const value = word.slice(end) || words[index + 1];
  moveOn(end === word.length && value !== undefined ? 2 : 1);
  return value === undefined ? { letter, fault: "option requires an argument" } : { letter, value };
}
