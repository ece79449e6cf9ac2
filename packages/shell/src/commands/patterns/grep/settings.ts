/* What grep's options add up to. Where they disagree, the last one given wins. */
import type { GivenOption } from "../../../command/arguments.js";
import { choose, lastChoice } from "../../../command/choice.js";
import { CommandError } from "../../../command/errors.js";
import { parseCount } from "../../../command/numbers.js";
import type { OptionValues } from "../../../command/options.js";
import { NEWLINE } from "../../../io/chunks.js";
import type { RegexOptions } from "../../../regex/regex.js";
import type { options } from "./options.js";

/** The status after an error, since 1 means that no line was selected. */
export const TROUBLE = 2;

export type Values = OptionValues<typeof options>;
export type Syntax = NonNullable<RegexOptions["syntax"]>;

export interface Settings {
  readonly values: Values;
  readonly regex: RegexOptions;
  readonly delimiter: number;
  readonly maxCount: number;
  readonly report: "lines" | "count" | "filesWithMatches" | "filesWithoutMatch" | "nothing";
  /** If undefined, names show when there can be more than one. */
  readonly showsNames: boolean | undefined;
  readonly context: { readonly before: number; readonly after: number } | undefined;

  readonly binaryFiles: "binary" | "text" | "without-match";
  readonly directories: "read" | "skip" | "recurse";
  readonly devices: "read" | "skip" | undefined;
}

export function readSettings(
  values: Values,
  given: readonly GivenOption[],
  impliedSyntax: Syntax | undefined,
): Settings {
  const { binaryFiles = "binary", directories = "read", devices } = values;
  const listing = lastChoice(given, {
    filesWithMatches: "filesWithMatches",
    filesWithoutMatch: "filesWithoutMatch",
  });

  return {
    values,
    regex: {
      syntax: readSyntax(values, impliedSyntax),
      ignoreCase: lastChoice(given, { ignoreCase: true, noIgnoreCase: false }),
      whole: values.lineRegexp ? "text" : values.wordRegexp ? "word" : undefined,
      lenient: true,
    },
    delimiter: values.nullData ? 0 : NEWLINE,
    maxCount: readMaxCount(values.maxCount),
    report: values.quiet ? "nothing" : (listing ?? (values.count ? "count" : "lines")),
    showsNames: lastChoice(given, { withFilename: true, noFilename: false }),
    context: readContext(values),
    binaryFiles:
      lastChoice(given, {
        text: "text",
        skipBinary: "without-match",
        binaryFiles: choose(
          "--binary-files",
          binaryFiles,
          ["binary", "text", "without-match"],
          TROUBLE,
        ),
      }) ?? "binary",
    directories:
      lastChoice(given, {
        recursive: "recurse",
        dereferenceRecursive: "recurse",
        directories: choose("--directories", directories, ["read", "skip", "recurse"], TROUBLE),
      }) ?? "read",
    devices:
      devices === undefined ? undefined : choose("--devices", devices, ["read", "skip"], TROUBLE),
  };
}

function readSyntax(values: Values, implied: Syntax | undefined): Syntax {
  const chosen = new Set<Syntax>(implied && [implied]);
  if (values.basicRegexp) chosen.add("basic");
  if (values.extendedRegexp) chosen.add("extended");
  if (values.fixedStrings) chosen.add("fixed");
  if (chosen.size > 1) throw new CommandError("conflicting matchers specified");
  return [...chosen][0] ?? "basic";
}

function readMaxCount(text: string | undefined): number {
  if (text === undefined) return Infinity;
  if (!/^\s*[-+]?\d+$/.test(text)) throw new CommandError("invalid max count");
  return Number(text) < 0 ? Infinity : Number(text);
}

function readContext({ context, beforeContext = context, afterContext = context }: Values) {
  if (beforeContext === undefined && afterContext === undefined) return undefined;
  const length = (text = "0") => parseCount(text, "invalid context length argument");
  return { before: length(beforeContext), after: length(afterContext) };
}
