import type { Task } from "@pennos/kernel";
import type { Match, Regex } from "../../../regex/regex.js";
import { nextIndex } from "../../../text/characters.js";
import type { Substitution } from "./script.js";
import type { Space } from "./space.js";

/** One run of an `s` command over one text. It builds the new text in `result`. */
export class Substituter {
  #count = 0;
  /** Where the next search starts, where the last match ended, and how much has been copied. */
  #from = 0;
  #lastEnd = -1;
  #copied = 0;

  constructor(
    readonly action: Substitution,
    readonly regex: Regex,
    readonly text: string,
    readonly result: Space,
  ) {
    result.text = "";
  }

  /** Goes as far as it can without waiting. Returns whether that is the end. */
  runAtOnce(): boolean {
    while (this.#from <= this.text.length) {
      const match = this.regex.searchAtOnce(this.text, this.#from);
      if (match === undefined) return false;
      this.#take(match);
    }
    return true;
  }

  /** Does whatever `runAtOnce` has left. */
  *resume(): Task {
    do this.#take(yield* this.regex.search(this.text, this.#from));
    while (!this.runAtOnce());
  }

  /** The new text, or undefined if nothing was replaced. */
  finish(): string | undefined {
    if (this.#count < this.action.occurrence) return undefined;
    this.result.append(this.text.slice(this.#copied));
    return this.result.text;
  }

  #take(match: Match | null): void {
    const { text, action, result } = this;
    if (!match) return this.#stop();
    const end = match.index + match[0].length;
    this.#from = end > match.index ? end : nextIndex(text, end);
    // An empty match right after another match does not count.
    if (end === this.#lastEnd) return;
    this.#lastEnd = end;
    if (++this.#count < action.occurrence) return;
    result.append(text.slice(this.#copied, match.index));
    action.replacement.appendTo(result, match);
    this.#copied = end;
    if (!action.isGlobal) this.#stop();
  }

  #stop(): void {
    this.#from = this.text.length + 1;
  }
}
