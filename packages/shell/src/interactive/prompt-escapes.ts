/* The backslash escapes of a prompt, as bash has them. */
import { findUser, type Task } from "@pennos/kernel";
import { withTilde } from "../builtins/directory.js";
import { unlessError } from "../command/errors.js";
import { readHostName } from "../commands/system/hostname.js";
import type { Shell } from "../state/shell.js";
import { formatDate } from "../text/date.js";
import { baseName } from "../text/path.js";
import { timeZoneOf } from "../text/time-zone.js";
import { visible } from "../text/visible.js";

const ESCAPE = /\\([0-7]{3}|D\{[^}]*\}|.)/s;

// prettier-ignore
const CHARACTERS: Readonly<Record<string, string>> = {
  a: "\x07", e: "\x1b", n: "\n", "\\": "\\",
  // These mark text that takes no room, which the editor can tell for itself.
  "[": "", "]": "",
};
// prettier-ignore
const DATE_FORMATS: Readonly<Record<string, string>> = {
  d: "%a %b %d", t: "%H:%M:%S", T: "%I:%M:%S", A: "%H:%M", "@": "%I:%M %p",
};

/** `protect` is applied to what each escape stands for. An unknown one stays as it is. */
export function* expandPromptEscapes(
  shell: Shell,
  template: string,
  commandNumber: number,
  protect: (text: string) => string,
): Task<string> {
  let prompt = "";
  for (const [index, part] of template.split(ESCAPE).entries()) {
    const text = index % 2 === 0 ? undefined : yield* meaningOf(shell, part, commandNumber);
    if (text !== undefined) prompt += protect(text);
    else prompt += index % 2 === 0 ? part : `\\${part}`;
    yield* shell.sys.checkpoint();
  }
  return prompt;
}

function* meaningOf(shell: Shell, escape: string, commandNumber: number): Task<string | undefined> {
  if (/^[0-7]{3}$/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
  if (escape === "!" || escape === "#") return `${commandNumber}`;
  const format = escape.startsWith("D{") ? escape.slice(2, -1) || "%X" : DATE_FORMATS[escape];
  if (format !== undefined) {
    return formatDate(format, yield* shell.sys.now(), timeZoneOf(shell.variables.environment()));
  }
  const fact = yield* factAbout(shell, escape);
  return fact === undefined ? CHARACTERS[escape] : visible(fact);
}

function* factAbout(shell: Shell, escape: string): Task<string | undefined> {
  const { sys } = shell;
  const { euid } = yield* sys.credentials();
  switch (escape) {
    case "u":
      return (yield* unlessError(findUser(sys, euid)))?.name ?? `${euid}`;
    case "$":
      return euid === 0 ? "#" : "$";
    case "h":
      return (yield* readHostName(sys)).split(".")[0];
    case "H":
      return yield* readHostName(sys);
    case "w":
      return withTilde(shell, shell.directory);
    case "W":
      return baseName(withTilde(shell, shell.directory));
    case "s":
      return baseName(shell.name);
    case "j":
      return `${shell.jobs.own().length}`;
    default:
      return undefined;
  }
}
