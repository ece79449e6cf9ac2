/*
 * A loop often gives `eval` the same short text again and again, as in `eval "x=\$item_$i"`.
 * Parsing and compiling it take ten times as long as running it, so the result is kept.
 *
 * Invariant: what a text compiles to depends only on its line number, which is part of the key, and
 * on the aliases. Nothing is kept while there are any, and a change to them empties the cache.
 */
import type { Task } from "@pennos/kernel";
import { compile, type Step } from "../interpreter/compile.js";
import { createParser } from "../interpreter/source.js";
import type { Shell } from "../state/shell.js";
import { parseLine } from "../syntax/lists.js";

const LONGEST_TEXT = 256;
const MOST_CHARACTERS = 32768;
/** About what one character comes to, once compiled. */
const BYTES_PER_CHARACTER = 64;

export class EvalCache {
  readonly #shell: Shell;
  /** A text is compiled for keeping only when it comes again: most that do not, never will. */
  readonly #steps = new Map<string, Step | "seen" | "unfit">();
  #characters = 0;
  #bytes = 0;

  constructor(shell: Shell) {
    this.#shell = shell;
  }

  /** The step that runs `text`, unless it has to be run the usual way. */
  *find(text: string): Task<Step | undefined> {
    if (text.length > LONGEST_TEXT) return undefined;
    const key = `${this.#shell.line} ${text}`;
    let entry = this.#steps.get(key);
    if (entry === undefined) {
      if (this.#characters > MOST_CHARACTERS) this.clear();
      this.#characters += key.length;
      this.#steps.set(key, "seen");
    } else if (entry === "seen") {
      this.#steps.set(key, (entry = yield* this.#compile(text)));
    }
    return typeof entry === "function" ? entry : undefined;
  }

  clear(): void {
    this.#shell.memory.add(-this.#bytes);
    this.#steps.clear();
    this.#characters = this.#bytes = 0;
  }

  /** A second line may not be parsed until the first has run, so only one line is fit to keep. */
  *#compile(text: string): Task<Step | "unfit"> {
    const shell = this.#shell;
    if (shell.aliases.keys().length > 0) return "unfit";
    const parser = createParser(shell, { text, firstLine: shell.line });
    const command = yield* parseLine(parser);
    if (command === null || command === "blank" || !parser.source.isAtEnd) return "unfit";
    const bytes = BYTES_PER_CHARACTER * text.length;
    shell.memory.add(bytes);
    this.#bytes += bytes;
    return compile(command);
  }
}
