/* Writes one group of files, in the layout that was asked for. */
import type { Sys, Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { formatSize } from "../parts/sizes.js";
import { inColumns, inRunningText } from "./columns.js";
import type { Detail } from "./details.js";
import type { Item } from "./item.js";
import { Names } from "./names.js";
import type { Settings } from "./settings.js";

export class Printer {
  readonly #names: Names;
  #hasPrinted = false;

  constructor(
    readonly context: CommandContext,
    readonly settings: Settings,
    readonly details: readonly Detail[],
  ) {
    this.#names = new Names(settings);
  }

  heading(path: string): void {
    this.context.stdout.put(`${this.#hasPrinted ? "\n" : ""}${this.#names.quoted(path)}:\n`);
    this.#hasPrinted = true;
  }

  total(items: readonly Item[]): void {
    const { layout, options, spaceUnit } = this.settings;
    if (layout !== "long" && !options.size) return;
    const space = items.reduce((sum, { stat }) => sum + (stat?.allocated ?? 0), 0);
    this.context.stdout.put(`total ${formatSize(space, spaceUnit)}\n`);
  }

  *print(items: readonly Item[]): Task {
    const { sys, stdout } = this.context;
    if (items.length === 0) return;
    this.#hasPrinted = true;
    for (const line of yield* this.#lines(items)) {
      stdout.put(`${line}\n`);
      if (stdout.isFull) yield* stdout.flush();
      if (sys.isDue()) yield* sys.checkpoint();
    }
  }

  *#lines(items: readonly Item[]): Task<string[]> {
    const { sys } = this.context;
    const { layout, width } = this.settings;
    const names = this.#names;
    const prefixes = yield* this.#prefixes(items);
    const isTable =
      layout === "long" || (layout !== "single-column" && layout !== "commas" && width < Infinity);
    const indent = names.indenter(isTable ? items : []);
    const prefixOf = (item: Item, index: number) => prefixes[index] + indent(item);
    if (layout === "long" || layout === "single-column") {
      return yield* mapInSteps(
        sys,
        items,
        (item, index) => prefixOf(item, index) + this.#nameAlone(item),
      );
    }
    const cells = yield* mapInSteps(sys, items, (item, index) =>
      names.cell(item, prefixOf(item, index)),
    );
    if (isTable) return yield* inColumns(sys, cells, this.settings);
    return [inRunningText(cells, layout === "commas" ? "," : " ", width)];
  }

  #nameAlone(item: Item): string {
    const names = this.#names;
    if (this.settings.layout !== "long" || !item.link) return names.text(item);
    const { text, stat } = item.link;
    const mark =
      stat && this.settings.marks !== "slash" ? names.mark({ type: stat.type, stat }) : "";
    return `${names.text(item, "")} -> ${names.quoted(text)}${mark}`;
  }

  /** The details of each item, lined up. */
  *#prefixes(items: readonly Item[]): Task<string[]> {
    let prefixes = new Array<string>(items.length).fill("");
    for (const detail of this.details) {
      const texts = yield* mapInSteps(this.context.sys, items, (item) =>
        item.stat ? detail.show(item.stat) : (detail.unknown?.(item) ?? "?"),
      );
      const isAligned = detail.alignment !== "none" && this.settings.layout !== "commas";
      const width = isAligned
        ? texts.reduce((widest, { length }) => Math.max(widest, length), 0)
        : 0;
      prefixes = texts.map(
        (text, index) =>
          `${prefixes[index]}${detail.alignment === "left" ? text.padEnd(width) : text.padStart(width)} `,
      );
    }
    return prefixes;
  }
}

/** Like `Array.map`, with preemption points. */
function* mapInSteps<Result>(
  sys: Sys,
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Task<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(convert(item, results.length));
    if (sys.isDue()) yield* sys.checkpoint();
  }
  return results;
}
