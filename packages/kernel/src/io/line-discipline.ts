/*
 * What happens to a key between the keyboard and a reader.
 *
 * In cooked mode, keys collect in a line that can be edited, and a reader gets it at Enter or
 * Ctrl-D. In raw mode, a reader gets each byte as it was typed.
 */
import { decodeText, encodeText } from "@pennos/fat";
import type { Signal } from "../process/signals.js";
import { characterWidth } from "./character-width.js";

/** How a terminal treats what is typed. */
export interface TerminalMode {
  /** Input is read a line at a time, with erase, kill and Ctrl-D. */
  readonly cooked: boolean;
  /** Input is shown as it is typed. */
  readonly echo: boolean;
  /** Ctrl-C, Ctrl-\ and Ctrl-Z signal the foreground group, instead of being read. */
  readonly signals: boolean;
}

const CTRL_D = 0x04;
const BACKSPACE = 0x08;
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const CTRL_U = 0x15;
const CTRL_W = 0x17;
const SPACE = 0x20;
const CARET = 0x5e;
const DELETE = 0x7f;
const END_OF_FILE = -1;

const signalKeys: Readonly<Record<number, Signal>> = {
  0x03: "SIGINT",
  0x1a: "SIGTSTP",
  0x1c: "SIGQUIT",
};

export class LineDiscipline {
  mode: TerminalMode = { cooked: true, echo: true, signals: true };
  /** The line being typed. */
  #line: number[] = [];
  /** What readers may have, from `#next` on: bytes, and END_OF_FILE marks. */
  #ready: number[] = [];
  #next = 0;
  #echoed: number[] = [];
  /** The mode in which the keys that wait were taken in. */
  #isHeldCooked = true;

  get hasInput(): boolean {
    // Asking is no reason to cook a long paste: an Enter in it will make a line.
    if (!this.#isHeldCooked && this.mode.cooked && this.#hasEnter()) return true;
    this.#followMode();
    return this.#next < this.#ready.length;
  }

  /** Takes one typed byte. Returns the signal that it stands for, if any. */
  type(key: number): Signal | undefined {
    this.#followMode();
    const signal = this.mode.signals ? signalKeys[key] : undefined;
    if (signal) {
      this.#discard();
      this.#show(key);
    } else {
      this.#accept(key);
    }
    return signal;
  }

  /** What the screen should show for the keys typed since the last call. */
  takeEcho(): Uint8Array {
    return Uint8Array.from(this.#echoed.splice(0));
  }

  /** In cooked mode, at most one line. Null for a Ctrl-D on an empty line. */
  read(limit: number, delimiter?: number): Uint8Array | null {
    this.#followMode();
    const bytes: number[] = [];
    while (bytes.length < limit && this.hasInput) {
      const byte = this.#ready[this.#next]!;
      if (byte === END_OF_FILE && bytes.length > 0) break;
      this.#next++;
      if (byte === END_OF_FILE) break;
      bytes.push(byte);
      if (byte === delimiter || (byte === NEWLINE && this.mode.cooked)) break;
    }
    if (!this.hasInput) this.#ready.length = this.#next = 0;
    return bytes.length > 0 ? Uint8Array.from(bytes) : null;
  }

  /**
   * What was typed ahead is kept, and read in the way of the new mode. That is put off until it
   * matters, because a shell changes the mode and changes it back for every line of a long paste.
   */
  #followMode(): void {
    if (this.#isHeldCooked === this.mode.cooked) return;
    this.#isHeldCooked = this.mode.cooked;
    const typed = [...this.#ready.slice(this.#next), ...this.#line];
    this.#discard();
    for (const key of typed) this.#accept(key === END_OF_FILE ? CTRL_D : key);
    this.#echoed = [];
  }

  #hasEnter(): boolean {
    for (let at = this.#next; at < this.#ready.length; at++) {
      if (this.#ready[at] === RETURN || this.#ready[at] === NEWLINE) return true;
    }
    return false;
  }

  #accept(key: number): void {
    if (!this.mode.cooked) {
      this.#ready.push(key);
      this.#show(key);
    } else if (key === CTRL_D) {
      if (this.#line.length === 0) this.#ready.push(END_OF_FILE);
      this.#submit();
    } else if (key === DELETE || key === BACKSPACE) {
      this.#eraseCharacter();
    } else if (key === CTRL_U) {
      while (this.#line.length > 0) this.#eraseCharacter();
    } else if (key === CTRL_W) {
      while (this.#line.at(-1) === SPACE) this.#eraseCharacter();
      while (this.#line.length > 0 && this.#line.at(-1) !== SPACE) this.#eraseCharacter();
    } else {
      const byte = key === RETURN ? NEWLINE : key;
      this.#line.push(byte);
      this.#show(byte);
      if (byte === NEWLINE) this.#submit();
    }
  }

  #submit(): void {
    for (const byte of this.#line.splice(0)) this.#ready.push(byte);
  }

  #discard(): void {
    this.#line = [];
    this.#ready = [];
    this.#next = 0;
  }

  #eraseCharacter(): void {
    let start = this.#line.length - 1;
    if (start < 0) return;
    while (start > 0 && (this.#line[start]! & 0xc0) === 0x80) start--;
    const erased = Uint8Array.from(this.#line.splice(start));
    const columns = isShownAsCaret(erased[0]!) ? 2 : characterWidth(decodeText(erased));
    if (this.mode.echo) this.#echoed.push(...encodeText("\b \b".repeat(columns)));
  }

  #show(byte: number): void {
    if (!this.mode.echo) return;
    if (isShownAsCaret(byte)) this.#echoed.push(CARET, byte ^ 0x40);
    else this.#echoed.push(byte);
  }
}

function isShownAsCaret(byte: number): boolean {
  return byte === DELETE || (byte < SPACE && byte !== NEWLINE && byte !== TAB);
}
