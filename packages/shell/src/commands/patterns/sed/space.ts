import type { Sys } from "@pennos/kernel";

const BYTES_PER_CHARACTER = 2;
const GRAIN = 4096;
/** Any search makes the host join a string's pieces into one. */
const FLATTEN = /^/;

/** Text that a script can make as long as it likes, so its peak counts against the memory limit. */
export class Space {
  /** False if it came from a last line that had no delimiter. */
  isTerminated = true;
  #text = "";
  #room = 0;
  #pieceCount = 0;

  constructor(readonly sys: Sys) {}

  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    if (text.length > this.#room) this.#grow(text.length);
    this.#text = text;
    this.#pieceCount = 0;
  }

  copy(other: Space): void {
    this.text = other.text;
    this.isTerminated = other.isTerminated;
  }

  appendLine(delimiter: string, other: Space): void {
    this.append(delimiter + other.text);
    this.isTerminated = other.isTerminated;
  }

  exchange(other: Space): void {
    [this.text, other.text] = [other.text, this.text];
    [this.isTerminated, other.isTerminated] = [other.isTerminated, this.isTerminated];
  }

  append(more: string): void {
    if (more === "") return;
    const length = this.#text.length + more.length;
    if (length > this.#room) this.#grow(length);
    this.#text += more;
    // The host keeps a sum of strings as a tree, whose nodes would soon outweigh the text.
    if (++this.#pieceCount > GRAIN + (length >> 5)) {
      FLATTEN.test(this.#text);
      this.#pieceCount = 0;
    }
  }

  release(): void {
    this.sys.reserve(-this.#room * BYTES_PER_CHARACTER);
    this.#room = 0;
  }

  #grow(length: number): void {
    this.sys.reserve((length + GRAIN - this.#room) * BYTES_PER_CHARACTER);
    this.#room = length + GRAIN;
  }
}
