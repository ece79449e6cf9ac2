/*
 * From the bytes of a raw terminal to keys. No byte is read before it is needed, so whatever was
 * typed after Enter stays in the terminal for the next reader, which may be a command.
 */
import { decodeText, type Sys, type Task } from "@pennos/kernel";
import { isSystemError } from "../command/errors.js";

/** A key's name is written as in Emacs: `C-a` for Ctrl-A, `M-f` for Alt-F; or `left`, `enter`. */
export type Key =
  | { readonly kind: "text" | "paste"; readonly text: string }
  /** Only `position`, the terminal's report of where its cursor is, has a column. */
  | { readonly kind: "named"; readonly name: string; readonly column?: number }
  /** The terminal has no more input. */
  | { readonly kind: "end" };

const ESCAPE = "\x1b";
const PASTE_START = "200~";
const PASTE_END = "\x1b[201~";
const TILDE = 0x7e;

// prettier-ignore
const CONTROL_NAMES: Readonly<Record<string, string>> = {
  "\r": "enter", "\n": "enter", "\t": "tab", "\b": "backspace", "\x7f": "backspace",
};
/** By the last letter of an escape sequence, or by the number before its `~`. */
// prettier-ignore
const SEQUENCE_NAMES: Readonly<Record<string, string>> = {
  A: "up", B: "down", C: "right", D: "left", H: "home", F: "end",
  1: "home", 3: "delete", 4: "end", 7: "home", 8: "end",
};

export class KeyReader {
  /** A byte that turned out not to belong to the key before it. */
  #unread: number | undefined;
  /** A key that came while an answer from the terminal was awaited. */
  #unreadKey: Key | undefined;

  constructor(
    readonly sys: Sys,
    readonly fd: number,
  ) {}

  /** Whether a key can be read without waiting. */
  *hasKey(timeout = 0): Task<boolean> {
    if (this.#unread !== undefined || this.#unreadKey) return true;
    return yield* this.sys.poll(this.fd, timeout);
  }

  /** The answer to a request for the cursor's position, unless a key or the timeout comes first. */
  *readCursorColumn(timeout: number): Task<number | undefined> {
    if (!(yield* this.hasKey(timeout))) return undefined;
    const key = yield* this.read(timeout);
    if (key.kind === "named" && key.column !== undefined) return key.column;
    this.#unreadKey = key;
    return undefined;
  }

  /** Escape is the start of a longer key, unless nothing follows it within `escapeTimeout`. */
  *read(escapeTimeout?: number): Task<Key> {
    const early = this.#unreadKey;
    this.#unreadKey = undefined;
    if (early) return early;
    const character = yield* this.readCharacter();
    if (character === "") return { kind: "end" };
    if (character !== ESCAPE) return plainKey(character);
    if (escapeTimeout !== undefined && !(yield* this.hasKey(escapeTimeout))) return named("escape");
    return yield* this.#readEscaped();
  }

  /** One character, whatever it is; "" at the end. */
  *readCharacter(): Task<string> {
    const first = yield* this.#readByte();
    if (first === undefined) return "";
    if (first < 0x80) return String.fromCharCode(first);
    const bytes = [first];
    // The ones that lead the first byte count the bytes of the character.
    for (const length = Math.clz32(~first << 24); bytes.length < length;) {
      const byte = yield* this.#readByte();
      if (byte === undefined || (byte & 0xc0) !== 0x80) {
        this.#unread = byte;
        break;
      }
      bytes.push(byte);
    }
    return decodeText(Uint8Array.from(bytes));
  }

  *#readEscaped(): Task<Key> {
    let character;
    while ((character = yield* this.readCharacter()) === ESCAPE);
    if (character === "") return { kind: "end" };
    if (character === "[" || character === "O") return yield* this.#readSequence();
    const key = plainKey(character);
    if (key.kind !== "named") return named(`M-${character.toLowerCase()}`);
    return key.name === "backspace" ? named("M-backspace") : key;
  }

  *#readSequence(): Task<Key> {
    let parameters = "";
    let last;
    while (/^[ -?]$/.test((last = yield* this.readCharacter()))) parameters += last;
    if (last === "") return { kind: "end" };
    // A sequence that was cut short must not swallow Enter or Ctrl-C.
    if (last === ESCAPE) return yield* this.#readEscaped();
    if (!/^[@-~]$/.test(last)) return plainKey(last);
    if (parameters + last === PASTE_START) return yield* this.#readPaste();

    const [number = "", modifiers = "1"] = parameters.split(";");
    if (last === "R") return { kind: "named", name: "position", column: Number(modifiers) - 1 };
    const name = SEQUENCE_NAMES[last === "~" ? number : last] ?? "unknown";
    // With Ctrl or Alt, a key acts on a word. 2 is Shift.
    return named(Number(modifiers) > 2 ? `M-${name}` : name);
  }

  *#readPaste(): Task<Key> {
    const bytes: number[] = [];
    const hasEnded = () => String.fromCharCode(...bytes.slice(-PASTE_END.length)) === PASTE_END;
    while (!hasEnded()) {
      const chunk = yield* this.#readBytes(undefined, TILDE);
      if (!chunk) return { kind: "end" };
      for (const byte of chunk) bytes.push(byte);
    }
    const text = decodeText(Uint8Array.from(bytes).subarray(0, -PASTE_END.length));
    return { kind: "paste", text: text.replace(/\r\n?/g, "\n") };
  }

  *#readByte(): Task<number | undefined> {
    const byte = this.#unread ?? (yield* this.#readBytes(1))?.[0];
    this.#unread = undefined;
    return byte;
  }

  /** A signal must not split a key in two. */
  *#readBytes(limit?: number, delimiter?: number): Task<Uint8Array | null> {
    for (;;) {
      try {
        return yield* this.sys.read(this.fd, limit, delimiter);
      } catch (error) {
        if (!isSystemError(error, "EINTR")) throw error;
      }
    }
  }
}

function plainKey(character: string): Key {
  if (character >= " " && character !== "\x7f") return { kind: "text", text: character };
  const letter = String.fromCharCode(character.charCodeAt(0) + 0x40).toLowerCase();
  return named(CONTROL_NAMES[character] ?? `C-${letter}`);
}

function named(name: string): Key {
  return { kind: "named", name };
}
