/* What the shell shows when it wants a line. Of PS1 and `custom prompt`, the later choice wins. */
import type { Task } from "@pennos/kernel";
import { expandPrompt } from "../interpreter/trace.js";
import type { Shell } from "../state/shell.js";
import { visible } from "../text/visible.js";
import { COLORS, loadPreferences, type Preferences } from "./preferences.js";
import { expandPromptEscapes } from "./prompt-escapes.js";

export const DEFAULT_PS1 = "\\u@\\h:\\w\\$ ";
const COLORED_PS1 = "\\e[1;32m\\u@\\h\\e[0m:\\e[1;34m\\w\\e[0m\\$ ";
const FIRST_COLOR_CODE = 30;
/** The editor lays the prompt out again for every key. */
const LONGEST = 4096;

export class Prompt {
  /** For `\#`. */
  commandNumber = 1;
  #preferences: Preferences = {};
  /** PS1 as it was when the custom prompt was first seen. */
  #overridden: string | undefined;

  constructor(
    readonly shell: Shell,
    readonly home: string | undefined,
  ) {}

  *primary(): Task<string> {
    const { sys, variables } = this.shell;
    const template = variables.get("PS1") ?? "";
    const preferences = this.home === undefined ? {} : yield* loadPreferences(sys, this.home);
    if (preferences.prompt !== this.#preferences.prompt) this.#overridden = template;
    this.#preferences = preferences;

    const mayColor =
      !variables.get("NO_COLOR") && variables.get("TERM") !== "dumb" && (yield* sys.isatty(2));
    const color = mayColor ? COLORS.indexOf(preferences.color ?? "") : -1;
    const showsDefaultColors = mayColor && color < 0 && template === DEFAULT_PS1;
    const text =
      preferences.prompt !== undefined && template === this.#overridden
        ? yield* expandPromptEscapes(
            this.shell,
            visible(preferences.prompt),
            this.commandNumber,
            String,
          )
        : yield* this.#expand(showsDefaultColors ? COLORED_PS1 : template);
    return color < 0 ? text : `\x1b[${FIRST_COLOR_CODE + color}m${text}\x1b[0m`;
  }

  continuation(): Task<string> {
    return this.#expand(this.shell.variables.get("PS2") ?? "");
  }

  /** A directory's name is only ever text: it is not run, and cannot steer the terminal. */
  *#expand(template: string): Task<string> {
    const { shell, commandNumber } = this;
    const protect = (text: string) => text.replace(/[$`\\]/g, "\\$&");
    const decoded = yield* expandPromptEscapes(shell, shorten(template), commandNumber, protect);
    let prompt = shorten(yield* expandPrompt(shell, decoded));
    // The name may also have come in through $PWD.
    if (!/(?<!\\)[$`]/.test(decoded)) return prompt;
    for (const name of shell.directory.split("/")) {
      if (visible(name) !== name) prompt = prompt.replaceAll(name, () => visible(name));
    }
    return prompt;
  }
}

function shorten(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}... ` : text;
}
