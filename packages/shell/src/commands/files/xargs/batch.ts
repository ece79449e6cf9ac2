/* Gathers items into command lines. */
import { encodeText, type Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { InputError } from "./items.js";

/** How long a command line grows, unless something else is asked for. */
export const USUAL_LINE_BYTES = 128 * 1024;

interface BatchLimits {
  readonly items: number;
  readonly lines: number;
  readonly bytes: number;
  /** Whether it is an error if `bytes` ends a line before `items` or `lines` does. */
  readonly isStrict: boolean;
}

export class Batch {
  /** Whether no item has come yet. */
  isUnused = true;
  #items: string[] = [];
  #lines = 0;
  #bytes = 0;
  /** The bytes that the command leaves for items. */
  readonly #room: number;

  constructor(
    readonly command: readonly string[],
    readonly limits: BatchLimits,
    readonly run: (argv: string[]) => Task,
  ) {
    this.#room = limits.bytes - lineBytes(command);
    if (this.#room < 0) {
      throw new CommandError("cannot fit single argument within argument list size limit");
    }
  }

  *add(item: string, endsLine: boolean): Task {
    const { limits } = this;
    const bytes = wordBytes(item);
    if (bytes > this.#room) throw new InputError("argument line too long");
    if (this.#bytes + bytes > this.#room) {
      if (limits.isStrict) throw new CommandError("argument list too long");
      yield* this.flush();
    }
    this.isUnused = false;
    this.#items.push(item);
    this.#bytes += bytes;
    if (endsLine) this.#lines++;
    if (this.#items.length === limits.items || this.#lines === limits.lines) yield* this.flush();
  }

  *flush(): Task {
    const items = this.#items;
    this.#items = [];
    this.#lines = this.#bytes = 0;
    if (items.length > 0) yield* this.run(this.command.concat(items));
  }
}

export function lineBytes(words: readonly string[]): number {
  return words.reduce((bytes, word) => bytes + wordBytes(word), 0);
}

/** With the NUL that would end it in C. */
function wordBytes(word: string): number {
  return (/[^ -~]/.test(word) ? encodeText(word).length : word.length) + 1;
}
