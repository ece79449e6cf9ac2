/* How ls writes a name: quoted, coloured and marked. No control character reaches a terminal. */
import type { FileType } from "@pennos/kernel";
import { escapeAsInC, hideUnprintable, quote, quoteIfNeeded } from "../../../command/quote.js";
import { SET_GROUP_ID, SET_USER_ID, STICKY } from "../../../text/mode.js";
import { widthOf } from "../../../text/visible.js";
import type { Item } from "./item.js";
import type { Settings } from "./settings.js";

const RESET = "\x1b[0m";
const TYPE_MARKS: Partial<Record<FileType, string>> = { directory: "/", symlink: "@", pipe: "|" };

/** Text, and the columns that it takes on a screen. */
export interface Cell {
  readonly text: string;
  readonly width: number;
}

export class Names {
  #hasReset = false;

  constructor(readonly settings: Settings) {}

  quoted(name: string): string {
    switch (this.settings.quoting) {
      case "literal":
        return this.settings.hidesControls ? hideUnprintable(name) : name;
      case "shell-escape":
        return quoteIfNeeded(name);
      case "shell-escape-always":
        return quote(name);
      case "c":
        return `"${escapeAsInC(name).replaceAll('"', '\\"')}"`;
      case "escape":
        return escapeAsInC(name).replaceAll(" ", "\\ ");
    }
  }

  /** If some names are in quotes, the others are moved over to line up with them. */
  indenter(items: readonly Item[]): (item: Item) => string {
    const isQuoted = ({ name }: Item) => this.quoted(name) !== name;
    if (this.settings.quoting !== "shell-escape" || !items.some(isQuoted)) return () => "";
    return (item) => (isQuoted(item) ? "" : " ");
  }

  /** The name with its colour and its mark. */
  text(item: Item, mark = this.mark(item)): string {
    const name = this.quoted(item.name);
    const color = this.settings.isColored && colorOf(item);
    if (!color) return name + mark;
    const start = this.#hasReset ? "" : RESET;
    this.#hasReset = true;
    return `${start}\x1b[${color}m${name}${RESET}${mark}`;
  }

  cell(item: Item, prefix: string): Cell {
    const mark = this.mark(item);
    const width = prefix.length + widthOf(this.quoted(item.name)) + mark.length;
    return { text: prefix + this.text(item, mark), width };
  }

  mark({ type, stat }: Pick<Item, "type" | "stat">): string {
    const { marks } = this.settings;
    if (marks === "none" || (marks === "slash" && type !== "directory")) return "";
    return (
      TYPE_MARKS[type] ??
      (marks === "classify" && type === "file" && (stat?.mode ?? 0) & 0o111 ? "*" : "")
    );
  }
}

/** The colours that GNU's ls has when it is told no others. */
function colorOf({ type, stat }: Item): string | undefined {
  const mode = stat?.mode ?? 0;
  switch (type) {
    case "directory":
      if (mode & 0o002) return mode & STICKY ? "30;42" : "34;42";
      return mode & STICKY ? "37;44" : "01;34";
    case "file":
      if (mode & (SET_USER_ID | SET_GROUP_ID)) return mode & SET_USER_ID ? "37;41" : "30;43";
      return mode & 0o111 ? "01;32" : undefined;
    case "symlink":
      return "01;36";
    case "device":
      return "01;33";
    case "pipe":
      return "33";
  }
}
