import type { Writer } from "../../../io/writer.js";

/** Where lines go. A line that came with no delimiter gets one only if something follows it. */
export class Output {
  #owesDelimiter = false;

  constructor(
    readonly writer: Writer,
    readonly delimiter: string,
  ) {}

  line(text: string, isTerminated = true): void {
    this.put(isTerminated ? text + this.delimiter : text);
    this.#owesDelimiter = !isTerminated;
  }

  put(data: string | Uint8Array): void {
    if (this.#owesDelimiter) this.writer.put(this.delimiter);
    this.#owesDelimiter = false;
    this.writer.put(data);
  }
}
