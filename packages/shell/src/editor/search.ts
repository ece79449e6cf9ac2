import { visible } from "../text/visible.js";
import type { Recall } from "./history.js";
import type { Key } from "./keys.js";

/** Ctrl-R: the buffer follows the nearest entry that holds what has been typed. */
export class Search {
  query = "";
  #direction: -1 | 1;
  #hasFailed = false;
  readonly #recall: Recall;
  readonly #origin: { readonly index: number; readonly cursor: number };

  /** A second Ctrl-R, before anything is typed, looks for `lastQuery` again. */
  constructor(
    recall: Recall,
    direction: -1 | 1,
    readonly lastQuery: string,
  ) {
    this.#recall = recall;
    this.#direction = direction;
    this.#origin = { index: recall.index, cursor: recall.buffer.cursor };
    recall.goTo(recall.index);
    recall.buffer.moveTo(this.#origin.cursor);
  }

  get prompt(): string {
    const kind = `${this.#hasFailed ? "failed " : ""}${this.#direction < 0 ? "reverse-" : ""}`;
    return `(${kind}i-search)\`${visible(this.query)}': `;
  }

  /** "passed" means that the search is over, and that the key has its usual meaning. */
  handle(key: Key): "searching" | "over" | "passed" {
    if (key.kind === "end") return "passed";
    if (key.kind !== "named") return this.#find(this.query + key.text, this.#recall.index);
    switch (key.name) {
      case "C-r":
      case "C-s":
        this.#direction = key.name === "C-r" ? -1 : 1;
        return this.#find(this.query || this.lastQuery, this.#recall.index + this.#direction);
      case "backspace":
        this.#returnToOrigin();
        return this.#find([...this.query].slice(0, -1).join(""), this.#origin.index);
      case "C-g":
        this.#returnToOrigin();
        return "over";
      default:
        return key.name === "escape" || key.name === "tab" ? "over" : "passed";
    }
  }

  #find(query: string, from: number): "searching" {
    const { lines, buffer, index: current } = this.#recall;
    this.query = query;
    this.#hasFailed = query !== "";
    for (let index = from; this.#hasFailed && index in lines; index += this.#direction) {
      const place = lines[index]!.lastIndexOf(query);
      const isRepeat = index !== current && lines[index] === lines[current];
      if (place < 0 || isRepeat) continue;
      this.#recall.goTo(index);
      buffer.moveTo(place);
      this.#hasFailed = false;
    }
    return "searching";
  }

  #returnToOrigin(): void {
    this.#recall.goTo(this.#origin.index);
    this.#recall.buffer.moveTo(this.#origin.cursor);
  }
}
