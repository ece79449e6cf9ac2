/*
 * Reads one line from the terminal, with editing. It is an ordinary user program: it puts the
 * terminal in raw mode, reads keys from standard input, and draws on standard error.
 *
 * The screen is brought up to date only when no key is waiting, so a burst of input is drawn once.
 */
import { SystemError, writeAll, type Sys, type Task } from "@pennos/kernel";
import { listChoices, type Completer } from "./completion.js";
import { Display } from "./display.js";
import { Editing } from "./editing.js";
import type { History } from "./history.js";
import { KeyReader, type Key } from "./keys.js";
import { Search } from "./search.js";

const INPUT = 0;
const OUTPUT = 2;
const RAW = { cooked: false, echo: false, signals: false };
const COOKED = { cooked: true, echo: true, signals: true };
const MARK_PASTES = "\x1b[?2004h";
const STOP_MARKING_PASTES = "\x1b[?2004l";
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const REPORT_CURSOR = "\x1b[6n";
const BELL = "\x07";
/** How long a search waits to see whether Escape is the start of another key. */
const ESCAPE_TIMEOUT = 100;
const REPORT_TIMEOUT = 250;

/** How the reading of a line ended: with Enter, Ctrl-C or Ctrl-D. */
export type Entered =
  | { readonly kind: "line"; readonly text: string }
  | { readonly kind: "interrupt" }
  | { readonly kind: "end" };

/** Starts a new row if output has left one unfinished, so that nothing is written over it. */
export function* finishRow(sys: Sys): Task {
  const isUnfinished = (yield* sys.isatty(OUTPUT)) && !(yield* sys.isAtRowStart(OUTPUT));
  if (isUnfinished) yield* writeAll(sys, OUTPUT, "\n");
}

export class LineEditor {
  readonly #keys: KeyReader;
  readonly #killRing: string[] = [];
  #lastQuery = "";
  #prompt = "";
  #display = new Display();
  #editing = new Editing([], []);
  #search: Search | undefined;
  /** The text before the cursor when choices were last listed. */
  #listedFor: string | undefined;

  constructor(
    readonly sys: Sys,
    readonly history: History,
    readonly complete: Completer,
  ) {
    this.#keys = new KeyReader(sys, INPUT);
  }

  /**
   * The line has no newline at its end, but may hold some, from a paste or from the history.
   * Like a read, this throws EINTR after a signal's handler. `resumes` then goes on with the text.
   */
  *readLine(prompt: string, resumes = false): Task<Entered> {
    const { sys } = this;
    this.#prompt = prompt;
    this.#display = new Display();
    this.#search = this.#listedFor = undefined;
    if (!resumes) this.#editing = new Editing(this.history.entries, this.#killRing);

    yield* sys.setTerminalMode(INPUT, RAW);
    try {
      yield* finishRow(sys);
      yield* this.#write(MARK_PASTES);
      const entered = yield* this.#edit();
      yield* this.#leave(entered?.kind === "interrupt" ? "^C" : "", STOP_MARKING_PASTES);
      if (!entered) throw new SystemError("EINTR");
      return entered;
    } finally {
      // Not the mode that was found: a program that was killed may have left any.
      yield* sys.setTerminalMode(INPUT, COOKED);
    }
  }

  /** Undefined if a signal comes first. */
  *#edit(): Task<Entered | undefined> {
    for (;;) {
      if (!(yield* this.#keys.hasKey()) && !(yield* this.#drawAndWait())) return undefined;
      const key = yield* this.#keys.read(this.#search && ESCAPE_TIMEOUT);
      const entered = this.#isForSearch(key) ? undefined : yield* this.#press(key);
      if (entered) return entered;
    }
  }

  /** Draws again whenever the terminal changes size. False if another signal comes before a key. */
  *#drawAndWait(): Task<boolean> {
    const { sys } = this;
    let isStale = true;
    const old = yield* sys.sigaction("SIGWINCH");
    yield* sys.sigaction("SIGWINCH", {
      handle(signal) {
        isStale = true;
        return typeof old === "string" ? undefined : old.handle(signal);
      },
    });
    try {
      while (isStale) {
        isStale = false;
        yield* this.#findCursor();
        yield* this.#draw();
        if (!isStale && (yield* this.#keys.hasKey(Infinity))) return true;
      }
      return false;
    } finally {
      yield* sys.sigaction("SIGWINCH", old);
    }
  }

  /** After a resize, asks the terminal where its cursor went. */
  *#findCursor(): Task {
    const { columns } = yield* this.sys.terminalSize(OUTPUT);
    if (!this.#display.isInDoubt(columns)) return;
    yield* this.#write(REPORT_CURSOR);
    const column = yield* this.#keys.readCursorColumn(REPORT_TIMEOUT);
    if (column !== undefined) this.#display.resolveDoubt(columns, column);
  }

  #isForSearch(key: Key): boolean {
    if (!this.#search) return false;
    const outcome = this.#search.handle(key);
    this.#lastQuery = this.#search.query || this.#lastQuery;
    if (outcome !== "searching") this.#search = undefined;
    return outcome !== "passed";
  }

  *#press(key: Key): Task<Entered | undefined> {
    if (key.kind === "end") return key;
    const editing = this.#editing;
    const name = key.kind === "named" ? key.name : undefined;
    if (name === "enter") return { kind: "line", text: editing.buffer.text };
    if (name === "C-c") return { kind: "interrupt" };
    if (name === "C-d" && editing.buffer.text === "") return { kind: "end" };

    if (name === "tab") {
      yield* this.#completeWord();
    } else if (name === "C-l") {
      this.#display = new Display();
      yield* this.#write(CLEAR_SCREEN);
    } else if (name === "C-r" || name === "C-s") {
      this.#search = new Search(editing.recall, name === "C-r" ? -1 : 1, this.#lastQuery);
    } else if (name === "C-v") {
      editing.press({ kind: "text", text: yield* this.#keys.readCharacter() });
    } else {
      editing.press(key);
    }
    return undefined;
  }

  /** A tab that indents is text. So is one in a burst of input, if it completes nothing. */
  *#completeWord(): Task {
    const { buffer } = this.#editing;
    const insert = (text: string) => this.#editing.press({ kind: "text", text });
    if (buffer.before.slice(buffer.lineStart()).trim() === "") return insert("\t");
    const { insertion, choices } = yield* this.complete(buffer.before);
    if (insertion !== "") return insert(insertion);
    if (choices.length === 0 && (yield* this.#keys.hasKey())) return insert("\t");
    if (choices.length === 0 || this.#listedFor === buffer.before) return yield* this.#write(BELL);

    this.#listedFor = buffer.before;
    yield* this.#leave();
    yield* this.#write(listChoices(choices, (yield* this.sys.terminalSize(OUTPUT)).columns));
  }

  *#draw({ before, after }: { before: string; after: string } = this.#editing.buffer): Task {
    const size = yield* this.sys.terminalSize(OUTPUT);
    const prompt = this.#search?.prompt ?? this.#prompt;
    yield* this.#write(this.#display.update(prompt, before, after, size));
    yield* this.sys.checkpoint((before.length + after.length) >> 4);
  }

  /** Shows all of the text with `mark` after it, and goes to the next row. */
  *#leave(mark = "", modes = ""): Task {
    yield* this.#draw({ before: this.#editing.buffer.text + mark, after: "" });
    yield* this.#write(modes + this.#display.leave());
    this.#display = new Display();
  }

  *#write(output: string): Task {
    if (output !== "") yield* writeAll(this.sys, OUTPUT, output);
  }
}
