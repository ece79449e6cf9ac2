/* The keys that change the text or move in it. None of them touches the terminal. */
import { Recall } from "./history.js";
import type { Key } from "./keys.js";
import { LineBuffer, NON_BLANK } from "./line-buffer.js";

const KILL_RING_SIZE = 16;
const SHELL_WORD = /(?:\\.|'[^']*'|"[^"]*"|\S)+/g;

/** What the key before did, where that changes what the next one does. */
type Action = "type" | "kill" | "yank" | "lastWord" | "undo" | undefined;

export class Editing {
  readonly buffer = new LineBuffer();
  readonly recall: Recall;
  /** Text that was cut, newest first. It outlives the line. */
  readonly #killRing: string[];
  #lastAction: Action;
  /** The length of what the last yank put in, and how far back it was found. */
  #yanked = { length: 0, depth: 0 };

  constructor(history: readonly string[], killRing: string[]) {
    this.recall = new Recall(history, this.buffer);
    this.#killRing = killRing;
  }

  /** Acts on `key`. One that means nothing does nothing. */
  press(key: Exclude<Key, { kind: "end" }>): void {
    const { buffer } = this;
    const { before, after } = buffer;
    const isTyping = key.kind === "text" && this.#lastAction === "type";
    if (key.kind === "named") {
      this.#lastAction = this.#move(key.name) ? undefined : this.#change(key.name);
    } else {
      buffer.insert(key.text);
      this.#lastAction = key.kind === "text" ? "type" : undefined;
    }
    // A run of typing is undone in one step.
    if (isTyping || this.#lastAction === "undo") return;
    if (buffer.text !== before + after) buffer.remember(before, after);
  }

  /** Returns whether `name` is a key that moves. */
  #move(name: string): boolean {
    const place = this.#destination(name);
    if (place !== undefined) this.buffer.moveTo(place);
    return place !== undefined;
  }

  // prettier-ignore
  #destination(name: string): number | undefined {
    const { buffer, recall } = this;
    switch (name) {
      case "left": case "C-b": return buffer.previousCharacter();
      case "right": case "C-f": return buffer.nextCharacter();
      case "M-left": case "M-b": return buffer.previousWord();
      case "M-right": case "M-f": return buffer.nextWord();
      case "home": case "C-a": return buffer.lineStart();
      case "end": case "C-e": return buffer.lineEnd();
      case "up": return recall.isUntouched ? undefined : buffer.neighbouringLine(-1);
      case "down": return buffer.neighbouringLine(1);
      default: return undefined;
    }
  }

  // prettier-ignore
  #change(name: string): Action {
    const { buffer, recall } = this;
    switch (name) {
      case "backspace": buffer.removeTo(buffer.previousCharacter()); break;
      case "delete": case "C-d": buffer.removeTo(buffer.nextCharacter()); break;
      case "C-t": this.#transpose(); break;
      case "M-u": this.#changeWord((word) => word.toUpperCase()); break;
      case "M-l": this.#changeWord((word) => word.toLowerCase()); break;
      case "M-c": this.#changeWord(capitalize); break;
      case "up": case "C-p": recall.goTo(recall.index - 1); break;
      case "down": case "C-n": recall.goTo(recall.index + 1); break;
      case "M-<": recall.goTo(0); break;
      case "M->": recall.goTo(recall.entries.length); break;
      case "C-k": return this.#kill(Math.max(buffer.lineEnd(), buffer.nextCharacter()));
      case "C-u": return this.#kill(Math.min(buffer.lineStart(), buffer.previousCharacter()));
      case "C-w": return this.#kill(buffer.previousWord(NON_BLANK));
      case "M-backspace": return this.#kill(buffer.previousWord());
      case "M-d": case "M-delete": return this.#kill(buffer.nextWord());
      case "C-y": return this.#yank("yank", false);
      case "M-y": return this.#lastAction === "yank" ? this.#yank("yank", true) : undefined;
      case "M-.": return this.#yank("lastWord", this.#lastAction === "lastWord");
      case "C-_": buffer.undo(); return "undo";
    }
    return undefined;
  }

  /** Cuts in a row are joined, so that one yank brings them all back. */
  #kill(place: number): Action {
    const ring = this.#killRing;
    const isBackward = place < this.buffer.cursor;
    const text = this.buffer.removeTo(place);
    if (text === "") return this.#lastAction === "kill" ? "kill" : undefined;
    if (this.#lastAction === "kill") ring[0] = isBackward ? text + ring[0]! : ring[0]! + text;
    else if (ring.unshift(text) > KILL_RING_SIZE) ring.pop();
    return "kill";
  }

  /** Inserts the newest cut or last word. A repeat replaces it with the one before. */
  #yank(action: "yank" | "lastWord", isRepeat: boolean): Action {
    const { buffer, recall } = this;
    const depth = isRepeat ? this.#yanked.depth + 1 : 0;
    const text =
      action === "yank"
        ? this.#killRing[depth % this.#killRing.length]
        : recall.entries
            .at(-1 - (depth % recall.entries.length))
            ?.match(SHELL_WORD)
            ?.at(-1);
    if (text === undefined) return undefined;
    if (isRepeat) buffer.removeTo(buffer.cursor - this.#yanked.length);
    buffer.insert(text);
    this.#yanked = { length: text.length, depth };
    return action;
  }

  /** Swaps the characters on either side of the cursor; at the end, the last two. */
  #transpose(): void {
    const { buffer } = this;
    if (buffer.cursor === buffer.lineStart()) return;
    if (buffer.cursor === buffer.lineEnd()) buffer.moveTo(buffer.previousCharacter());
    const first = buffer.removeTo(buffer.previousCharacter());
    buffer.moveTo(buffer.nextCharacter());
    buffer.insert(first);
  }

  #changeWord(change: (word: string) => string): void {
    this.buffer.insert(change(this.buffer.removeTo(this.buffer.nextWord())));
  }
}

function capitalize(word: string): string {
  return word.toLowerCase().replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase());
}
