import type { Task } from "@pennos/kernel";
import { visible, widthOf } from "../text/visible.js";

const MOST_LISTED = 300;
const GAP = 2;

/** What Tab can do at some place in a line. */
export interface Completion {
  /** The text that every choice goes on with, ready to be put in at the cursor. */
  readonly insertion: string;
  /** In the order to list them. */
  readonly choices: readonly string[];
}

/** Is given the text before the cursor. */
export type Completer = (before: string) => Task<Completion>;

/** `choices` in columns that are read downwards. */
export function listChoices(choices: readonly string[], screenWidth: number): string {
  const names = choices.slice(0, MOST_LISTED).map(visible);
  const width = Math.max(...names.map(widthOf)) + GAP;
  const rowCount = Math.ceil(names.length / Math.max(1, Math.floor(screenWidth / width)));
  const rows = new Array<string>(rowCount).fill("");
  names.forEach((name, index) => {
    const isLastInRow = index + rowCount >= names.length;
    rows[index % rowCount] += isLastInRow ? name : name + " ".repeat(width - widthOf(name));
  });
  if (choices.length > names.length) rows.push(`and ${choices.length - names.length} more`);
  return `${rows.join("\n")}\n`;
}
