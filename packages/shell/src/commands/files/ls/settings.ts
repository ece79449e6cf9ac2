/* What the options of ls come to. Where two disagree, the later one wins. */
import type { Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { choose, chooseMeaning, lastChoice } from "../../../command/choice.js";
import type { CommandContext } from "../../../command/context.js";
import { parseCount } from "../../../command/numbers.js";
import type { OptionValues } from "../../../command/options.js";
import { outputWidth, wantsColor } from "../../../command/screen.js";
import { BYTES, chosenUnit, KIBIBYTES, type SizeUnit } from "../parts/sizes.js";
import type { lsOptions } from "./options.js";

const LAYOUTS = {
  long: "long",
  verbose: "long",
  "single-column": "single-column",
  vertical: "vertical",
  across: "across",
  horizontal: "across",
  commas: "commas",
} as const;
const ORDERS = ["name", "time", "size", "extension", "version", "none"] as const;
const QUOTINGS = ["literal", "shell-escape", "shell-escape-always", "c", "escape"] as const;
const MARKS = ["none", "slash", "file-type", "classify"] as const;
const TIMES = ["mtime", "modification", "atime", "access", "use", "ctime", "status"];

const LAYOUT_OF_OPTION: Readonly<Record<string, Layout>> = {
  long: "long",
  longWithoutOwner: "long",
  longWithoutGroup: "long",
  numericUidGid: "long",
  fullTime: "long",
  onePerLine: "single-column",
  columns: "vertical",
  across: "across",
  commas: "commas",
};
const ORDER_OF_OPTION: Readonly<Record<string, Order>> = {
  byTime: "time",
  bySize: "size",
  byExtension: "extension",
  byVersion: "version",
  unsorted: "none",
  allUnsorted: "none",
};
const QUOTING_OF_OPTION: Readonly<Record<string, Quoting>> = {
  literal: "literal",
  escape: "escape",
  quoteName: "c",
};

const MARKS_OF_OPTION: Readonly<Record<string, Marks>> = {
  markDirectories: "slash",
  fileType: "file-type",
  classify: "classify",
};

export type Marks = (typeof MARKS)[number];
export type Layout = (typeof LAYOUTS)[keyof typeof LAYOUTS];
export type Order = (typeof ORDERS)[number];
type Quoting = (typeof QUOTINGS)[number];

export interface Settings {
  readonly options: OptionValues<typeof lsOptions>;
  readonly dotted: "hidden" | "almostAll" | "all";
  readonly layout: Layout;
  readonly order: Order;
  readonly quoting: Quoting;
  readonly hidesControls: boolean;
  readonly marks: Marks;
  readonly isColored: boolean;
  /** Infinity if lines may be any length. */
  readonly width: number;
  readonly tabSize: number;
  readonly lengthUnit: SizeUnit;
  readonly spaceUnit: SizeUnit;
}

export function* readSettings(
  context: CommandContext,
  options: OptionValues<typeof lsOptions>,
  given: readonly GivenOption[],
): Task<Settings> {
  const isTerminal = yield* context.sys.isatty(1);
  const layout =
    given.reduce(layoutAfter, undefined) ?? (isTerminal ? "vertical" : "single-column");
  const order = given.reduce(orderAfter, undefined);
  const namesTime =
    options.time === undefined ? options.otherTime : choose("--time", options.time, TIMES);
  const isColored = yield* wantsColor(context, (options.color ?? "auto") || "always");
  const width =
    options.width === undefined
      ? yield* outputWidth(context)
      : parseCount(options.width, "invalid line width");
  const tabSize = parseCount(options.tabsize ?? "8", "invalid tab size");
  const unit = chosenUnit(given);
  return {
    options,
    dotted:
      lastChoice(given, { all: "all", allUnsorted: "all", almostAll: "almostAll" }) ?? "hidden",
    layout,
    order: order ?? (namesTime && layout !== "long" ? "time" : "name"),
    quoting: given.reduce(quotingAfter, undefined) ?? (isTerminal ? "shell-escape" : "literal"),
    hidesControls: isTerminal || options.hideControlChars,
    marks: given.reduce(marksAfter, "none"),
    isColored,
    width: width || Infinity,
    tabSize: isColored ? 0 : tabSize,
    lengthUnit: unit ?? BYTES,
    spaceUnit: unit ?? KIBIBYTES,
  };
}

function layoutAfter(before: Layout | undefined, { key, value }: GivenOption): Layout | undefined {
  if (key === "onePerLine" && before === "long") return before;
  return key === "format"
    ? chooseMeaning("--format", value, LAYOUTS)
    : (LAYOUT_OF_OPTION[key] ?? before);
}

function orderAfter(before: Order | undefined, { key, value }: GivenOption): Order | undefined {
  return key === "sort" ? choose("--sort", value, ORDERS) : (ORDER_OF_OPTION[key] ?? before);
}

function quotingAfter(
  before: Quoting | undefined,
  { key, value }: GivenOption,
): Quoting | undefined {
  if (key === "quotingStyle") return choose("--quoting-style", value, QUOTINGS);
  return QUOTING_OF_OPTION[key] ?? before;
}

function marksAfter(before: Marks, { key, value }: GivenOption): Marks {
  if (key === "indicatorStyle") return choose("--indicator-style", value, MARKS);
  return MARKS_OF_OPTION[key] ?? before;
}
