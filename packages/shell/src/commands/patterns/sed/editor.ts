/* The cycle: read a line into the pattern space, run the script over it, and print it. */
import type { Sys, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { Reservation } from "../../../io/reservation.js";
import { Addresses } from "./addresses.js";
import type { Input } from "./input.js";
import type { Output } from "./output.js";
import type { Action, Statement, Substitution } from "./script.js";
import { shellOutput } from "./shell-output.js";
import type { SideFiles } from "./side-files.js";
import { Space } from "./space.js";
import { list, substitute, transliterate } from "./transforms.js";

/** About what an entry in the queue of appended text takes in memory, beside the text. */
const QUEUE_ENTRY_BYTES = 64;
/** A statement costs one of the kernel's steps, and one more for every 2^10 characters. */
const STEP_SHIFT = 10;

/** What outlasts any one stream of input. */
export interface Session {
  readonly context: CommandContext;
  readonly script: readonly Statement[];
  readonly files: SideFiles;
  readonly isQuiet: boolean;
  readonly lineLength: number;
}

/** How a cycle ends: as usual, without printing, or to start again with no new line. */
type Ending = "print" | "delete" | "restart";

/** Edits one stream of input. */
export class Editor {
  readonly #sys: Sys;
  readonly #addresses: Addresses;
  readonly #pattern: Space;
  readonly #hold: Space;
  readonly #scratch: Space;
  /** Text and files to print when the cycle ends, and the memory that they have declared. */
  readonly #queue: (string | { readonly path: string })[] = [];
  readonly #queueMemory: Reservation;
  #next = 0;
  #hasReplaced = false;
  #exitStatus: number | undefined;

  constructor(
    readonly session: Session,
    readonly input: Input,
    readonly output: Output,
  ) {
    this.#sys = session.context.sys;
    this.#queueMemory = new Reservation(this.#sys);
    this.#addresses = new Addresses(input);
    this.#pattern = new Space(this.#sys);
    this.#hold = new Space(this.#sys);
    this.#scratch = new Space(this.#sys);
  }

  /** Returns the exit status if the script quit. */
  *run(): Task<number | undefined> {
    const { input, output } = this;
    let ending: Ending = "print";
    while (this.#exitStatus === undefined) {
      if (ending !== "restart") {
        if (!input.isReady && !(yield* input.fill())) break;
        this.#pattern.text = this.#takeLine();
        this.#hasReplaced = false;
      }
      ending = yield* this.#runScript();
      if (ending === "print") this.#autoprint();
      if (this.#queue.length > 0 && ending !== "restart") yield* this.#printQueue();
      if (output.writer.isFull) yield* output.writer.flush();
    }
    for (const space of [this.#pattern, this.#hold, this.#scratch]) space.release();
    yield* input.close();
    return this.#exitStatus;
  }

  *#runScript(): Task<Ending> {
    const { script } = this.session;
    const { writer } = this.output;
    for (this.#next = 0; this.#next < script.length;) {
      const statement = script[this.#next++]!;
      const { text } = this.#pattern;
      if (this.#sys.isDue(1 + (text.length >> STEP_SHIFT))) yield* this.#sys.checkpoint();
      if (writer.isFull) yield* writer.flush();
      const isAddressed = !statement.from || (yield* this.#addresses.includes(statement, text));
      if (isAddressed === statement.isNegated) continue;
      const outcome = this.#perform(statement.action, statement);
      const ending = typeof outcome === "object" ? yield* outcome : outcome;
      if (ending) return ending;
    }
    return "print";
  }

  /** An action that may have to wait returns the task that does so. */
  #perform(action: Action, statement: Statement): Task<Ending | void> | Ending | void {
    const { output, input } = this;
    const pattern = this.#pattern;
    const hold = this.#hold;
    switch (action.name) {
      case "s":
        return this.#substitute(action);
      case "y":
        return transliterate(this.#sys, action.mapping, pattern);
      case "b":
      case "t":
      case "T":
        if (action.name === "b" || this.#hasReplaced === (action.name === "t")) {
          this.#next = action.target;
        }
        if (action.name !== "b") this.#hasReplaced = false;
        return;
      case "d":
        return "delete";
      case "D":
        return this.#deleteFirstLine();
      case "n":
      case "N":
        return this.#readNext(action.name === "N");
      case "q":
      case "Q":
        return this.#quit(action.name === "q", action.number ?? 0);
      case "g":
        return pattern.copy(hold);
      case "G":
        return pattern.append(output.delimiter + hold.text);
      case "h":
        return hold.copy(pattern);
      case "H":
        return hold.append(output.delimiter + pattern.text);
      case "x":
        return pattern.exchange(hold);
      case "z":
        return void (pattern.text = "");
      case "p":
        return output.line(pattern.text, pattern.isTerminated);
      case "P":
        return output.line(...this.#firstLine());
      case "l":
        return list(pattern.text, action.number ?? this.session.lineLength, output);
      case "=":
        return output.line(String(input.number));
      case "F":
        return output.line(input.path);
      case "a":
        return this.#enqueue(action.text);
      case "i":
        return this.#insert(action.text);
      case "c":
        if (statement.isNegated || !this.#addresses.isOpen(statement)) this.#insert(action.text);
        return "delete";
      case "r":
        return action.isBefore
          ? this.session.files.copy(action.path, output)
          : this.#enqueue(action);
      case "R":
        return this.#enqueueLineOf(action.path);
      case "w":
        return this.session.files.write(action.path, pattern.text, pattern.isTerminated);
      case "W":
        return this.session.files.write(action.path, ...this.#firstLine());
      case "e":
        return this.#execute(action.text);
    }
  }

  *#substitute(action: Substitution): Task {
    const pattern = this.#pattern;
    const regex = this.#addresses.resolve(action.regex);
    if (!(yield* substitute(action, regex, pattern.text, this.#scratch))) return;
    pattern.text = this.#scratch.text;
    this.#hasReplaced = true;
    if (action.executes) yield* this.#execute("");
    if (action.prints) this.output.line(pattern.text, pattern.isTerminated);
    if (action.path)
      yield* this.session.files.write(action.path, pattern.text, pattern.isTerminated);
  }

  *#readNext(appends: boolean): Task<Ending | void> {
    if (!this.input.isReady && !(yield* this.input.fill())) return "print";
    if (!appends) this.#autoprint();
    if (this.#queue.length > 0) yield* this.#printQueue();
    if (appends) this.#pattern.append(this.output.delimiter + this.#takeLine());
    else this.#pattern.text = this.#takeLine();
  }

  #deleteFirstLine(): Ending {
    const end = this.#pattern.text.indexOf(this.output.delimiter);
    if (end < 0) return "delete";
    this.#pattern.text = this.#pattern.text.slice(end + 1);
    return "restart";
  }

  *#quit(prints: boolean, status: number): Task<Ending> {
    this.#exitStatus = status;
    if (prints) {
      this.#autoprint();
      this.output.put("");
      yield* this.#printQueue();
    }
    this.#queue.length = 0;
    return "delete";
  }

  /** With no command, the pattern space is run, and replaced by what it prints. */
  *#execute(command: string): Task {
    const text = yield* shellOutput(this.session.context, command || this.#pattern.text);
    if (command) this.output.put(text);
    else this.#pattern.text = text.endsWith(this.output.delimiter) ? text.slice(0, -1) : text;
  }

  #takeLine(): string {
    const line = this.input.take();
    this.#pattern.isTerminated = this.input.isTerminated;
    return line;
  }

  #firstLine(): [text: string, isTerminated: boolean] {
    const { text, isTerminated } = this.#pattern;
    const end = text.indexOf(this.output.delimiter);
    return end < 0 ? [text, isTerminated] : [text.slice(0, end), true];
  }

  #autoprint(): void {
    if (!this.session.isQuiet) this.output.line(this.#pattern.text, this.#pattern.isTerminated);
  }

  #insert(text: string): void {
    if (text) this.output.line(text.slice(0, -1));
  }

  #enqueue(entry: string | { readonly path: string }): void {
    this.#queueMemory.add(QUEUE_ENTRY_BYTES + (typeof entry === "string" ? entry.length : 0));
    this.#queue.push(entry);
  }

  *#enqueueLineOf(path: string): Task {
    const line = yield* this.session.files.nextLine(path);
    if (line !== undefined) this.#enqueue(line);
  }

  *#printQueue(): Task {
    const { output } = this;
    for (const entry of this.#queue.splice(0)) {
      output.put(typeof entry === "string" ? entry : "");
      if (typeof entry === "object") yield* this.session.files.copy(entry.path, output);
      if (output.writer.isFull) yield* output.writer.flush();
    }
    this.#queueMemory.release();
  }
}
