/* Where an interactive shell gets its lines: from the editor or, with no fit terminal, as they come. */
import type { Signal, Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { History } from "../editor/history.js";
import { LineEditor, type Entered } from "../editor/line-editor.js";
import { runPendingTraps } from "../interpreter/conclude.js";
import { printError } from "../interpreter/report.js";
import { reportJobs } from "../jobs/control.js";
import { Interrupt } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { lineReader } from "../syntax/script-text.js";
import type { LineReader } from "../syntax/source.js";
import { complete } from "./completer.js";
import { HistoryFile } from "./history-file.js";
import { ownHome } from "./preferences.js";
import { Prompt } from "./prompt.js";

export class Dialogue {
  /** How many reads in a row have met the end of the input. */
  ends = 0;
  readonly #shell: Shell;
  readonly #history = new History();
  readonly #editor: LineEditor;
  readonly #readPlainLine: LineReader;
  readonly #prompt: Prompt;
  #file: HistoryFile | undefined;
  /** The lines of the command that is being entered. */
  #lines: string[] = [];

  private constructor(shell: Shell, home: string | undefined) {
    this.#shell = shell;
    this.#editor = new LineEditor(shell.sys, this.#history, (before) => complete(shell, before));
    this.#readPlainLine = lineReader(shell.sys, 0);
    this.#prompt = new Prompt(shell, home);
    shell.history = this.#history.entries;
  }

  /** Only a system disk keeps history: just using the shell must leave any other as it was. */
  static *open(shell: Shell): Task<Dialogue> {
    const { sys } = shell;
    const home = yield* ownHome(sys);
    const dialogue = new Dialogue(shell, home);
    if (home !== undefined && (yield* sys.systemInfo()).isSystemDisk && (yield* sys.isatty(0))) {
      dialogue.#file = new HistoryFile(sys, home);
      for (const entry of yield* dialogue.#file.load()) dialogue.#history.add(entry);
    }
    return dialogue;
  }

  /** One or more whole lines, or null at the end. Ctrl-C throws `Interrupt`. */
  *read(isContinuation: boolean): Task<string | null> {
    const shell = this.#shell;
    const prompt = yield* isContinuation ? this.#prompt.continuation() : this.#prompt.primary();
    let entered;
    for (let resumes = false; !entered; resumes = true) {
      entered = yield* this.#readUnlessSignaled(prompt, resumes);
      if (entered?.kind === "interrupt") {
        this.#lines = [];
        shell.traps.raise("SIGINT");
      }
      yield* runPendingTraps(shell);
      if (!entered && shell.options.notify) yield* reportJobs(shell);
    }
    if (entered.kind === "interrupt") throw new Interrupt();
    this.ends = entered.kind === "end" ? this.ends + 1 : 0;
    if (entered.kind === "end") return null;
    this.#lines.push(entered.text);
    return `${entered.text}\n`;
  }

  /** Makes one entry in the history of all the lines that a command took, if it `isLogged`. */
  *endCommand(isLogged: boolean): Task {
    const entry = this.#lines
      .splice(0)
      .join("\n")
      .replace(/^\n+|\n+$/g, "");
    if (entry !== "") this.#prompt.commandNumber++;
    if (isLogged && this.#history.add(entry)) this.#file?.add(entry);
    yield* this.saveHistory();
  }

  /** Is put off while more input waits, or each line of a long paste would cost a commit. */
  *saveHistory(isLastChance = false): Task {
    if (!this.#file) return;
    if (isLastChance || !(yield* unlessError(this.#shell.sys.poll(0, 0)))) yield* this.#file.save();
  }

  /** Undefined if a caught signal comes first. With `set -b`, a change in a job sends one. */
  *#readUnlessSignaled(prompt: string, resumes: boolean): Task<Entered | undefined> {
    const { traps, options } = this.#shell;
    const watched: Signal[] = options.notify ? ["SIGCHLD"] : [];
    yield* traps.setOwn(watched, "catch");
    try {
      return yield* traps.interruptibly(this.#readLine(prompt, resumes));
    } finally {
      yield* traps.setOwn(watched, undefined);
    }
  }

  /** An input that cannot be read any more has ended. */
  *#readLine(prompt: string, resumes: boolean): Task<Entered> {
    const { sys, options, variables } = this.#shell;
    const wantsEditor = options.emacs && variables.get("TERM") !== "dumb";
    const canEdit = wantsEditor && (yield* sys.isatty(0)) && (yield* sys.isatty(2));
    const reading = canEdit ? this.#editor.readLine(prompt, resumes) : this.#readPlain(prompt);
    return (yield* unlessError(reading, "EBADF", "EIO", "EISDIR", "EPIPE")) ?? { kind: "end" };
  }

  *#readPlain(prompt: string): Task<Entered> {
    yield* printError(this.#shell, prompt);
    const line = yield* this.#readPlainLine(false);
    return line === null ? { kind: "end" } : { kind: "line", text: line.replace(/\n$/, "") };
  }
}
