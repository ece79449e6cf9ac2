/* Fits names to the width of a screen. */
import type { Sys, Task } from "@pennos/kernel";
import type { Cell } from "./names.js";
import type { Settings } from "./settings.js";

const GAP = 2;
const NARROWEST = 1 + GAP;

/** The lines of a table with as many columns as fit. */
export function* inColumns(sys: Sys, cells: readonly Cell[], settings: Settings): Task<string[]> {
  const isAcross = settings.layout === "across";
  let tried = Math.min(cells.length, Math.ceil(settings.width / NARROWEST));
  let widths: number[] | undefined;
  while (!(widths = columnWidths(cells, tried--, isAcross, settings.width))) {
    yield* sys.checkpoint(cells.length >> 6);
  }
  const count = widths.length;
  const rows = Math.ceil(cells.length / count);
  return Array.from({ length: rows }, (_, row) => {
    const inRow = widths.flatMap(
      (_, column) => cells[isAcross ? row * count + column : column * rows + row] ?? [],
    );
    return joinRow(inRow, widths, settings.tabSize);
  });
}

/** The cells one after another, on as many lines as they need. */
export function inRunningText(cells: readonly Cell[], separator: string, width: number): string {
  let position = 0;
  const pieces = cells.map((cell, index) => {
    const fits = position + cell.width + GAP < width;
    position = index > 0 && fits ? position + GAP + cell.width : cell.width;
    return index === 0 ? cell.text : `${separator}${fits ? " " : "\n"}${cell.text}`;
  });
  return pieces.join("");
}

/** Undefined if `count` columns are too many. One column is never too many. */
function columnWidths(
  cells: readonly Cell[],
  count: number,
  isAcross: boolean,
  limit: number,
): number[] | undefined {
  const rows = Math.ceil(cells.length / count);
  const widths = new Array<number>(count).fill(NARROWEST);
  let total = count * NARROWEST;
  for (let index = 0; index < cells.length; index++) {
    const column = isAcross ? index % count : Math.floor(index / rows);
    const growth = cells[index]!.width + (column === count - 1 ? 0 : GAP) - widths[column]!;
    if (growth <= 0) continue;
    widths[column]! += growth;
    total += growth;
    if (total >= limit && count > 1) return undefined;
  }
  return widths;
}

function joinRow(cells: readonly Cell[], widths: readonly number[], tabSize: number): string {
  let start = 0;
  const padded = cells.map(({ text, width }, column) => {
    const end = start + width;
    start += widths[column]!;
    return column === cells.length - 1 ? text : text + padding(end, start, tabSize);
  });
  return padded.join("");
}

function padding(from: number, to: number, tabSize: number): string {
  let text = "";
  for (let at = from; at < to;) {
    const takesTab = tabSize > 0 && Math.floor(to / tabSize) > Math.floor((at + 1) / tabSize);
    text += takesTab ? "\t" : " ";
    at += takesTab ? tabSize - (at % tabSize) : 1;
  }
  return text;
}
