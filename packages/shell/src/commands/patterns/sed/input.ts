import { encodeText, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { isSystemError, orQuit } from "../../../command/errors.js";
import type { Reader } from "../../../io/reader.js";
import { decodeIn, type Locale } from "../../../text/locale.js";

export interface InputOptions {
  readonly delimiter: string;
  readonly locale: Locale;
  /** Takes no more than one line at a time from a file, so that others can read the rest. */
  readonly isUnbuffered: boolean;
}

/** The lines of several files, as one stream. It reads ahead only when asked whether more follow. */
export class Input {
  /** These three describe the line that was taken last. */
  number = 0;
  path = "-";
  isTerminated = true;

  readonly #paths: string[];
  #reader: Reader | undefined;
  #readerPath = "-";
  /** The lines that have been read, and where the next one starts. */
  #text = "";
  #at = 0;

  constructor(
    readonly context: CommandContext,
    paths: readonly string[],
    readonly options: InputOptions,
  ) {
    this.#paths = paths.toReversed();
  }

  /** Whether a line can be taken without reading. */
  get isReady(): boolean {
    return this.#at < this.#text.length;
  }

  /** Reads if it must. False if there is no further line. */
  *fill(): Task<boolean> {
    while (!this.isReady) {
      if (!this.#reader && !(yield* this.#openNext())) return false;
      const bytes = yield* orQuit(`read error on ${this.#readerPath}`, this.#read(this.#reader!));
      this.#text = bytes ? decodeIn(this.options.locale, bytes) : "";
      this.#at = 0;
      if (!bytes) yield* this.close();
    }
    return true;
  }

  /** The next line, which must be ready. */
  take(): string {
    const start = this.#at;
    const end = this.#text.indexOf(this.options.delimiter, start);
    this.number++;
    this.path = this.#readerPath;
    this.isTerminated = end >= 0;
    this.#at = end >= 0 ? end + 1 : this.#text.length;
    return this.#text.slice(start, end >= 0 ? end : undefined);
  }

  /** What it has read of standard input and not used is left for the next program. */
  *close(): Task {
    const reader = this.#reader;
    this.#reader = undefined;
    if (!reader) return;
    if (reader !== this.context.stdin) yield* reader.close();
    else yield* reader.giveBack(encodeText(this.#text.slice(this.#at)).length);
  }

  *#openNext(): Task<boolean> {
    const { context } = this;
    for (let path; (path = this.#paths.pop()) !== undefined;) {
      try {
        if (path !== "-" && (yield* context.sys.stat(path)).type === "directory") {
          yield* context.fail(`couldn't read ${path}: Is a directory`);
          continue;
        }
        this.#reader = yield* context.open(path);
        this.#readerPath = path;
        return true;
      } catch (error) {
        if (!isSystemError(error)) throw error;
        yield* context.fail(`can't read ${path}: ${error.message}`);
      }
    }
    return false;
  }

  #read(reader: Reader): Task<Uint8Array | null> {
    const { delimiter, isUnbuffered } = this.options;
    return reader.readWholeLines(delimiter.charCodeAt(0), isUnbuffered);
  }
}
