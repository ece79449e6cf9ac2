import { flag, flagOrValue, value, values, type OptionValues } from "../../../command/options.js";
import type { Pattern } from "../../../text/pattern.js";

export const diffOptions = {
  unified: flagOrValue("u", "N", "mark lines - and +, among N that are unchanged; by default 3"),
  contextLines: value("U", "N", "the same as --unified=N"),
  label: values("L", "TEXT", "call OLD this in the output, and if given again, NEW"),
  brief: flag("q", "say only whether files differ"),
  reportIdenticalFiles: flag("s", "also say when files are the same"),
  recursive: flag("r", "compare the directories inside too"),
  newFile: flag("N", "take a file that only one side has as empty on the other"),
  exclude: values("x", "PATTERN", "in directories, leave out names that match PATTERN"),
  ignoreCase: flag("i", "take capital and small letters as the same"),
  ignoreAllSpace: flag("w", "ignore all white space"),
  ignoreSpaceChange: flag("b", "ignore how much white space there is, and any that ends a line"),
  ignoreTrailingSpace: flag("Z", "ignore white space that ends a line"),
  text: flag("a", "compare binary files line by line too"),
};

export type DiffOptions = OptionValues<typeof diffOptions>;

export interface Settings {
  readonly options: DiffOptions;
  /** Undefined unless the format is the unified one. */
  readonly contextLines: number | undefined;
  readonly excluded: readonly Pattern[];
  /** What comes before the names of two files in directories, above their differences. */
  readonly heading: string;
}
