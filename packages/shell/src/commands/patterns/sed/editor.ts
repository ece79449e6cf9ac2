/*
 * The cycle: read a line into the pattern space, run the script over it, and print it. A generator
 * for each line would cost more than editing it does, so the work is done in plain methods, which
 * return a task only when there is something to wait for.
 */
import type { Sys, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { Reservation } from "../../../io/reservation.js";
import { Addresses } from "./addresses.js";
import type { Input } from "./input.js";
import type { Output } from "./output.js";
import type { Statement, Substitution } from "./script.js";
import { shellOutput } from "./shell-output.js";
import type { SideFiles } from "./side-files.js";
import { Space } from "./space.js";
import { Substituter } from "./substituter.js";
import { list, transliterate } from "./transforms.js";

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
  #isInCycle = false;
  /** The index of the statement to run next. */
  #next = 0;
  /** Whether the pattern space is to be printed when this cycle ends. */
  #prints = true;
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
    while (this.#exitStatus === undefined && (yield* this.input.fill())) {
      for (let task; (task = this.#runCycles());) yield* task;
    }
    for (const space of [this.#pattern, this.#hold, this.#scratch]) space.release();
    yield* this.input.close();
    return this.#exitStatus;
  }

  /** Edits the lines that have been read, until it has to wait for the task that it returns. */
  #runCycles(): Task | void {
    while (this.#isInCycle || (this.#exitStatus === undefined && this.input.isReady)) {
      if (!this.#isInCycle) this.#startCycle();
      const task = this.#runScript();
      if (task) return task;
      this.#isInCycle = false;
      if (this.#prints) this.#print();
      if (this.#queue.length > 0) return this.#printQueue();
    }
  }

  #startCycle(): void {
    this.#pattern.text = this.#takeLine();
    this.#isInCycle = true;
    this.#next = 0;
    this.#prints = !this.session.isQuiet;
  }

  #runScript(): Task | void {
    const { script } = this.session;
    const { writer } = this.output;
    while (this.#next < script.length) {
      const statement = script[this.#next]!;
      const { text } = this.#pattern;
      const isAddressed = this.#addresses.includes(statement, text);
      if (isAddressed === undefined) return this.#addresses.settle(text);
      this.#next++;
      const task = isAddressed === statement.isNegated ? undefined : this.#perform(statement);
      const isDue = this.#sys.isDue(1 + (text.length >> STEP_SHIFT));
      if (task || isDue || writer.isFull) return this.#wait(task);
    }
  }

  *#wait(task: Task | void): Task {
    if (task) yield* task;
    if (this.output.writer.isFull) yield* this.output.writer.flush();
    yield* this.#sys.checkpoint();
  }

  #perform(statement: Statement): Task | void {
    const { action } = statement;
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
        return this.#endCycle(false);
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
        return pattern.appendLine(output.delimiter, hold);
      case "h":
        return hold.copy(pattern);
      case "H":
        return hold.appendLine(output.delimiter, pattern);
      case "x":
        return pattern.exchange(hold);
      case "z":
        pattern.text = "";
        return;
      case "p":
        return this.#print();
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
        return this.#endCycle(false);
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

  #substitute(action: Substitution): Task | void {
    const regex = this.#addresses.resolve(action.regex);
    const substituter = new Substituter(action, regex, this.#pattern.text, this.#scratch);
    if (!substituter.runAtOnce()) return this.#substituteSlowly(substituter);
    if (this.#replace(substituter)) return this.#applyFlags(action);
  }

  *#substituteSlowly(substituter: Substituter): Task {
    yield* substituter.resume();
    if (this.#replace(substituter)) yield* this.#applyFlags(substituter.action);
  }

  /** Takes over the new text, if any. Returns whether there are then flags to apply. */
  #replace(substituter: Substituter): boolean {
    const text = substituter.finish();
    if (text === undefined) return false;
    this.#pattern.text = text;
    this.#hasReplaced = true;
    const { executes, prints, path } = substituter.action;
    return executes || prints || path !== undefined;
  }

  *#applyFlags({ executes, prints, path }: Substitution): Task {
    if (executes) yield* this.#execute("");
    if (prints) this.#print();
    if (path) yield* this.session.files.write(path, this.#pattern.text, this.#pattern.isTerminated);
  }

  *#readNext(appends: boolean): Task {
    if (!this.input.isReady && !(yield* this.input.fill())) return this.#endCycle(this.#prints);
    if (!appends && this.#prints) this.#print();
    if (this.#queue.length > 0) yield* this.#printQueue();
    if (appends) this.#pattern.append(this.output.delimiter + this.#takeLine());
    else this.#pattern.text = this.#takeLine();
  }

  #deleteFirstLine(): void {
    const end = this.#pattern.text.indexOf(this.output.delimiter);
    if (end < 0) return this.#endCycle(false);
    this.#pattern.text = this.#pattern.text.slice(end + 1);
    this.#next = 0;
  }

  /** `q` prints what is due, and ends the last line. `Q` does neither. */
  #quit(isOrderly: boolean, status: number): void {
    this.#exitStatus = status;
    this.#endCycle(isOrderly && this.#prints);
    if (isOrderly) this.#enqueue("");
    else this.#queue.length = 0;
  }

  #endCycle(prints: boolean): void {
    this.#prints = prints;
    this.#next = this.session.script.length;
  }

  /** With no command, the pattern space is run, and replaced by what it prints. */
  *#execute(command: string): Task {
    const text = yield* shellOutput(this.session.context, command || this.#pattern.text);
    if (command) this.output.put(text);
    else this.#pattern.text = text.endsWith(this.output.delimiter) ? text.slice(0, -1) : text;
  }

  #takeLine(): string {
    const line = this.input.take();
    this.#hasReplaced = false;
    this.#pattern.isTerminated = this.input.isTerminated;
    return line;
  }

  #firstLine(): [text: string, isTerminated: boolean] {
    const { text, isTerminated } = this.#pattern;
    const end = text.indexOf(this.output.delimiter);
    return end < 0 ? [text, isTerminated] : [text.slice(0, end), true];
  }

  #print(): void {
    this.output.line(this.#pattern.text, this.#pattern.isTerminated);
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
