/* What grep's options add up to. Where they disagree, the last one given wins. */
import type { GivenOption } from "../../../command/arguments.js";
import { choose, lastChoice } from "../../../command/choice.js";
import { CommandError } from "../../../command/errors.js";
import { parseCount } from "../../../command/numbers.js";
import type { OptionValues } from "../../../command/options.js";
import { NEWLINE } from "../../../io/chunks.js";
import type { RegexOptions } from "../../../regex/regex.js";
import type { Locale } from "../../../text/locale.js";
import type { options } from "./options.js";

/** The status after an error, since 1 means that no line was selected. */
export const TROUBLE = 2;

export type Values = OptionValues<typeof options>;
export type Syntax = NonNullable<RegexOptions["syntax"]>;

export interface Settings {
  readonly values: Values;
  readonly regex: RegexOptions;
  readonly locale: Locale;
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
  locale: Locale,
): Settings {
  const { devices } = values;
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
      locale,
    },
    locale,
    delimiter: values.nullData ? 0 : NEWLINE,
    maxCount: readMaxCount(values.maxCount),
    report: values.quiet ? "nothing" : (listing ?? (values.count ? "count" : "lines")),
    showsNames: lastChoice(given, { withFilename: true, noFilename: false }),
    context: readContext(values),
    binaryFiles: readBinaryFiles(values, given),
    directories: readDirectories(values, given),
    devices:
      devices === undefined ? undefined : choose("--devices", devices, ["read", "skip"], TROUBLE),
  };
}

function readBinaryFiles({ binaryFiles: word = "binary" }: Values, given: readonly GivenOption[]) {
  const binaryFiles = choose("--binary-files", word, ["binary", "text", "without-match"], TROUBLE);
  return lastChoice(given, { text: "text", skipBinary: "without-match", binaryFiles }) ?? "binary";
}

function readDirectories({ directories: word = "read" }: Values, given: readonly GivenOption[]) {
  const directories = choose("--directories", word, ["read", "skip", "recurse"], TROUBLE);
  const meanings = { recursive: "recurse", dereferenceRecursive: "recurse", directories } as const;
  return lastChoice(given, meanings) ?? "read";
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
