/* What grep's options add up to. Where they disagree, the last one given wins. */
import type { GivenOption } from "../../../command/arguments.js";
import { CommandError, UsageError } from "../../../command/errors.js";
import type { OptionValues } from "../../../command/options.js";
import { quote } from "../../../command/quote.js";
import type { RegexOptions } from "../../../regex/regex.js";
import type { options } from "./options.js";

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
  readonly color: "always" | "never" | "auto";
  readonly binaryFiles: "binary" | "text" | "without-match";
  readonly directories: "read" | "skip" | "recurse";
  readonly devices: "read" | "skip" | undefined;
}

export function readSettings(
  values: Values,
  given: readonly GivenOption[],
  impliedSyntax: Syntax | undefined,
): Settings {
  const last = <Key extends keyof Values>(...keys: Key[]) =>
    given.findLast(({ key }) => keys.includes(key as Key))?.key as Key | undefined;
  const names = last("withFilename", "noFilename");
  const binary = last("binaryFiles", "text", "skipBinary");
  const binaryFiles = binary === "text" ? "text" : binary === "skipBinary" ? "without-match" : "";
  const recurses = last("directories", "recursive", "dereferenceRecursive") ?? "directories";
  const listing = last("filesWithMatches", "filesWithoutMatch");
  const color = values.color ?? values.colour ?? "never";
  return {
    values,
    regex: {
      syntax: readSyntax(values, impliedSyntax),
      ignoreCase: last("ignoreCase", "noIgnoreCase") === "ignoreCase",
      whole: values.lineRegexp ? "text" : values.wordRegexp ? "word" : undefined,
      lenient: true,
    },
    delimiter: values.nullData ? 0 : 0x0a,
    maxCount: readMaxCount(values.maxCount),
    report:
      values.quiet || values.silent ? "nothing" : (listing ?? (values.count ? "count" : "lines")),
    showsNames: names && names === "withFilename",
    context: readContext(values),
    color: choose("color", color || "auto", ["always", "never", "auto"]) ?? "never",
    binaryFiles:
      binaryFiles ||
      (choose("binary-files", values.binaryFiles, ["binary", "text", "without-match"]) ?? "binary"),
    directories:
      recurses === "directories"
        ? (choose("directories", values.directories, ["read", "skip", "recurse"]) ?? "read")
        : "recurse",
    devices: choose("devices", values.devices, ["read", "skip"]),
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
  const length = (text = "0") => {
    if (/^\s*\+?\d+$/.test(text)) return Number(text);
    throw new CommandError(`${text}: invalid context length argument`);
  };
  return { before: length(beforeContext), after: length(afterContext) };
}

function choose<const Choice extends string>(
  option: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
  throw new UsageError(`invalid argument ${quote(text)} for '--${option}'`);
}
