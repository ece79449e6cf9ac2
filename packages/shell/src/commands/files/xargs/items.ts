/* Splits the input of xargs into items. */
import type { Sys, Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import type { Reader } from "../../../io/reader.js";

/** A space, a quoted text, an escaped character, or plain text. Alone, a quote is unmatched. */
const TOKEN = /[ \t\r\f\v]|'[^']*'|"[^"]*"|\\.?|[^ \t\r\f\v'"\\]+|['"]/gs;

/** Input that makes no sense. What came before it is still used. */
export class InputError extends CommandError {}

export type Splitting =
  /** Nothing is special but the delimiter. */
  | { readonly kind: "delimited"; readonly delimiter: number }
  /** Quotes and backslashes count. An item is a word, or a whole line. `end` ends the input. */
  | { readonly kind: "words" | "lines"; readonly end: string | undefined };

/** `endsLine` is false for a line that ends in a blank, which the next one continues. */
type Consumer = (item: string, endsLine: boolean) => Task;

export function readItems(input: Reader, splitting: Splitting, consume: Consumer): Task {
  if (splitting.kind === "delimited") return readDelimited(input, splitting.delimiter, consume);
  return new Splitter(input.sys, splitting.kind === "words", splitting.end, consume).read(input);
}

function* readDelimited(input: Reader, delimiter: number, consume: Consumer): Task {
  for (let items; (items = yield* input.readLines(delimiter));) {
    for (const item of items) {
      if (input.sys.isDue()) yield* input.sys.checkpoint();
      yield* consume(item, true);
    }
  }
}

class Splitter {
  /** The item so far. It lasts from one line to the next only if the newline is escaped. */
  #item: string | undefined;
  #hasEnded = false;

  constructor(
    readonly sys: Sys,
    readonly splitsAtBlanks: boolean,
    readonly end: string | undefined,
    readonly consume: Consumer,
  ) {}

  *read(input: Reader): Task {
    for (let lines; !this.#hasEnded && (lines = yield* input.readLines());) {
      for (const line of lines) yield* this.#split(line);
    }
    yield* this.#finishItem(true);
  }

  *#split(line: string): Task {
    const { sys } = this;
    for (const [token] of line.matchAll(TOKEN)) {
      if (sys.isDue()) yield* sys.checkpoint();
      if (this.#hasEnded) return;
      if (token === "\\") return this.#append("\n");
      if (this.#item === undefined && " \t\r\f\v".includes(token[0]!)) continue;
      if (this.splitsAtBlanks && (token === " " || token === "\t")) yield* this.#finishItem(false);
      else this.#append(meaningOf(token));
    }
    yield* this.#finishItem(true);
  }

  #append(text: string): void {
    this.#item = (this.#item ?? "") + text;
    if (this.#item.length > this.sys.limits.expansion) {
      throw new InputError("argument line too long");
    }
  }

  *#finishItem(endsLine: boolean): Task {
    const item = this.#item;
    this.#item = undefined;
    if (item === undefined) return;
    if (item === this.end) this.#hasEnded = true;
    else yield* this.consume(item, endsLine);
  }
}

function meaningOf(token: string): string {
  if (token[0] === "\\") return token.slice(1);
  if (token[0] !== "'" && token[0] !== '"') return token;
  if (token.length > 1) return token.slice(1, -1);
  const kind = token === "'" ? "single" : "double";
  throw new InputError(
    `unmatched ${kind} quote; by default quotes are special to xargs unless you use the -0 option`,
  );
}
