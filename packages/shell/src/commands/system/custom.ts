import { command } from "../../command/command.js";
import { CommandError, orQuit, unlessError, UsageError } from "../../command/errors.js";
import { quote, quoteIfNeeded } from "../../command/quote.js";
import { COLORS, loadPreferences, LONGEST_PROMPT, ownHome } from "../../interactive/preferences.js";
import { preferencesPath, savePreferences } from "../../interactive/preferences.js";
import type { Preferences } from "../../interactive/preferences.js";

export const custom = command({
  name: "custom",
  summary: "choose your prompt and its color",
  operands: "[prompt TEXT | color NAME | reset]",
  description: `The choice shows from the next prompt on, and is saved in ~/.custom. With no \
operand, prints what has been chosen; 'reset' goes back to the usual prompt.

TEXT may have the backslash escapes of PS1, such as \\u for the user and \\w for the directory, \
but nothing in it is expanded or run. NAME is one of ${COLORS.join(", ")}.

The name is historical: the PennOS manual lists the command and does not say what it does.`,
  optionPlace: "first",
  example: {
    script: "custom prompt '\\W> '\ncustom color cyan\ncustom",
    output: "custom prompt '\\W> '\ncustom color cyan\n",
  },
  *run({ sys, stdout }, _, [setting, ...words]) {
    const home = yield* ownHome(sys);
    if (home === undefined) throw new CommandError("you have no home directory");
    const path = preferencesPath(home);
    const saved = yield* loadPreferences(sys, home);
    if (setting === undefined) return yield* stdout.write(describe(saved));
    if (setting === "reset" && words.length > 0) {
      throw new UsageError(`extra operand ${quote(words[0]!)}`);
    }
    const change =
      setting === "reset"
        ? unlessError(sys.unlink(path), "ENOENT")
        : savePreferences(sys, home, { ...saved, ...parseChoice(setting, words) });
    yield* orQuit(quoteIfNeeded(path), change);
  },
});

function describe({ prompt, color }: Preferences): string {
  const chosen = Object.entries({ prompt, color }).filter(([, text]) => text !== undefined);
  return chosen.map(([setting, text]) => `custom ${setting} ${quoteIfNeeded(text!)}\n`).join("");
}

function parseChoice(setting: string, words: string[]): Preferences {
  if (setting !== "prompt" && setting !== "color") {
    throw new UsageError(`unknown setting ${quote(setting)}: choose prompt, color or reset`);
  }
  if (words.length === 0) throw new UsageError(`missing operand after ${quote(setting)}`);
  const text = words.join(" ");
  if (setting === "color") {
    if (COLORS.includes(text)) return { color: text };
    throw new UsageError(`unknown color ${quote(text)}: choose from ${COLORS.join(", ")}`);
  }
  if (text.length <= LONGEST_PROMPT) return { prompt: text };
  throw new CommandError(`a prompt may have at most ${LONGEST_PROMPT} characters`);
}
