import type { Interface } from "node:readline";
import { decodeText, encodeText } from "../../text.js";
import type { Streams } from "../tool/stdio.js";

/** Standard input, which carries the commands as well as the text for `cat -w` and `cat -a`. */
export interface Input {
  /** Whether the next line is here already. */
  readonly isReady: boolean;
  /** The next command, or undefined at the end. */
  command(prompt: string): Promise<string | undefined>;
  /** The text for one `cat`. */
  text(): AsyncIterable<Uint8Array>;
  close(): void;
}

const NEWLINE = 10;
const CONTROL_D = 4;
const LONGEST_LINE = 1 << 20;

/** A pipe or file of commands. A text in it ends at a Ctrl-D, or before the next command. */
export class ScriptInput implements Input {
  readonly #stdin: Streams["stdin"];
  readonly #isCommand: (name: string) => boolean;
  readonly #chunks: AsyncIterator<Buffer, undefined>;
  #pending: Buffer = Buffer.alloc(0);

  constructor(stdin: Streams["stdin"], isCommand: (name: string) => boolean) {
    this.#stdin = stdin;
    this.#isCommand = isCommand;
    this.#chunks = stdin[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  get isReady(): boolean {
    return this.#pending.includes(NEWLINE);
  }

  async command(): Promise<string | undefined> {
    const line = this.#take(await this.#nextLineLength());
    if (line.length >= LONGEST_LINE) throw new Error("a command is over 1 MiB long");
    if (line.includes(0)) throw new Error("a command holds a NUL; is the script in UTF-16?");
    const text = decodeText(line);
    // Taken for spaces, these would make the commands after an `rm` its operands.
    if (/\r[^\r\n]/.test(text)) throw new Error("the script's lines end in CR; use LF or CR LF");
    return text === "" ? undefined : text;
  }

  async *text(): AsyncGenerator<Uint8Array> {
    for (let mayBeCommand = false, length; (length = await this.#nextLineLength()) > 0;) {
      if (this.#pending[0] === CONTROL_D) return void this.#take(1);
      const [firstWord] = this.#pending.toString("latin1", 0, Math.min(length, 16)).split(/\s/, 1);
      if (mayBeCommand && this.#isCommand(firstWord!)) return;
      mayBeCommand = this.#pending[length - 1] === NEWLINE;
      yield this.#take(length);
    }
  }

  close(): void {
    this.#stdin.destroy();
  }

  /** Waits for a whole line, or a large part of an endless one. Gives 0 at the end. */
  async #nextLineLength(): Promise<number> {
    for (;;) {
      const newline = this.#pending.indexOf(NEWLINE);
      if (newline >= 0) return newline + 1;
      if (this.#pending.length >= LONGEST_LINE) return this.#pending.length;
      const { value } = await this.#chunks.next();
      if (!value) return this.#pending.length;
      this.#pending = Buffer.concat([this.#pending, value]);
    }
  }

  #take(length: number): Buffer {
    const taken = this.#pending.subarray(0, length);
    this.#pending = this.#pending.subarray(length);
    return taken;
  }
}

interface LineReader {
  readonly editor: Interface;
  readonly lines: AsyncIterator<string, undefined>;
}

/** A prompt with editing and history. Ctrl-D ends a text, and the commands go on after it. */
export class TerminalInput implements Input {
  readonly isReady = false;
  readonly #streams: Streams;
  #reader: LineReader | undefined;
  readonly #history: string[] = [];

  constructor(streams: Streams) {
    this.#streams = streams;
  }

  async command(prompt: string): Promise<string | undefined> {
    const { editor, lines } = (this.#reader ??= await this.#startEditor());
    editor.setPrompt(prompt);
    editor.prompt();
    const { value } = await lines.next();
    if (value === undefined) this.#reader = undefined;
    if (value === undefined && prompt !== "") this.#streams.stderr.write("\n");
    return value;
  }

  async *text(): AsyncGenerator<Uint8Array> {
    for (let line; (line = await this.command("")) !== undefined;) yield encodeText(`${line}\n`);
  }

  close(): void {
    this.#reader?.editor.close();
  }

  async #startEditor(): Promise<LineReader> {
    const { createInterface } = await import("node:readline");
    const { stdin: input, stderr: output } = this.#streams;
    const editor = createInterface({ input, output, history: this.#history });
    // The editor takes Ctrl-C as a key, so the terminal sends no signal.
    editor.on("SIGINT", () => process.emit("SIGINT", "SIGINT") || editor.close());
    return { editor, lines: editor[Symbol.asyncIterator]() as AsyncIterator<string, undefined> };
  }
}
