import { setImmediate } from "node:timers/promises";
import { failureOf, isRefusal } from "../host-error.js";
import type { Stdio } from "../tool/stdio.js";
import type { Command, Session } from "./command.js";
import { findCommand, parseCall, withUsage } from "./commands.js";
import { ScriptInput, TerminalInput, type Input } from "./input.js";
import { MountedImage } from "./mounted-image.js";
import { splitWords, type Arguments } from "./words.js";

const EXITS = ["exit", "quit"];

/**
 * Runs commands on one image at a time, and commits after each. In a script, a run of commands that
 * only add shares one commit: it comes before any other command, and before any wait for input.
 */
export class Toolbox implements Session {
  readonly stdio: Stdio;
  #image: MountedImage | undefined;
  /** None while one command has all of standard input to itself. */
  #input: Input | undefined;
  /** The running command's text. */
  #text: AsyncIterator<Uint8Array> | undefined;

  constructor(stdio: Stdio) {
    this.stdio = stdio;
  }

  get image(): MountedImage {
    if (!this.#image) throw new Error("no image is mounted; use 'mount NAME'");
    return this.#image;
  }

  /** The old image goes first: if the new one fails to open, no command can hit the wrong one. */
  async mount(path: string, readOnly = false): Promise<void> {
    await this.close();
    try {
      this.#image = await MountedImage.open(path, readOnly);
    } catch (error) {
      if (!isRefusal(error) || !this.#input) throw error;
      this.#image = await MountedImage.open(path, true);
      this.stdio.warn(`${path}: is write-protected, and mounted read-only`);
    }
    // A single command reports the damage that it meets, and no other.
    if (this.#input && this.#image.volume.damaged) {
      this.stdio.warn(`${path}: is damaged; check it with fsck.pennfat`);
    }
  }

  async unmount(): Promise<void> {
    const { image } = this;
    this.#image = undefined;
    await image.close().catch((error) => Promise.reject(failureOf(image.path, error)));
  }

  async close(): Promise<void> {
    if (this.#image) await this.unmount();
  }

  text(): AsyncIterable<Uint8Array> {
    if (!this.#input) return this.stdio.streams.stdin;
    const text = (this.#text = this.#input.text()[Symbol.asyncIterator]());
    // With no `return`, a loop that fails leaves the rest of the text to be drained.
    return { [Symbol.asyncIterator]: () => ({ next: () => text.next() }) };
  }

  async run(command: Command, args: Arguments): Promise<void> {
    const sharesCommit = command.onlyAdds && !command.onlyReads?.(args);
    if (!sharesCommit) await this.#commit();
    try {
      await command.run(this, args);
    } catch (error) {
      throw withUsage(command, error);
    } finally {
      this.stdio.status("");
      if (!sharesCommit) await this.#commit();
    }
  }

  /** Runs the commands of standard input. One that fails is reported, and the rest go on. */
  async interact(firstImage: string | undefined): Promise<void> {
    const { streams } = this.stdio;
    const isCommand = (name: string): boolean => EXITS.includes(name) || !!findCommand(name);
    const input = (this.#input = streams.stdin.isTTY
      ? new TerminalInput(streams)
      : new ScriptInput(streams.stdin, isCommand));
    try {
      if (firstImage !== undefined) await this.mount(firstImage);
      while (!this.stdio.closed) {
        const line = await input.command("pennfat> ");
        if (line === undefined || EXITS.includes(line.trim())) return;
        await this.#runLine(line).catch((error) => this.stdio.fail(error));
        await this.#drainText();
        if (!input.isReady) await this.#commit();
        // At a prompt the user has seen the error, and it says nothing about how the run ends.
        if (streams.stdin.isTTY) this.stdio.failed = false;
        // Lets the commit timer and the signal handlers run.
        await setImmediate();
      }
    } finally {
      input.close();
    }
  }

  async #commit(): Promise<void> {
    const image = this.#image;
    await image?.volume.commit().catch((error) => this.stdio.fail(failureOf(image.path, error)));
  }

  async #runLine(line: string): Promise<void> {
    const words = splitWords(line);
    if (words.length > 0) await this.run(...parseCall(words));
  }

  /** A script's text that `cat` could not store must not be run as commands. */
  async #drainText(): Promise<void> {
    const text = this.#text;
    this.#text = undefined;
    if (!text || this.stdio.streams.stdin.isTTY) return;
    while (!(await text.next()).done);
  }
}
